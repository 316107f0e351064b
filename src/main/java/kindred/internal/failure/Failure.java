package kindred.internal.failure;

/** An expected way for a run to end badly. Its message is all that the user sees. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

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

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
