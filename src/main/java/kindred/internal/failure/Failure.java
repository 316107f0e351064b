package kindred.internal.failure;

/** An expected way for a run to end badly. Its message is all that the user sees. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What to tell a user whose problem does not fit. */
  public static final String MEMORY_CURE =
      "Use a coarser mesh, a lower degree, more nodes, or a larger heap (KINDRED_JAVA_OPTS=-Xmx8g).";

  /** What went wrong, with the exit code that scripts rely on. */
  public enum Kind {
    INPUT(2),
    INADMISSIBLE(3),
    IO(4);

    private final int exitCode;

    Kind(int exitCode) {
      this.exitCode = exitCode;
    }

    public int exitCode() {
      return exitCode;
    }
  }

  private final Kind kind;

  public Failure(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** Bad input. The message names the file, the place and the cure. */
  public static Failure input(String message) {
    return new Failure(Kind.INPUT, message);
  }

  /** The solution left the set of admissible states. */
  public static Failure inadmissible(String message) {
    return new Failure(Kind.INADMISSIBLE, message);
  }

  /** A file or a message could not be written or read. */
  public static Failure io(String message) {
    return new Failure(Kind.IO, message);
  }

  /** The heap ran out, which counts as asking for too much. */
  public static Failure outOfMemory() {
    return input(
        "Out of memory: the Java heap holds "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB. "
            + MEMORY_CURE);
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
