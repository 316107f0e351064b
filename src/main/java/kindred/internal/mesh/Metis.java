package kindred.internal.mesh;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import kindred.internal.failure.Failure;

/**
 * Partitions a graph with METIS, in a process of its own. While METIS works, it takes over SIGTERM
 * with a handler that crashes every thread but its own, and afterwards it puts the former handler
 * back for one signal only. So it must not share a process with a run.
 */
final class Metis {
  /** The graph lies outside the heap, and a crash must leave no file behind. */
  private static final List<String> JVM_FLAGS =
      List.of(
          "-Xmx64m",
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-XX:+SuppressFatalErrorMessage",
          "-XX:-CreateCoredumpOnCrash",
          "--enable-native-access=ALL-UNNAMED");

  /** These hold the user's flags for the solver's JVM, which do not suit this one. */
  private static final List<String> FLAG_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private Metis() {}

  /**
   * The part of each of a graph's nodes, of which there must be at least two. The result is empty
   * where METIS is not installed, or its process cannot start or is ended by a signal.
   */
  static Optional<int[]> partition(int[] starts, int[] neighbours, int parts) {
    CodeSource classes = MetisProcess.class.getProtectionDomain().getCodeSource();
    if (classes == null || !classes.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      Process process = start(Path.of(classes.getLocation().toURI()));
      try {
        send(process, starts, neighbours, parts);
        return receive(process, starts.length - 1);
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException | URISyntaxException _) {
      return Optional.empty();
    }
  }

  private static Process start(Path classPath) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.command().addAll(JVM_FLAGS);
    builder.command().addAll(List.of("-cp", classPath.toString(), MetisProcess.class.getName()));
    builder.environment().keySet().removeAll(FLAG_VARIABLES);
    return builder.redirectOutput(Redirect.DISCARD).start();
  }

  private static void send(Process process, int[] starts, int[] neighbours, int parts)
      throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(process.getOutputStream()))) {
      int nodes = starts.length - 1;
      out.writeInt(parts);
      out.writeInt(nodes);
      out.writeInt(starts[nodes]);
      for (int start : starts) {
        out.writeInt(start);
      }
      for (int k = 0; k < starts[nodes]; k++) {
        out.writeInt(neighbours[k]);
      }
    }
  }

  private static Optional<int[]> receive(Process process, int nodes) throws IOException {
    byte[] answer = process.getErrorStream().readAllBytes();
    int exitCode = process.onExit().join().exitValue();
    if (exitCode == MetisProcess.FAILED) {
      throw Failure.io("METIS failed; partition the mesh with --method hilbert");
    }
    if (exitCode != 0) {
      return Optional.empty();
    }
    // The parts come last, after anything that the system has printed at the process's start.
    int[] owners = new int[nodes];
    int length = Integer.BYTES * nodes;
    ByteBuffer.wrap(answer, answer.length - length, length).asIntBuffer().get(owners);
    return Optional.of(owners);
  }
}
