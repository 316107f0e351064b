package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.kernel.Combination;
import kindred.internal.limiter.Limiter;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Velocity;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/** The transport of each field over a step, and the limited u that follows from their sum. */
final class FieldTransport {
  /** Before the closing sweep, in the working basis. */
  final double[][] increments;

  /** After it, as Bernstein coefficients. */
  final double[][] closed;

  final @Nullable Limiter limiter;

  private final StateSpace states;
  private final Stages stages;
  private final @Nullable Relaxation relaxation;

  private final ClosedStep[] ofField;
  private final ClosedStep ofSum;

  /** What bounding the distributions has changed in each element, and the step of u after that. */
  private final ElementValues changes;

  private final ClosedStep ofBoundedSum;
  private final Combination sum = new Combination();

  /** The relaxation is null at epsilon = 0. */
  FieldTransport(Discretised scheme, @Nullable Relaxation relaxation, @Nullable Limiter limiter) {
    this.relaxation = relaxation;
    this.limiter = limiter;
    states = scheme.operator().states();
    stages = scheme.stages();
    int fields = stages.fields();
    increments = states.newFields(fields);
    closed = states.newFields(fields);
    changes = new ElementValues(states);
    ofField = new ClosedStep[fields];
    Arrays.setAll(ofField, n -> new ClosedStep(scheme, increments, n, n + 1, null, null));
    ofSum = new ClosedStep(scheme, increments, 0, fields, null, null);
    ofBoundedSum = new ClosedStep(scheme, increments, 0, fields, null, changes);
  }

  /**
   * Writes the next u, and limits it. The law's low-order step is right only if relaxation is
   * faster than the step. Otherwise each distribution is bounded around its own transport, and u is
   * only kept admissible. Collective.
   */
  void sum(State state, FrozenState frozen, double dt, boolean limit) {
    addUp(state);
    if (limiter == null || !limit) {
      return;
    }
    if (relaxation == null || relaxation.epsilon <= dt) {
      limiter.limit(ofSum, frozen, dt, state.nextU);
    } else if (limiter.findRough(frozen, state.nextU)) {
      boundDistributions(limiter, relaxation.velocities, frozen, dt);
      addUp(state);
      limiter.keepAdmissible(ofBoundedSum, frozen, dt, state.nextU);
    } else {
      limiter.keepAdmissible(ofSum, frozen, dt, state.nextU);
    }
  }

  private void boundDistributions(
      Limiter with, Velocity[] velocities, FrozenState frozen, double dt) {
    Arrays.fill(changes.values(), 0);
    try (Workspace.Lease work = states.lease(2)) {
      double[] before = work.field(0);
      double[] after = work.field(1);
      for (int n = 0; n < closed.length; n++) {
        states.toBernstein(stages.all[0].values[n], before);
        sum.add(before).add(closed[n]).into(after);
        with.bound(ofField[n], velocities[n], frozen, dt, before, after, changes);
        sum.add(after).add(-1, before).into(closed[n]);
      }
    }
  }

  private void addUp(State state) {
    for (double[] transport : closed) {
      sum.add(transport);
    }
    sum.add(state.u).into(state.nextU);
  }
}
