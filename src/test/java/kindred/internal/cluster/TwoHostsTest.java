package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Launcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One case on two hosts made of network namespaces, with only TCP between them. */
class TwoHostsTest {
  private static final Path TWO_HOSTS =
      Command.PROJECT.resolve("src/test/resources/cluster/two-hosts");
  private static final String HOSTS = "192.0.2.1,192.0.2.2";

  /** Far more than starting and ending the ranks takes. */
  private static final long LEAST_BYTES = 100_000;

  @TempDir Path directory;

  private void assertRunsOverTheCable(String backend, List<?> launcher) {
    Command.requireNamespaces(directory);
    Command.run(directory, "bash", TWO_HOSTS, launcher, "run", "--output=out", Workspace.SHOCK)
        .expect(0);
    Workspace work = new Workspace(directory);
    JsonObject summary = work.summary("out");
    assertEquals(backend, summary.get("backend").getAsString());
    assertEquals(2, summary.get("ranks").getAsInt());
    Workspace.assertSameState(work.onThreads(1, "one", Workspace.SHOCK), summary);
    long received = Long.parseLong(work.read("received-bytes").strip());
    assertTrue(received > LEAST_BYTES, received + " bytes");
  }

  @Test
  void openMpi() {
    Command.require("mpirun.openmpi");
    assertRunsOverTheCable(
        "mpi",
        List.of(
            List.of("mpirun.openmpi", "--allow-run-as-root", "--bind-to", "none", "--host", HOSTS),
            List.of("--mca", "pml", "ob1", "--mca", "btl", "self,tcp", "-n", 2, Command.KINDRED)));
  }

  /** The words that record every address that a command and its children bind. */
  private static List<String> tracing() {
    Launcher.requireMpj();
    Command.require("strace");
    return List.of("strace", "-f", "--seccomp-bpf", "-yy", "-e", "trace=bind", "-o", "binds");
  }

  private Set<String> boundTcpAddresses() {
    return Pattern.compile("bind\\(\\d+<TCP[^\"]*\"(?:::ffff:)?([^\"]*)\"")
        .matcher(new Workspace(directory).read("binds"))
        .results()
        .map(bind -> bind.group(1))
        .collect(Collectors.toSet());
  }

  @Test
  void mpjListensOnlyOnTheCable() {
    assertRunsOverTheCable(
        "mpj",
        List.of(tracing(), Command.KINDRED + "-mpj", "-n", 2, "--hosts", "localhost,192.0.2.2"));
    assertEquals(Set.of("192.0.2.1", "192.0.2.2"), boundTcpAddresses());
  }

  @Test
  void mpjOnOneHostListensOnlyOnLoopback() {
    Command.requireNamespaces(directory);
    List<Object> launcher =
        List.of(Command.KINDRED + "-mpj", "-n", 2, "--hosts", "localhost,192.0.2.1");
    Command.run(
            directory, "bash", TWO_HOSTS, tracing(), launcher, "run", "sod", "--set=mesh.cells=20")
        .expect(0);
    assertEquals(Set.of("127.0.0.1"), boundTcpAddresses());
  }
}
