package kindred.internal.parallel;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;

/**
 * What mpirun is to MPI, for MPJ Express: starts the ranks, here or through ssh, and ends all if
 * one dies. MPJ's own starter needs daemons that run anybody's code, so it is not used.
 *
 * <p>A rank's standard input is its lifeline. A byte on it means SIGTERM, and its end means that
 * the run is over. Both pass through ssh, as signals do not.
 */
final class MpjRun {
  private static final String LOCAL = "localhost";
  private static final int GRACE_SECONDS = 3;

  private final List<Process> ranks = new ArrayList<>();

  private MpjRun() {}

  /** The arguments are the number of ranks, the hosts joined by commas, and a rank's command. */
  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[0]);
    String[] names = arguments[1].split(",", -1);
    List<String> hosts =
        IntStream.range(0, size).mapToObj(rank -> names[rank * names.length / size]).toList();
    try {
      Runtime.getRuntime()
          .halt(new MpjRun().run(hosts, List.of(arguments).subList(2, arguments.length)));
    } catch (IOException problem) {
      fail(problem);
    }
  }

  /** Makes a rank follow its lifeline. */
  static void followLauncher() {
    Thread.ofPlatform().daemon().name("lifeline").start(MpjRun::readLifeline);
  }

  private static void readLifeline() {
    try {
      while (System.in.read() >= 0) {
        Libc.raiseSigterm();
      }
    } catch (IOException broken) {
      // As good as closed.
    }
    Runtime.getRuntime().halt(Failure.Kind.IO.exitCode());
  }

  private int run(List<String> hosts, List<String> command) throws IOException {
    MpjAddresses chosen = MpjAddresses.of(hosts, setting("KINDRED_MPJ_ADDRESS", ""));
    List<String> addresses = chosen.ranks().stream().map(InetAddress::getHostAddress).toList();
    ServerSocket server = new ServerSocket(0, hosts.size(), chosen.launcher());
    String rendezvous = chosen.launcher().getHostAddress() + ":" + server.getLocalPort();
    for (int rank = 0; rank < hosts.size(); rank++) {
      ranks.add(start(rank, hosts, rendezvous, addresses.get(rank), command));
    }
    Thread.ofPlatform().daemon().start(() -> introduce(server, addresses));
    Runtime.getRuntime().addShutdownHook(new Thread(this::passOnSignal));
    return supervise();
  }

  private static Process start(
      int rank, List<String> hosts, String server, String address, List<String> command)
      throws IOException {
    String host = hosts.get(rank);
    List<String> words = new ArrayList<>();
    words.add("env");
    words.add("KINDRED_MPJ_RANK=" + rank);
    words.add("KINDRED_MPJ_SIZE=" + hosts.size());
    words.add("KINDRED_MPJ_LOCAL_SIZE=" + Collections.frequency(hosts, host));
    words.add("KINDRED_MPJ_SERVER=" + server);
    words.add("KINDRED_MPJ_LISTEN=" + address);
    for (String variable : List.of("MPJ_HOME", "JAVA_HOME", "KINDRED_JAVA_OPTS")) {
      words.add(variable + "=" + setting(variable, ""));
    }
    words.addAll(command);
    if (!host.equals(LOCAL)) {
      String directory = Shell.quote(System.getProperty("user.dir"));
      words =
          List.of(
              setting("KINDRED_SSH", "ssh"),
              host,
              "cd " + directory + " && exec " + Shell.quote(words));
    }
    return new ProcessBuilder(words)
        .redirectOutput(Redirect.INHERIT)
        .redirectError(Redirect.INHERIT)
        .start();
  }

  private static String setting(String variable, String otherwise) {
    return Objects.requireNonNullElse(System.getenv(variable), otherwise);
  }

  private static void introduce(ServerSocket server, List<String> addresses) {
    try (server) {
      MpjRendezvous.serve(server, addresses);
    } catch (IOException problem) {
      fail(problem);
    }
  }

  private static void fail(IOException problem) {
    Ranks.print("kindred: Cannot start the ranks: " + problem.getMessage());
    Runtime.getRuntime().halt(Failure.Kind.IO.exitCode());
  }

  /** Ranks that end in good order do so at once and with one code; any others are cut off. */
  private int supervise() {
    CompletableFuture<?>[] exits =
        ranks.stream().map(Process::onExit).toArray(CompletableFuture<?>[]::new);
    Process first = (Process) CompletableFuture.anyOf(exits).join();
    CompletableFuture.allOf(exits).completeOnTimeout(null, GRACE_SECONDS, TimeUnit.SECONDS).join();
    ranks.forEach(Process::destroyForcibly);
    if (first.exitValue() > Failure.Kind.IO.exitCode()) {
      Ranks.print(
          "kindred: Rank " + ranks.indexOf(first) + " died with status " + first.exitValue() + ".");
      return Failure.Kind.IO.exitCode();
    }
    return first.exitValue();
  }

  /** Never returns: the main thread halts this process once the ranks have stopped. */
  private void passOnSignal() {
    try {
      ranks.getFirst().getOutputStream().write(0);
      ranks.getFirst().getOutputStream().flush();
    } catch (IOException gone) {
      // The run is ending already.
    }
    new CompletableFuture<Void>().join();
  }
}
