package kindred.internal.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.failure.Failure;

/** Kindred's own files, as the launcher names them, and the starting of other programs. */
public final class Installation {
  private Installation() {}

  public static Path launcher() {
    return path("kindred.launcher");
  }

  static Path jobScript(String name) {
    return path("kindred.home").resolve("slurm").resolve(name);
  }

  private static Path path(String property) {
    String value = System.getProperty(property);
    if (value == null) {
      throw Failure.input(
          "This command works only when Kindred is started by its script, 'kindred'.");
    }
    return Path.of(value);
  }

  /** Runs a program that shares this one's output, and returns its exit code. */
  public static int execute(Path directory, List<String> command) {
    Process process;
    try {
      process = new ProcessBuilder(command).directory(directory.toFile()).inheritIO().start();
    } catch (IOException absent) {
      throw Failure.io("Cannot run " + command.getFirst() + ". Is it installed and on the PATH?");
    }
    Thread ender = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(ender);
    return process.onExit().join().exitValue();
  }
}
