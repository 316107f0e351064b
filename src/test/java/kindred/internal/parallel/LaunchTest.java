package kindred.internal.parallel;

import static kindred.internal.parallel.ProcessesTest.PROGRAM;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.parallel.Command.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launchers, libraries and settings that sites have. */
class LaunchTest {
  /** Where scripts/setup puts it. */
  private static final Path MPICH_5 =
      Path.of(
          System.getenv().getOrDefault("XDG_DATA_HOME", System.getenv("HOME") + "/.local/share"),
          "kindred/mpich-5");

  @TempDir Path directory;

  private Result isolated(Object... words) {
    Command.requireNamespaces(directory);
    return Command.run(
        directory, Launcher.PRIVATE_NETWORK, "env", "UCX_TLS=sm,self", List.of(words));
  }

  @ParameterizedTest
  @CsvSource({
    "HOME=/, alone",
    "PMI_PORT=localhost:1 PMI_ID=3, 3 of -1",
    "PMI_PORT=localhost:1, 0 of -1",
    "PALS_RANKID=2, 2 of -1",
    "PALS_RANKID=2 PMI_RANK=2 PMI_SIZE=8, 2 of 8",
    "PMIX_RANK=5, 5 of -1",
    "PMIX_RANK=5 KINDRED_MPI=off, alone",
    "PMIX_RANK=5 SLURM_STEP_NUM_TASKS=6 PMIX_NAMESPACE=slurm.pmix.1.0, 5 of 6",
    "PMIX_RANK=5 SLURM_STEP_NUM_TASKS=1 PMIX_NAMESPACE=prterun-a@1, 5 of -1",
    "PMIX_RANK=0 SLURM_STEP_NUM_TASKS=1 SLURM_TASK_PID=1, alone",
    "PMI_RANK=1 PMI_SIZE=2 MPI_LOCALNRANKS=2 SLURM_STEP_NUM_TASKS=1, 1 of 2",
    "SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=1 KINDRED_MPI=off, alone"
  })
  void readsItsPlaceFromTheLaunchersVariables(String variables, String place) {
    Map<String, String> environment = new HashMap<>();
    for (String assignment : variables.split(" ", -1)) {
      String[] parts = assignment.split("=", 2);
      environment.put(parts[0], parts[1]);
    }
    assertEquals(
        place, Launch.detect(environment).map(l -> l.rank() + " of " + l.size()).orElse("alone"));
  }

  @Test
  void joinsALauncherThatGivesOnlyAPort() {
    Command.require("mpirun.mpich");
    Result result = isolated("mpirun.mpich", "-pmi-port", "-n", 2, PROGRAM, "contract").expect(0);
    assertEquals(2, result.linesWith("passed on mpi 2"), result.output());
  }

  @Test
  void joinsALauncherThatGivesOnlyPmix() {
    List<String> hiding =
        List.of("env", "-u", "OMPI_COMM_WORLD_SIZE", "-u", "OMPI_COMM_WORLD_RANK");
    Result result =
        Command.run(directory, Launcher.OPEN_MPI.any(directory, 2), hiding, PROGRAM, "contract");
    assertEquals(2, result.expect(0).linesWith("passed on mpi 2"), result.output());
  }

  @Test
  void ranksThatTheLibraryDoesNotConnectAreRefused() {
    Command.require("mpirun.mpich");
    Result result = isolated("PALS_RANKID=1", "PALS_LOCAL_SIZE=4", Command.KINDRED, "run", "sod");
    assertEquals(1, result.expect(4).linesWith("started at least 4 ranks"), result.output());
  }

  @ParameterizedTest
  @CsvSource({
    "libmpi_abi.so.1, contract, 0, passed on mpi 3, 3",
    "libmpi_abi.so.1, alone, 3, rank 1 alone, 1",
    "libmpi.so.12, contract, 0, passed on mpi 3, 3"
  })
  void runsOnBothInterfacesOfMpich5(String name, String task, int code, String line, int lines) {
    Path library = MPICH_5.resolve("lib").resolve(name);
    assumeTrue(Files.exists(library), "scripts/setup --tests installs MPICH 5 where conda is");
    Result result =
        isolated(
            "KINDRED_MPI_LIBRARY=" + library,
            MPICH_5.resolve("bin/mpiexec"),
            "-n",
            3,
            PROGRAM,
            task);
    assertEquals(lines, result.expect(code).linesWith(line), result.output());
  }

  @Test
  void aRankThatFailsBeforeItJoinsEndsTheOthersAndIsHeard() {
    String lastRankLacksTheCase =
        "exec \"$0\" run \"$([ $PMI_RANK = 0 ] && echo sod || echo absent.toml)\"";
    Result result =
        Command.run(
            directory,
            Launcher.MPICH.any(directory, 2),
            "sh",
            "-c",
            lastRankLacksTheCase,
            Command.KINDRED);
    assertEquals(1, result.expect(2).linesWith("absent.toml"), result.output());
  }

  @Test
  void theJvmsWarningsStayOutOfStandardOutput() throws IOException {
    Result result =
        Command.run(
                directory,
                Launcher.withHugePages(directory, "always madvise [never]"),
                List.of("env", "KINDRED_JAVA_OPTS=-XX:+UseTransparentHugePages"),
                List.of("sh", "-c", "\"$0\" cases sod >mine.toml", Command.KINDRED))
            .expect(0);
    assertTrue(result.linesWith("warning") > 0, result.output());
    assertEquals(
        Files.readString(Path.of("cases/sod.toml")),
        Files.readString(directory.resolve("mine.toml")));
  }
}
