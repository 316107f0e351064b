package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import org.ejml.simple.SimpleMatrix;

/**
 * The sweep x + (b - M x) / C, with C the lumped Bernstein mass. Whatever x is, the result has the
 * integral that b asks for, so one such sweep makes a step conserve.
 */
public final class LumpedSweep implements MassSolver {
  private final StateSpace states;
  private final Pass sweep;
  private final Pass surplus;
  private final Pass share;
  private final Pass divide;
  private final Sum sum;
  private Block.Work afterwards = Block.Work.NONE;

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
              Value[] ofX =
                  states.multiply(program, lumpedLessConsistent, states.gather(program, "x"));
              Value[] ofB = LinearMap.apply(program, retest, states.gatherNear(program, "shares"));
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
                            program, lumpedLessConsistent, states.gather(program, "x")))));
    share =
        Kernel.pass(
                "share",
                states.lanes(),
                program -> program.storeNear("shares", scaled(program, "b")))
            .with("shares", states.scratch(0))
            .with("by", mass.inverseDiagonal);
    divide =
        Kernel.pass("divide", states.lanes(), program -> program.store("x", scaled(program, "x")))
            .with("by", states.inverseLumped());
    sum =
        new Sum(
            block -> share.run(block.from(), block.to(), block.shift()),
            sweep,
            block -> {
              divide.run(block.from(), block.to());
              afterwards.run(block);
            });
  }

  /** Writes the swept x as Bernstein coefficients. Overwrites scratch field 0. Collective. */
  public void sweep(double[] b, double[] x, double[] out, Block.Work afterwards) {
    this.afterwards = afterwards;
    share.with("b", b);
    divide.with("x", out);
    sweep.with("x", x).with("shares", states.scratch(0));
    states.assembly().run(sum.into(out));
  }

  /** Writes each selected element's part of (C - M) x, which sums to zero. */
  public void writeSurplus(double[] x, Selection selection, ElementValues out) {
    out.receive(surplus.with("x", x), selection);
  }

  /** This sweep is also the solver of the published iteration. */
  @Override
  public void improve(double[] b, double[] x, int sweeps) {
    for (int k = 0; k < sweeps; k++) {
      sweep(b, x, states.scratch(1), Block.Work.NONE);
      states.fromBernstein(states.scratch(1), x);
    }
  }

  @Override
  public void improveAfter(Block.Work first, Sum sum, double[] b, double[] x, int sweeps) {
    states.assembly().run(first, sum);
    improve(b, x, sweeps);
  }

  private static Value scaled(Program program, String field) {
    return program.load(field).times(program.perItem("by", 1, 0));
  }
}
