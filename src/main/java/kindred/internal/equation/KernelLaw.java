package kindred.internal.equation;

import java.util.function.Consumer;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.PointProgram;
import kindred.internal.kernel.Value;

/**
 * The most used functions of a law in 2D once more, for kernels that take several nodes at once.
 * Each must round exactly as its namesake in {@link Equation} does, which stands in where it fails.
 */
public abstract class KernelLaw {
  private final String name;
  private final Lanes lanes;
  private final double[] constants;

  KernelLaw(String name, int components, double... constants) {
    this.name = "_2D_" + name;
    this.lanes = new Lanes(components);
    this.constants = constants;
  }

  /** Writes the near fields "fx" and "fy" from "u", and holds if no guard fails at "speed". */
  public Pass guardedFlux() {
    return pass(
        "flux",
        program -> {
          Value speed = program.parameter("speed", 0);
          Value[][] flux = guardedFlux(program, program.load("u"), speed.times(4).times(speed));
          program.storeNear("fx", flux[0]);
          program.storeNear("fy", flux[1]);
        });
  }

  /** Holds if "u" is admissible. */
  public Pass admissible() {
    return pass("admissible", program -> requireAdmissible(program, program.load("u")));
  }

  /** Writes "speeds", and holds if they are finite and "u" is admissible. */
  public Pass maxSpeed() {
    return pass(
        "speed",
        program -> {
          Value[] u = program.load("u");
          Value speed = maxSpeed(program, u);
          requireAdmissible(program, u);
          program.requireBelow(speed, program.constant(Double.POSITIVE_INFINITY));
          program.storeNumber("speeds", speed);
        });
  }

  /** The flux along each axis. */
  abstract Value[][] guardedFlux(PointProgram program, Value[] u, Value squaredSpeedLimit);

  abstract void requireAdmissible(PointProgram program, Value[] u);

  abstract Value maxSpeed(PointProgram program, Value[] u);

  static Value constant(PointProgram program, int index) {
    return program.parameter("constants", index);
  }

  static Value squaredLength(Value x, Value y) {
    return x.times(x).plus(y.times(y));
  }

  private Pass pass(String function, Consumer<PointProgram> definition) {
    return Kernel.pointPass(function + name, lanes, definition).with("constants", constants);
  }
}
