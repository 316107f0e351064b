package kindred;

import java.util.Map;
import kindred.internal.failure.Names;
import kindred.internal.simulation.Summary;
import kindred.internal.simulation.Termination;

/** The main figures of summary.json. An unknown variable is an IllegalArgumentException. */
public final class Result {
  private final Summary summary;

  Result(Summary summary) {
    this.summary = summary;
  }

  /** False if the run stopped before {@code time.end}. */
  public boolean finished() {
    return summary.termination() == Termination.FINISHED;
  }

  public double time() {
    return summary.time();
  }

  public long steps() {
    return summary.steps();
  }

  /** The integral of the error's size, for a variable that {@code [exact]} gives. */
  public double l1Error(String variable) {
    return find(summary.errors(), variable).l1();
  }

  public double l2Error(String variable) {
    return find(summary.errors(), variable).l2();
  }

  public double maxError(String variable) {
    return find(summary.errors(), variable).linf();
  }

  /** The least value of a primitive or conserved variable at the nodes. */
  public double minimum(String variable) {
    return find(summary.range(), variable)[0];
  }

  public double maximum(String variable) {
    return find(summary.range(), variable)[1];
  }

  /** The integral of a conserved variable. */
  public double total(String variable) {
    int index = summary.conserved().indexOf(variable);
    if (index < 0) {
      throw new IllegalArgumentException(
          "no total of '" + variable + "'" + Names.choices(variable, summary.conserved()));
    }
    return summary.finalTotals()[index];
  }

  /** A hash of the final state's bits, which is the same on any number of ranks. */
  public String stateHash() {
    return summary.stateHash();
  }

  private static <T> T find(Map<String, T> figures, String variable) {
    T found = figures.get(variable);
    if (found == null) {
      throw new IllegalArgumentException(
          "no such figure for '" + variable + "'" + Names.choices(variable, figures.keySet()));
    }
    return found;
  }
}
