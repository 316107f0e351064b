package kindred.internal.time;

import kindred.internal.kernel.Combination;
import kindred.internal.space.Block;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** A step at epsilon = 0, where f = M(u) and u alone advances. */
final class RelaxedStepper implements Stepper {
  private final Corrections corrections;
  private final Forcing forcing;
  private final @Nullable Limiting limiting;
  private final Block.Work addStart;

  RelaxedStepper(
      StateSpace states,
      State state,
      Corrections corrections,
      Forcing forcing,
      @Nullable Limiting limiting) {
    this.corrections = corrections;
    this.forcing = forcing;
    this.limiting = limiting;
    Combination sum = new Combination();
    addStart = block -> states.write(sum.add(state.u).add(state.nextU), state.nextU, block);
  }

  @Override
  public void advance(State state, double dt, boolean limit) {
    corrections.iterate(state.time, dt, state.steps == 0);
    corrections.close(corrections.plan.end(), 0, state.nextU, addStart);
    if (limiting != null && limit) {
      limiting.limiter().limit(limiting.step().ofAllFields(null), state.u, state.nextU);
    }
    forcing.addTo(state.nextU);
  }
}
