package kindred.internal.time;

import java.util.Arrays;
import java.util.List;
import kindred.internal.kernel.Combination;
import kindred.internal.residual.Stage;
import kindred.internal.space.Block;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** A step of the kinetic model: transport of each distribution, limiting, and relaxation. */
final class KineticStepper implements Stepper {
  private final StateSpace states;
  private final Corrections corrections;
  private final Forcing forcing;
  private final Relaxation relaxation;
  private final @Nullable Limiting limiting;
  private final double epsilon;

  /** The Bernstein coefficients of each distribution's transport over the step. */
  private final double[][] transports;

  private final double[] before;
  private final double[] after;
  private final ElementValues changes;
  private final Combination sum = new Combination();

  KineticStepper(
      StateSpace states,
      Corrections corrections,
      Forcing forcing,
      Relaxation relaxation,
      @Nullable Limiting limiting,
      double epsilon) {
    this.states = states;
    this.corrections = corrections;
    this.forcing = forcing;
    this.relaxation = relaxation;
    this.limiting = limiting;
    this.epsilon = epsilon;
    transports = states.newFields(corrections.fields());
    before = states.newField();
    after = states.newField();
    changes = new ElementValues(states);
  }

  @Override
  public void advance(State state, double dt, boolean limit) {
    relaxation.beginStep(state.values, state.offEquilibrium, dt);
    corrections.iterate(state.time, dt, state.steps == 0);
    List<Plan.Update> last = corrections.plan.last().updates();
    for (int n = 0; n < transports.length; n++) {
      corrections.close(corrections.plan.end(), n, transports[n], Block.Work.NONE);
    }
    sumTransports(state);
    if (limiting != null && limit) {
      limit(limiting, state, dt);
    }
    forcing.addTo(state.nextU);
    for (int k = 0; k < last.size(); k++) {
      if (k > 0 && corrections.plan.consistent()) {
        corrections.predict(last.get(k), 0, states.length());
        continue;
      }
      for (int n = 0; n < transports.length; n++) {
        if (k > 0) {
          corrections.close(last.get(k), n, transports[n], Block.Work.NONE);
        }
        transportStage(last.get(k).stage(), n);
      }
    }
    relaxation.relaxEnd(state.nextOffEquilibrium);
  }

  /**
   * The law's low-order step is right only if relaxation is faster than the step. Otherwise each
   * distribution is bounded around its own transport, and u is only kept admissible.
   */
  private void limit(Limiting with, State state, double dt) {
    if (epsilon <= dt) {
      with.limiter().limit(with.step().ofAllFields(null), state.u, state.nextU);
      return;
    }
    boolean rough = with.limiter().findRough(state.nextU);
    if (rough) {
      Arrays.fill(changes.values(), 0);
      for (int n = 0; n < transports.length; n++) {
        states.toBernstein(corrections.stages[0].values[n], before);
        sum.add(before).add(transports[n]).into(after);
        with.limiter()
            .bound(with.step().ofField(n), relaxation.velocities[n], before, after, changes);
        sum.add(after).add(-1, before).into(transports[n]);
      }
      sumTransports(state);
    }
    with.limiter()
        .keepAdmissible(with.step().ofAllFields(rough ? changes : null), state.u, state.nextU);
  }

  private void sumTransports(State state) {
    for (double[] transport : transports) {
      sum.add(transport);
    }
    sum.add(state.u).into(state.nextU);
  }

  private void transportStage(int stage, int n) {
    Stage[] stages = corrections.stages;
    states.fromBernstein(transports[n], after);
    sum.add(stages[0].values[n]).add(after);
    forcing.addShare(stage, sum);
    sum.into(stages[stage].values[n]);
  }
}
