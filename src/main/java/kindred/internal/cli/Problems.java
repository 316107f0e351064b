package kindred.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import kindred.internal.failure.Failure;

/** What the user sees of anything thrown. */
final class Problems {
  private static final int INTERNAL_ERROR = 1;

  private Problems() {}

  /** Prints one message, and returns the exit code. */
  static int report(Throwable problem, PrintWriter err) {
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      Failure failure =
          switch (cause) {
            case Failure known -> known;
            case OutOfMemoryError _ -> Failure.outOfMemory();
            case InvalidPathException path -> Failure.input("Bad path: " + path.getMessage());
            case UncheckedIOException io -> Failure.io(String.valueOf(io.getCause()));
            case IOException io -> Failure.io(io.toString());
            default -> null;
          };
      if (failure != null) {
        err.println("kindred: " + failure.getMessage());
        return failure.kind().exitCode();
      }
    }
    if (System.getenv("KINDRED_DEBUG") != null) {
      problem.printStackTrace(err);
    }
    err.println("kindred: internal error: " + problem);
    err.println("This is a bug. Please report it, with the output under KINDRED_DEBUG=1.");
    return INTERNAL_ERROR;
  }
}
