package kindred.internal.parallel;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The ways to start ranks as processes. Each skips the test where it is not installed. */
public enum Launcher {
  OPEN_MPI,
  MPICH,
  MPJ;

  static final String MPJ_JARS = "/usr/share/mpj/lib/mpj.jar:/usr/share/java/log4j-1.2.jar";
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** Ranks that listen on sockets get a network of their own. */
  static final List<String> PRIVATE_NETWORK =
      List.of("unshare", "-n", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh");

  public String backend() {
    return this == MPJ ? "mpj" : "mpi";
  }

  /** The words that start Kindred's command line on some ranks. */
  public List<Object> kindred(Path directory, int ranks) {
    return this == MPJ
        ? List.of(mpj(directory), Command.KINDRED + "-mpj", "-n", ranks)
        : List.of(any(directory, ranks), Command.KINDRED);
  }

  /** The words that start whatever follows them on some ranks. */
  public List<Object> any(Path directory, int ranks) {
    return switch (this) {
      case OPEN_MPI -> {
        Command.require("mpirun.openmpi");
        yield List.of(
            "mpirun.openmpi",
            "--allow-run-as-root",
            "--oversubscribe",
            "--bind-to",
            "none",
            "--mca",
            "btl",
            "self,vader",
            "--mca",
            "pml",
            "ob1",
            "-n",
            ranks);
      }
      case MPICH -> {
        Command.require("mpirun.mpich");
        yield List.of("env", "UCX_TLS=sm,self", "mpirun.mpich", "-n", ranks);
      }
      case MPJ ->
          List.of(
              mpj(directory),
              JAVA,
              "-cp",
              "%s/target/classes".formatted(Command.PROJECT),
              MpjRun.class.getName(),
              ranks,
              "localhost",
              "MPJ_HOME=/usr/share/mpj");
    };
  }

  /** The words that run a command where the kernel reports this setting, or none if it is null. */
  static List<String> withHugePages(Path directory, String setting) {
    Command.requireNamespaces(directory);
    String folder = "/sys/kernel/mm/transparent_hugepage";
    assumeTrue(Files.isDirectory(Path.of(folder)), "needs " + folder);
    String write = setting == null ? "" : " && echo '%s' >%s/enabled".formatted(setting, folder);
    return List.of(
        "unshare",
        "-m",
        "sh",
        "-c",
        "mount -t tmpfs none " + folder + write + " && exec \"$@\"",
        "sh");
  }

  public static void requireMpj() {
    for (String jar : MPJ_JARS.split(":", -1)) {
      assumeTrue(Files.exists(Path.of(jar)), jar + " is not installed");
    }
  }

  private static List<String> mpj(Path directory) {
    requireMpj();
    Command.requireNamespaces(directory);
    return PRIVATE_NETWORK;
  }
}
