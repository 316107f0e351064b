package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.kernel.Combination;
import kindred.internal.limiter.Limiter;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Stage;
import kindred.internal.residual.ViscousRates;
import kindred.internal.space.Block;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.MassMatrix;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.viscous.ViscousFluxes;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/**
 * A step that is implicit in the viscous term D and explicit in all else, of fourth order: the pair
 * ARK4(3)6L[2]SA of Kennedy and Carpenter (Appl. Numer. Math. 44, 2003). Each stage solves
 *
 * <pre>M δ_i = Δt Σ_j (e_ij L_j + a_ij D_j),  with u_i = u_0 + δ_i + Δt Σ_j e_ij s_j.</pre>
 *
 * Both parts have the same final weights, so the step is closed and limited as an explicit one is.
 */
public final class ImplicitDiffusion implements Integrator {
  private static final double DIAGONAL = 0.25;

  private static final double[][] EXPLICIT = {
    {0.5},
    {13861.0 / 62500, 6889.0 / 62500},
    {
      -116923316275.0 / 2393684061468.0,
      -2731218467317.0 / 15368042101831.0,
      9408046702089.0 / 11113171139209.0
    },
    {
      -451086348788.0 / 2902428689909.0,
      -2682348792572.0 / 7519795681897.0,
      12662868775082.0 / 11960479115383.0,
      3355817975965.0 / 11060851509271.0
    },
    {
      647845179188.0 / 3216320057751.0,
      73281519250.0 / 8382639484533.0,
      552539513391.0 / 3454668386233.0,
      3354512671639.0 / 8306763924573.0,
      4040.0 / 17871
    }
  };

  private static final double[][] IMPLICIT = {
    {0.25},
    {8611.0 / 62500, -1743.0 / 31250},
    {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108},
    {
      15267082809.0 / 155376265600.0,
      -71443401.0 / 120774400,
      730878875.0 / 902184768,
      2285395.0 / 8070912
    },
    {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211}
  };

  /**
   * What a solve leaves of its guess's error. It falls with the mesh, the faster the higher the
   * degree.
   */
  private static final double REDUCTION = 0.03;

  /** The closing sweep amplifies the last solve's error by the stiffness. */
  private static final double REDUCTION_OF_LAST = 2e-3;

  private static final int SWEEPS_OF_END = 8;

  private final Discretised scheme;
  private final StateSpace states;
  private final ChebyshevSweeps mass;
  private final DeferredCorrection closing;
  private final ViscousTerm term;
  private final ViscousRates viscous;
  private final DiffusionSolver solver;
  private final SpeedBounds bounds;
  private final Combination sum = new Combination();
  private boolean converged;

  /** The scheme must have the {@link #tableau}. The bounds are those of each step. Collective. */
  public ImplicitDiffusion(
      Discretised scheme,
      MassMatrix matrix,
      ChebyshevSweeps mass,
      ViscousTerm term,
      SpeedBounds bounds,
      @Nullable Limiter limiter) {
    this.scheme = scheme;
    this.mass = mass;
    this.term = term;
    this.bounds = bounds;
    states = scheme.operator().states();
    closing = new DeferredCorrection(scheme, mass, limiter);
    viscous = new ViscousRates(scheme.operator(), term, Basis.NODAL);
    solver = new DiffusionSolver(matrix, term, viscous);
  }

  /** The explicit part. */
  public static DecTableau tableau(int sweepsOfEnd) {
    double[] end = Arrays.copyOf(IMPLICIT[IMPLICIT.length - 1], IMPLICIT.length + 1);
    end[IMPLICIT.length] = DIAGONAL;
    return DecTableau.rungeKutta(
        EXPLICIT, new double[] {0, 0.5, 83.0 / 250, 31.0 / 50, 17.0 / 20, 1}, end, 4, sweepsOfEnd);
  }

  @Override
  public Stages stages() {
    return scheme.stages();
  }

  /** Whether all solves of the last step did. */
  public boolean converged() {
    return converged;
  }

  @Override
  public void step(State state, FrozenState frozen, double dt, boolean limit) {
    Stage[] stages = scheme.stages().all;
    converged = true;
    try (var _ = scheme.stages().leaseRates();
        Workspace.Lease diffusion = states.lease(stages.length);
        Workspace.Lease work = states.lease(2)) {
      double[] right = work.field(0);
      double[] change = work.field(1);
      sum.add(dt, state.lastSlopes[0]).into(change);
      findRates(scheme.tableau().start(), frozen, dt, diffusion.field(0));
      for (int i = 1; i < stages.length; i++) {
        for (int j = 0; j < i; j++) {
          sum.add(dt * EXPLICIT[i - 1][j], stages[j].rates.atNodes[0])
              .add(dt * IMPLICIT[i - 1][j], diffusion.field(j));
        }
        sum.into(right);
        solveStage(i, frozen, dt, right, change);
        findRates(
            scheme.tableau().rounds().get(i - 1).updates().getFirst(),
            frozen,
            dt,
            diffusion.field(i));
      }
      for (int l = 0; l < stages.length; l++) {
        sum.add(stages[l].rates.atNodes[0])
            .add(diffusion.field(l))
            .into(stages[l].rates.atNodes[0]);
      }
      // The closing needs only the weighted mean of the slopes, so each stage is given that.
      scheme.stages().addRates(sum, scheme.tableau().end(), dt, 0).into(right);
      mass.solve(right, change, SWEEPS_OF_END);
      for (Stage stage : stages) {
        sum.add(1 / dt, change).into(stage.slopes[0]);
      }
      closing.close(state, frozen, dt);
    }
    closing.finish(state, frozen, dt, limit);
  }

  /** The guess goes on at the pace of the stage before, or at first of the step before. */
  private void solveStage(int i, FrozenState frozen, double dt, double[] right, double[] change) {
    DecTableau.Update update = scheme.tableau().rounds().get(i - 1).updates().getFirst();
    double before = i == 1 ? 1 : scheme.tableau().subtimes().point(i - 1);
    sum.add(update.subtime() / before, change).into(change);
    Stage stage = scheme.stages().visit(update, frozen, dt);
    scheme.stages().displace(update, dt, change);
    double rate = bounds.viscousRateOfDiagonal();
    double stiffness = Math.max(1, dt * rate);
    double reduction =
        update.subtime() == 1
            ? REDUCTION_OF_LAST / stiffness
            : REDUCTION / StrictMath.pow(stiffness, (states.element().degree() - 1) / 2.0);
    converged &= solver.solve(stage, DIAGONAL * dt, rate, reduction, right, change);
  }

  /** Finds a stage's L, D and s. */
  private void findRates(
      DecTableau.Update update, FrozenState frozen, double dt, double[] diffusion) {
    Stage stage = scheme.stages().visit(update, frozen, dt);
    scheme.operator().applyInviscid(stage.time(), stage.values, frozen, stage.rates);
    ViscousFluxes fluxes = stage.rates.viscous(term);
    term.find(stage.time(), stage.values[0], fluxes);
    for (Block block : states.assembly().walk()) {
      viscous.writeLessMass(block, fluxes, 0, frozen.values, diffusion);
    }
    scheme.stages().evaluateSource(update.stage());
  }
}
