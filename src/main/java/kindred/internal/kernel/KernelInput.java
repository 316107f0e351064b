package kindred.internal.kernel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Something that a {@link Program} reads or writes, and that each {@link Pass} must be given. An
 * input is known by its identity, so a misspelt one does not compile. Declare inputs as constants,
 * because all ranks in a process share one compiled program.
 */
public abstract sealed class KernelInput {
  private final String name;

  private KernelInput(String name) {
    this.name = name;
  }

  /** A field, numbers for each item, or parameters. */
  public static final class Array extends KernelInput {
    public Array(String name) {
      super(name);
    }
  }

  /** For each item, the indices at which a field is read or written. */
  public static final class Table extends KernelInput {
    public Table(String name) {
      super(name);
    }
  }

  /** So many distinct arrays, as for the flux along each axis. */
  public static List<Array> arrays(String name, int count) {
    return IntStream.range(0, count).mapToObj(k -> new Array(name + k)).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
