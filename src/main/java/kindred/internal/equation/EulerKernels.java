package kindred.internal.equation;

import kindred.internal.kernel.PointProgram;
import kindred.internal.kernel.Value;

/** {@link Euler} in kernels. */
final class EulerKernels extends KernelLaw {
  private static final int GAMMA = 0;
  private static final int GAMMA_LESS_ONE = 1;

  EulerKernels(double gamma) {
    super("euler", 4, gamma, gamma - 1);
  }

  @Override
  Value[][] guardedFlux(PointProgram program, Value[] u, Value squaredSpeedLimit) {
    Value vx = u[1].times(volume(program, u));
    Value vy = u[2].times(volume(program, u));
    Value p = pressure(program, u);
    Value enthalpy = u[3].plus(p);
    program.requirePositiveAndFinite(u[0]);
    program.requireBelow(program.constant(0), p);
    program.requireBelow(squaredLength(vx, vy).plus(squaredSound(program, u)), squaredSpeedLimit);
    return new Value[][] {
      {u[1], u[1].times(vx).plus(p), u[1].times(vy), enthalpy.times(vx)},
      {u[2], u[1].times(vy), u[2].times(vy).plus(p), enthalpy.times(vy)}
    };
  }

  @Override
  void requireAdmissible(PointProgram program, Value[] u) {
    program.requirePositiveAndFinite(u[0]);
    program.requirePositiveAndFinite(pressure(program, u));
  }

  @Override
  Value maxSpeed(PointProgram program, Value[] u) {
    Value flow = squaredLength(u[1], u[2]).root().times(volume(program, u));
    return flow.plus(squaredSound(program, u).root());
  }

  private static Value volume(PointProgram program, Value[] u) {
    return program.constant(1).over(u[0]);
  }

  private static Value pressure(PointProgram program, Value[] u) {
    Value kinetic = squaredLength(u[1], u[2]).times(0.5).times(volume(program, u));
    return constant(program, GAMMA_LESS_ONE).times(u[3].minus(kinetic));
  }

  private static Value squaredSound(PointProgram program, Value[] u) {
    return constant(program, GAMMA).times(pressure(program, u)).times(volume(program, u));
  }
}
