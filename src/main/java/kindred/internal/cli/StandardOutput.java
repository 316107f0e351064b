package kindred.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import kindred.internal.failure.Failure;

/** Java keeps quiet about a failed write to standard output, so a command has to ask. */
final class StandardOutput {
  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int PIPE = 0x1000;

  private StandardOutput() {}

  /** The exit code of a command that ended with the given one, once its output is accounted for. */
  static int exitCode(int code, PrintWriter complaint) {
    // A pipe fails only when its reader, such as head, has had enough.
    if (code != 0 || !System.out.checkError() || isPipe()) {
      return code;
    }
    return Problems.report(
        Failure.io("cannot write to standard output, so it is incomplete. Is the disk full?"),
        complaint);
  }

  private static boolean isPipe() {
    try {
      int mode = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode");
      return (mode & FILE_TYPE_BITS) == PIPE;
    } catch (IOException | UnsupportedOperationException _) {
      return false;
    }
  }
}
