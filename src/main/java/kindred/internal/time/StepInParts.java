package kindred.internal.time;

import kindred.internal.kernel.Combination;
import kindred.internal.limiter.HighOrderStep;
import kindred.internal.residual.Jumps;
import kindred.internal.residual.TimeIntegrals;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** Shows the limiter the closing sweep of a field, or of a sum of fields, element by element. */
final class StepInParts implements HighOrderStep {
  private final StateSpace states;
  private final Corrections corrections;
  private final TimeIntegrals integrals;
  private final Jumps jumps;
  private final Combination sum = new Combination();
  private final Plan.Update end;
  private int firstField;
  private int endField;
  private @Nullable ElementValues changes;

  StepInParts(StateSpace states, Corrections corrections, TimeIntegrals integrals, Jumps jumps) {
    this.jumps = jumps;
    this.states = states;
    this.corrections = corrections;
    this.integrals = integrals;
    end = corrections.plan.end();
  }

  StepInParts ofField(int n) {
    firstField = n;
    endField = n + 1;
    changes = null;
    return this;
  }

  /** The step of u, with what has been changed in each element's contribution since. */
  StepInParts ofAllFields(@Nullable ElementValues changes) {
    firstField = 0;
    endField = corrections.fields();
    this.changes = changes;
    return this;
  }

  @Override
  public double start() {
    return corrections.start();
  }

  @Override
  public double length() {
    return corrections.length();
  }

  @Override
  public void writeContributions(Selection selection, ElementValues out) {
    corrections.closing.writeSurplus(increment(), selection, out);
    if (changes != null) {
      out.add(changes, selection);
    }
    integrals.addRates(firstField, endField, corrections.weights(end), selection, out);
    // Where a single field has been closed, its jumps are still at hand.
    if (corrections.fields() > 1 || !corrections.plan.consistent()) {
      corrections.measureJumps(firstField, endField);
    }
    jumps.addRates(length(), selection, out);
  }

  @Override
  public void boundaryOutflow(int b, double[] out) {
    integrals.boundaryOutflow(firstField, endField, corrections.weights(end), b, out);
  }

  private double[] increment() {
    if (endField == firstField + 1) {
      return corrections.increments[firstField];
    }
    for (int n = firstField; n < endField; n++) {
      sum.add(corrections.increments[n]);
    }
    sum.into(states.scratch(0));
    return states.scratch(0);
  }
}
