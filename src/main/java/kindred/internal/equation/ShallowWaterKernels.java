package kindred.internal.equation;

import kindred.internal.kernel.PointProgram;
import kindred.internal.kernel.Value;

/** {@link ShallowWater} in kernels. */
final class ShallowWaterKernels extends KernelLaw {
  private static final int GRAVITY = 0;

  ShallowWaterKernels(double gravity) {
    super("shallowWater", 3, gravity);
  }

  @Override
  Value[][] guardedFlux(PointProgram program, Value[] u, Value squaredSpeedLimit) {
    Value gravity = constant(program, GRAVITY);
    Value inverse = program.constant(1).over(u[0]);
    Value vx = u[1].times(inverse);
    Value vy = u[2].times(inverse);
    Value thrust = gravity.times(0.5).times(u[0]).times(u[0]);
    program.requireBelow(program.constant(0), u[0]);
    program.requireBelow(squaredLength(vx, vy).plus(gravity.times(u[0])), squaredSpeedLimit);
    return new Value[][] {
      {u[1], u[1].times(vx).plus(thrust), u[1].times(vy)},
      {u[2], u[1].times(vy), u[2].times(vy).plus(thrust)}
    };
  }

  /** Squares overflow sooner than sizes do, and the pointwise function then decides. */
  @Override
  void requireAdmissible(PointProgram program, Value[] u) {
    program.requireBelow(program.constant(0), u[0]);
    program.requireBelow(
        u[0].plus(squaredLength(u[1], u[2])), program.constant(Double.POSITIVE_INFINITY));
  }

  @Override
  Value maxSpeed(PointProgram program, Value[] u) {
    Value celerity = constant(program, GRAVITY).times(u[0]).root();
    return squaredLength(u[1], u[2]).root().over(u[0]).plus(celerity);
  }
}
