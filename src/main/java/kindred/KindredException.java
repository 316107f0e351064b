package kindred;

import kindred.internal.failure.Failure;

/** An expected way for a run to end badly. The message names the place and the cure. */
public final class KindredException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitCode;

  KindredException(Failure failure) {
    super(failure.getMessage(), failure);
    exitCode = failure.kind().exitCode();
  }

  /** As on the command line: 2 for bad input, 3 for an inadmissible solution, 4 for I/O. */
  public int exitCode() {
    return exitCode;
  }
}
