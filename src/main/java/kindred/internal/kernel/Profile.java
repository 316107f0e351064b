package kindred.internal.kernel;

import kindred.internal.kernel.Operand.Address;
import kindred.internal.kernel.Operand.Operation;

/**
 * What a kernel does for each item and, if the system property {@code kindred.profile} is true, how
 * long it has taken on a single rank.
 */
public final class Profile {
  static final boolean ENABLED = Boolean.getBoolean("kindred.profile");

  private final String name;
  private final Program program;

  /** The numbers that a value holds for one item. */
  private final int lanes;

  private long items;
  private long nanos;

  Profile(String name, Program program, Lanes lanes) {
    this.name = name;
    this.program = program;
    this.lanes = program.points == 0 ? lanes.components() : 1;
  }

  public String name() {
    return name;
  }

  public long items() {
    return items;
  }

  public long nanos() {
    return nanos;
  }

  public void clear() {
    items = 0;
    nanos = 0;
  }

  /** A fused operation counts as two. */
  public int flopsPerItem() {
    int flops = 0;
    int[] uses = program.uses();
    for (Operand step : program.steps) {
      if (uses[step.id] > 0 && !step.uniform) {
        flops += step.operation.flops;
      }
    }
    return flops * lanes;
  }

  /** What is loaded and stored, indices included, whichever level of the memory serves it. */
  public int bytesPerItem() {
    int bytes = 0;
    int[] uses = program.uses();
    for (Operand step : program.steps) {
      if ((step.operation == Operation.PER_ITEM || step.operation == Operation.NUMBER)
          && uses[step.id] > 0) {
        bytes += Double.BYTES;
      } else if (step.operation == Operation.STORE
          || (step.operation == Operation.LOAD && uses[step.id] > 0)) {
        bytes += Double.BYTES * lanes;
      }
    }
    return bytes + Integer.BYTES * indicesPerItem();
  }

  void add(int[] bounds, int end, long moreNanos) {
    for (int k = 0; k < end; k += 2) {
      items += bounds[k + 1] - bounds[k];
    }
    nanos += moreNanos;
  }

  private int indicesPerItem() {
    return (int)
        program.steps.stream()
            .map(step -> step.address)
            .filter(at -> at.table() >= 0)
            .map(at -> new Address(0, at.table(), at.width(), at.index()))
            .distinct()
            .count();
  }
}
