package kindred.internal.space;

import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.tuning.FittedConstants;

/**
 * Chebyshev's iteration x ← x + ω_k D⁻¹ (b − M x), where D is the diagonal of M. On any mesh the
 * spectrum lies within that of the reference element (Wathen, IMA J. Numer. Anal. 7, 1987), so the
 * weights are known.
 */
public final class ChebyshevSweeps implements MassSolver {
  /** Longer solves repeat cycles of this length, which keeps round-off from growing. */
  private static final int LONGEST_CYCLE = 8;

  private static final KernelInput.Array X = new KernelInput.Array("x");
  private static final KernelInput.Array B = new KernelInput.Array("b");
  private static final KernelInput.Array PRODUCT = new KernelInput.Array("product");
  private static final KernelInput.Array INVERSE_DIAGONAL =
      new KernelInput.Array("inverseDiagonal");
  private static final KernelInput.Array WEIGHT = new KernelInput.Array("weight");

  private final Assembly assembly;
  private final double[][] weights = new double[LONGEST_CYCLE + 1][];
  private final double[] weight = new double[1];
  private final Pass multiply;
  private final Pass update;

  /** M x, as a near field. */
  private final double[] product;

  public ChebyshevSweeps(MassMatrix mass) {
    StateSpace states = mass.states;
    assembly = states.assembly();
    product = assembly.newNearField();
    multiply =
        states.elementPass(
            "mass",
            program ->
                program.scatterAdd(
                    mass.scaled(
                        program,
                        states.multiply(program, mass.reference, states.gather(program, X)))));
    update =
        Kernel.pass("sweep", states.lanes(), ChebyshevSweeps::update)
            .with(PRODUCT, product)
            .with(INVERSE_DIAGONAL, mass.inverseDiagonal)
            .with(WEIGHT, weight);

    double[] spectrum = mass.spectrum();
    double lowest = Math.max(spectrum[0], spectrum[1] / FittedConstants.CHEBYSHEV_RATIO);
    for (int sweeps = 0; sweeps <= LONGEST_CYCLE; sweeps++) {
      weights[sweeps] = new double[sweeps];
      // On intervals smooth functions have the largest eigenvalue, so the first root is put on it.
      double top = states.element().dimension() == 1 ? root(0, sweeps) : 1;
      for (int k = 0; k < sweeps; k++) {
        double along = root(k, sweeps) / top;
        weights[sweeps][k] = 1 / (lowest + along * (spectrum[1] - lowest));
      }
    }
  }

  @Override
  public void solve(double[] b, double[] x, int sweeps) {
    sweep(b, x, 0, sweeps);
  }

  /**
   * One block's share of the first of so many sweeps, in a walk that finishes b as it goes. {@link
   * #finishSolve} takes the others.
   */
  public void startSolve(Block block, double[] b, double[] x, int sweeps) {
    sweep(block, b, x, 0, sweeps);
  }

  /** Collective. */
  public void finishSolve(double[] b, double[] x, int sweeps) {
    sweep(b, x, 1, sweeps);
  }

  private void sweep(double[] b, double[] x, int first, int sweeps) {
    for (int k = first; k < sweeps; k++) {
      for (Block block : assembly.walk()) {
        sweep(block, b, x, k, sweeps);
      }
    }
  }

  private void sweep(Block block, double[] b, double[] x, int k, int sweeps) {
    assembly.addNear(block, multiply.with(X, x), product);
    int inCycle = k % LONGEST_CYCLE;
    weight[0] = weights[Math.min(sweeps - (k - inCycle), LONGEST_CYCLE)][inCycle];
    NodeRange nodes = block.finished();
    update.with(X, x).with(B, b).run(nodes.from(), nodes.to(), nodes.shift());
  }

  /** A root of Chebyshev's polynomial on [0, 1], counted from the largest. */
  private static double root(int k, int degree) {
    return (1 + StrictMath.cos(Math.PI * (k + 0.5) / degree)) / 2;
  }

  private static void update(Program program) {
    Operand step = program.perItem(INVERSE_DIAGONAL, 1, 0).times(program.parameter(WEIGHT, 0));
    Operand defect = program.load(B).minus(program.takeNear(PRODUCT));
    program.store(X, program.load(X).plusProduct(step, defect));
  }
}
