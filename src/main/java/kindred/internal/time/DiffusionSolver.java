package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.residual.Stage;
import kindred.internal.residual.ViscousRates;
import kindred.internal.space.Block;
import kindred.internal.space.MassMatrix;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.viscous.ViscousFluxes;
import kindred.internal.viscous.ViscousTerm;

/**
 * Solves M δ − τ D(g + δ) = r for an implicit stage, by Chebyshev's iteration on the diagonal of M.
 * It needs no Jacobian and no dot product, so its bits do not depend on the ranks. The viscous
 * term's eigenvalues are real, and its sweeps grow as the root of its stiffness. All methods are
 * collective.
 */
final class DiffusionSolver {
  /**
   * The diffusivity may grow within a step, and a bound that is too low makes the sweeps diverge.
   */
  private static final double MARGIN = 1.2;

  /** A change below this share of the state is round-off, and need not shrink. */
  private static final double ROUND_OFF = 1e-11;

  private static final KernelInput.Array RIGHT = new KernelInput.Array("right");
  private static final KernelInput.Array RATES = new KernelInput.Array("rates");
  private static final KernelInput.Array STEP = new KernelInput.Array("step");
  private static final KernelInput.Array CHANGE = new KernelInput.Array("change");
  private static final KernelInput.Array VALUES = new KernelInput.Array("values");
  private static final KernelInput.Array INVERSE_DIAGONAL =
      new KernelInput.Array("inverseDiagonal");
  private static final KernelInput.Array FACTORS = new KernelInput.Array("factors");

  private final StateSpace states;
  private final ViscousTerm term;
  private final ViscousRates viscous;
  private final double[] ofMass;
  private final Pass update;

  /** τ, and the weights of the last step and of the defect in the next step. */
  private final double[] factors = new double[3];

  /** The sizes of the first and the last step. */
  private final double[] sizes = new double[2];

  DiffusionSolver(MassMatrix mass, ViscousTerm term, ViscousRates viscous) {
    this.term = term;
    this.viscous = viscous;
    states = mass.states;
    ofMass = mass.spectrum();
    update =
        Kernel.pass("diffusionSweep", states.lanes(), DiffusionSolver::define)
            .with(INVERSE_DIAGONAL, mass.inverseDiagonal)
            .with(FACTORS, factors);
  }

  /**
   * Improves δ, and the stage's values g + δ with it. Returns false if the sweeps diverge.
   *
   * @param rate the largest eigenvalue of D, against the diagonal of M
   * @param reduction by how much the error is to fall
   */
  boolean solve(
      Stage stage, double tau, double rate, double reduction, double[] right, double[] change) {
    double lowest = ofMass[0];
    double highest = ofMass[1] + MARGIN * tau * rate;
    double centre = (highest + lowest) / 2;
    double radius = (highest - lowest) / 2;
    int sweeps = (int) Math.ceil(Math.sqrt(highest / lowest) / 2 * StrictMath.log(2 / reduction));
    double[] values = stage.values[0];
    ViscousFluxes fluxes = stage.rates.viscous(term);
    try (Workspace.Lease work = states.lease(2)) {
      double[] step = work.field(1);
      Arrays.fill(step, 0);
      update
          .with(RIGHT, right)
          .with(RATES, work.field(0))
          .with(STEP, step)
          .with(CHANGE, change)
          .with(VALUES, values);
      double rho = radius / centre;
      for (int k = 0; k < sweeps; k++) {
        double next = k == 0 ? rho : 1 / (2 * centre / radius - rho);
        factors[0] = tau;
        factors[1] = k == 0 ? 0 : next * rho;
        factors[2] = k == 0 ? 1 / centre : 2 * next / radius;
        rho = next;
        term.find(stage.time(), values, fluxes);
        for (Block block : states.assembly().walk()) {
          viscous.writeLessMass(block, fluxes, 1 / tau, change, work.field(0));
          update.run(block.finished().from(), block.finished().to());
        }
        if (k == 0) {
          sizes[0] =
              Math.max(largest(step) * Math.sqrt(highest / lowest), ROUND_OFF * largest(values));
        }
      }
      sizes[1] = largest(step);
    }
    states.communicator().max(sizes);
    return sizes[1] <= sizes[0] && sizes[1] < Double.POSITIVE_INFINITY;
  }

  private double largest(double[] field) {
    double largest = 0;
    for (int at = 0; at < states.length(); at++) {
      largest = Math.max(largest, Math.abs(field[at]));
    }
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  private static void define(Program program) {
    Operand defect =
        program.load(RIGHT).plusProduct(program.parameter(FACTORS, 0), program.load(RATES));
    Operand weight = program.perItem(INVERSE_DIAGONAL, 1, 0).times(program.parameter(FACTORS, 2));
    Operand step =
        program.load(STEP).times(program.parameter(FACTORS, 1)).plusProduct(weight, defect);
    Operand change = program.load(CHANGE).plus(step);
    Operand values = program.load(VALUES).plus(step);
    program.store(STEP, step);
    program.store(CHANGE, change);
    program.store(VALUES, values);
  }
}
