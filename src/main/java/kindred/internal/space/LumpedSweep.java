package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The sweep x + (b - M x) / C, with C the lumped Bernstein mass. Whatever x is, the result has the
 * integral that b asks for, so one such sweep makes a step conserve.
 */
public final class LumpedSweep implements MassSolver {
  private static final KernelInput.Array X = new KernelInput.Array("x");
  private static final KernelInput.Array B = new KernelInput.Array("b");
  private static final KernelInput.Array SHARES = new KernelInput.Array("shares");
  private static final KernelInput.Array FACTORS = new KernelInput.Array("factors");

  private final StateSpace states;
  private final Pass sweep;
  private final Pass surplus;
  private final Pass share;
  private final Pass divide;
  private final Combination sum = new Combination();

  public LumpedSweep(MassMatrix mass) {
    states = mass.states;
    SimpleMatrix testWithBernstein = states.basis().fromBernstein(states.element()).transpose();
    SimpleMatrix lumpedLessConsistent =
        states
            .basis()
            .toBernstein(states.element())
            .divide(states.element().size())
            .minus(testWithBernstein.mult(mass.reference));
    // The diagonal shares b out among the elements, which then change its test functions.
    SimpleMatrix retest = testWithBernstein.mult(mass.reference.diag().diag());
    sweep =
        states.elementPass(
            "lumpedSweep",
            program -> {
              Operand[] ofX =
                  states.multiply(program, lumpedLessConsistent, states.gather(program, X));
              Operand[] ofB = LinearMap.apply(program, retest, states.gatherNear(program, SHARES));
              Arrays.setAll(ofX, i -> ofX[i].plus(ofB[i]));
              program.scatterAdd(mass.scaled(program, ofX));
            });
    surplus =
        states.elementPass(
            "lumpedSurplus",
            program ->
                program.scatter(
                    mass.scaled(
                        program,
                        states.multiply(
                            program, lumpedLessConsistent, states.gather(program, X)))));
    share =
        Kernel.pass(
                "share", states.lanes(), program -> program.storeNear(SHARES, scaled(program, B)))
            .with(FACTORS, mass.inverseDiagonal);
    divide =
        Kernel.pass("divide", states.lanes(), program -> program.store(X, scaled(program, X)))
            .with(FACTORS, states.inverseLumped());
  }

  /**
   * Writes the swept x as Bernstein coefficients. Collective.
   *
   * @param start Bernstein coefficients to add to the result, if any
   */
  public void sweep(double[] b, double[] x, double @Nullable [] start, double[] out) {
    Assembly assembly = states.assembly();
    try (Workspace.Lease shares = states.lease(1)) {
      share.with(B, b).with(SHARES, shares.field(0));
      sweep.with(X, x).with(SHARES, shares.field(0));
      divide.with(X, out);
      for (Block block : assembly.walk()) {
        assembly.clear(out, block.begun());
        share.run(block.begun().from(), block.begun().to(), block.begun().shift());
        assembly.add(block, sweep, out);
        divide.run(block.finished().from(), block.finished().to());
        if (start != null) {
          states.write(sum.add(start).add(out), out, block.finished());
        }
      }
    }
  }

  /** Writes each selected element's part of (C - M) x, which sums to zero. */
  public void writeSurplus(double[] x, Selection selection, ElementValues out) {
    out.receive(surplus.with(X, x), selection);
  }

  /** This sweep is also the solver of the published iteration. */
  @Override
  public void solve(double[] b, double[] x, int sweeps) {
    try (Workspace.Lease swept = states.lease(1)) {
      for (int k = 0; k < sweeps; k++) {
        sweep(b, x, null, swept.field(0));
        states.fromBernstein(swept.field(0), x);
      }
    }
  }

  private static Operand scaled(Program program, KernelInput.Array field) {
    return program.load(field).times(program.perItem(FACTORS, 1, 0));
  }
}
