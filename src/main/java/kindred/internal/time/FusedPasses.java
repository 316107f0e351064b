package kindred.internal.time;

import java.util.List;
import kindred.internal.kernel.Combination;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.JumpMeter;
import kindred.internal.residual.SpatialOperator;
import kindred.internal.residual.Stage;
import kindred.internal.residual.Supg;
import kindred.internal.space.Block;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.NodeRange;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.time.DecTableau.Update;
import org.jspecify.annotations.Nullable;

/**
 * The operations of a step with the consistent mass matrix. Each does several things in one walk
 * over the blocks, while their data are in the cache, with the result of doing them one after the
 * other. The numbers are those of the equations in docs/method.md. All methods are collective.
 */
final class FusedPasses {
  /** The first step has no slopes to start its mass solves from, so it takes these many sweeps. */
  private static final int COLD_SWEEPS_OF_START = 16;

  private static final int COLD_SWEEPS = 6;

  private final StateSpace states;
  private final DecTableau tableau;
  private final Stages stages;
  private final SpatialOperator operator;
  private final ChebyshevSweeps mass;
  private final @Nullable Supg supg;
  private final @Nullable Relaxation relaxation;
  private final NodeRange allNodes;
  private final Combination sum = new Combination();

  FusedPasses(Discretised scheme, ChebyshevSweeps mass, @Nullable Relaxation relaxation) {
    this.mass = mass;
    this.relaxation = relaxation;
    operator = scheme.operator();
    states = operator.states();
    tableau = scheme.tableau();
    stages = scheme.stages();
    supg = scheme.supg();
    allNodes = new NodeRange(0, states.space().nodeCount(), 0);
  }

  /** (1): solves M k_0 = L(t, u_0). */
  void findFirstSlope(State state, FrozenState frozen, double dt) {
    findSlope(null, tableau.start(), COLD_SWEEPS_OF_START, state, frozen, dt);
  }

  /** (2) and (3): predicts and relaxes a round's stages, and then solves M k_m = L(t_m, u_m). */
  void correct(DecTableau.Round round, State state, FrozenState frozen, double dt) {
    List<Update> updates = round.updates();
    for (int k = 0; k < updates.size(); k++) {
      // The first walk predicts all the round's stages, before any slope changes.
      findSlope(k == 0 ? round : null, updates.get(k), COLD_SWEEPS, state, frozen, dt);
    }
  }

  /** (4): writes δ = Δt Σ b_l k_l for one field, and the jumps of u_0 + δ. */
  void measureEnd(int n, double dt, double[] increment, double[] jumps) {
    JumpMeter meter = operator.penalty().meter();
    try (Workspace.Lease end = states.lease(1)) {
      for (Block faces : meter.points().assembly().walk()) {
        NodeRange nodes = states.space().nodes().beside(faces).begun();
        states.write(stages.addSlopes(sum, tableau.end(), dt, n), increment, nodes);
        states.write(
            operator.withBed(sum.add(stages.all[0].values[n]).add(increment)), end.field(0), nodes);
        meter.measure(faces, end.field(0), jumps);
      }
    }
    operator.penalty().spareShore(jumps);
  }

  /** (5): writes r = Δt Σ b_l L_l + Δt J for one field, and improves δ towards M δ = r. */
  void solveIncrement(
      int n, FrozenState frozen, double dt, double[] jumps, double[] rates, double[] increment) {
    for (Block block : states.assembly().walk()) {
      states.write(stages.addRates(sum, tableau.end(), dt, n), rates, block.begun());
      operator.penalty().add(block, jumps, dt, frozen.penaltySpeed(), rates);
      mass.startSolve(block, rates, increment, tableau.sweepsOfEnd());
    }
    mass.finishSolve(rates, increment, tableau.sweepsOfEnd());
  }

  private void findSlope(
      DecTableau.@Nullable Round unpredicted,
      Update update,
      int coldSweeps,
      State state,
      FrozenState frozen,
      double dt) {
    Stage stage = stages.visit(update, frozen, dt);
    int sweeps = Math.max(update.sweeps(), state.steps() == 0 ? coldSweeps : 0);
    for (int n = 0; n < stages.fields(); n++) {
      double[] rates = stage.rates.atNodes[n];
      // The viscous fluxes are found ahead of the walk, from all nodes.
      boolean fused = operator.viscous() == null;
      if (!fused) {
        prepare(allNodes, unpredicted, update, n, state, frozen, dt);
      }
      for (Block block : states.assembly().walk()) {
        if (fused) {
          prepare(block.begun(), n == 0 ? unpredicted : null, update, n, state, frozen, dt);
        }
        if (n == 0 && block.kind() == Block.Kind.FIRST) {
          operator.findFluxes(stage.time(), stage.values, frozen, stage.rates);
        }
        operator.applyGalerkin(block, stage.time(), stage.values, n, frozen, stage.rates);
        mass.startSolve(block, rates, stage.slopes[n], sweeps);
      }
      mass.finishSolve(rates, stage.slopes[n], sweeps);
      if (supg != null) {
        supg.stabilise(stage, n, frozen);
        mass.solve(rates, stage.slopes[n], sweeps);
      }
    }
    stages.evaluateSource(update.stage());
  }

  /** Predicts and relaxes stages, and guesses a field's slope, in pieces that fit the cache. */
  private void prepare(
      NodeRange nodes,
      DecTableau.@Nullable Round unpredicted,
      Update update,
      int n,
      State state,
      FrozenState frozen,
      double dt) {
    for (int from = nodes.from(); from < nodes.to(); from += StateSpace.PIECE) {
      int to = Math.min(nodes.to(), from + StateSpace.PIECE);
      if (unpredicted != null) {
        stages.solveSource(unpredicted, frozen, dt, from, to);
        for (int k = 0; k < unpredicted.updates().size(); k++) {
          stages.predict(unpredicted.updates().get(k), dt, null, from, to);
        }
        if (relaxation != null) {
          relaxation.relax(from, to, frozen, dt);
        }
      }
      stages.guessSlope(update, n, state, from, to);
    }
  }
}
