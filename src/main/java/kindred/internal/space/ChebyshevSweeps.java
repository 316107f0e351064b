package kindred.internal.space;

import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/**
 * Chebyshev's iteration, preconditioned by the diagonal. On any mesh the spectrum lies within that
 * of the reference element (Wathen, IMA J. Numer. Anal. 7, 1987), so the weights are known.
 */
public final class ChebyshevSweeps implements MassSolver {
  /** Longer solves repeat cycles of this length, which keeps round-off from growing. */
  private static final int LONGEST_CYCLE = 8;

  /**
   * The weights aim at the upper part of the spectrum. Below it lie the roughest modes, which still
   * converge; that they lag a little makes them slower, and so allows a longer step.
   */
  private static final double WIDEST_RATIO = 3.5;

  private final Assembly assembly;
  private final double[][] weights = new double[LONGEST_CYCLE + 1][];
  private final double[] weight = new double[1];
  private final Pass multiply;
  private final Pass update;
  private final Sum sweep;

  public ChebyshevSweeps(MassMatrix mass) {
    StateSpace states = mass.states;
    assembly = states.assembly();
    double[] product = assembly.newNearField();
    multiply =
        states.elementPass(
            "mass",
            program ->
                program.scatterAdd(
                    mass.scaled(
                        program,
                        states.multiply(program, mass.reference, states.gather(program, "x")))));
    update =
        Kernel.pass("sweep", states.lanes(), ChebyshevSweeps::update)
            .with("product", product)
            .with("inverseDiagonal", mass.inverseDiagonal)
            .with("weight", weight);
    sweep =
        Sum.near(multiply, product, block -> update.run(block.from(), block.to(), block.shift()));
    double[] spectrum = spectrum(mass.reference);
    double lowest = Math.max(spectrum[0], spectrum[1] / WIDEST_RATIO);
    for (int sweeps = 0; sweeps <= LONGEST_CYCLE; sweeps++) {
      weights[sweeps] = new double[sweeps];
      for (int k = 0; k < sweeps; k++) {
        double along = (1 + StrictMath.cos(Math.PI * (k + 0.5) / sweeps)) / 2;
        weights[sweeps][k] = 1 / (lowest + along * (spectrum[1] - lowest));
      }
    }
  }

  @Override
  public void improve(double[] b, double[] x, int sweeps) {
    aim(b, x);
    sweep(0, sweeps);
  }

  /** The first sweep finds b while it is still in the cache. */
  @Override
  public void improveAfter(Block.Work first, Sum sum, double[] b, double[] x, int sweeps) {
    if (sweeps == 0) {
      assembly.run(first, sum);
      return;
    }
    aim(b, x);
    weigh(0, sweeps);
    assembly.run(first, sum, sweep);
    sweep(1, sweeps);
  }

  private void aim(double[] b, double[] x) {
    multiply.with("x", x);
    update.with("x", x).with("b", b);
  }

  private void sweep(int first, int sweeps) {
    for (int k = first; k < sweeps; k++) {
      weigh(k, sweeps);
      assembly.run(sweep);
    }
  }

  private void weigh(int k, int sweeps) {
    int inCycle = k % LONGEST_CYCLE;
    weight[0] = weights[Math.min(sweeps - (k - inCycle), LONGEST_CYCLE)][inCycle];
  }

  private static void update(Program program) {
    Value step = program.perItem("inverseDiagonal", 1, 0).times(program.parameter("weight", 0));
    Value defect = program.load("b").minus(program.takeNear("product"));
    program.store("x", program.load("x").plusProduct(step, defect));
  }

  /** The smallest and the largest eigenvalue, relative to the diagonal. */
  private static double[] spectrum(SimpleMatrix matrix) {
    int size = matrix.getNumRows();
    DMatrixRMaj scaled = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        scaled.set(i, j, matrix.get(i, j) / Math.sqrt(matrix.get(i, i) * matrix.get(j, j)));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    eigen.decompose(scaled);
    double[] range = {1, 1};
    for (int k = 0; k < size; k++) {
      range[0] = Math.min(range[0], eigen.getEigenvalue(k).real);
      range[1] = Math.max(range[1], eigen.getEigenvalue(k).real);
    }
    return range;
  }
}
