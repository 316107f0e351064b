package kindred.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.List;
import kindred.internal.parallel.Command.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Ranks as processes, under real launchers. */
class ProcessesTest {
  static final List<Object> PROGRAM =
      List.of(
          Launcher.JAVA,
          "@" + Command.PROJECT.resolve("scripts/jvm.options"),
          "-cp",
          System.getProperty("java.class.path") + ":" + Launcher.MPJ_JARS,
          RankProgram.class.getName());

  @TempDir Path directory;

  private Result run(Launcher launcher, int ranks, String task) {
    return Command.run(directory, launcher.any(directory, ranks), PROGRAM, task);
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, 1", "OPEN_MPI, 6", "MPICH, 3", "MPJ, 1", "MPJ, 3"})
  void keepsTheContract(Launcher launcher, int ranks) {
    Result result = run(launcher, ranks, "contract").expect(0);
    assertEquals(
        ranks, result.linesWith("passed on " + launcher.backend() + " " + ranks), result.output());
  }

  @Test
  void nativeMpiAllocatesNothing() {
    Result result = run(Launcher.OPEN_MPI, 2, "allocation").expect(0);
    assertEquals(2, result.linesWith("bytes per round: 0"), result.output());
  }

  @ParameterizedTest
  @EnumSource
  void oneFailingRankEndsEveryRankWithItsCodeAndOneMessage(Launcher launcher) {
    List<String> reportingTheCode = List.of("sh", "-c", "\"$@\"; echo \"exit code $?\"", "sh");
    Result result =
        Command.run(directory, launcher.any(directory, 3), reportingTheCode, PROGRAM, "alone");
    assertEquals(3, result.linesWith("exit code 3"), result.output());
    assertEquals(1, result.linesWith("failure:"), result.output());
    assertEquals(1, result.linesWith("rank 1 alone"), result.output());
  }

  @ParameterizedTest
  @EnumSource
  void aFailureOfAllRanksIsReportedOnce(Launcher launcher) {
    Result result = run(launcher, 2, "together").expect(2);
    assertEquals(1, result.linesWith("failure:"), result.output());
  }

  @ParameterizedTest
  @EnumSource
  void aKilledRankEndsAll(Launcher launcher) {
    assertNotEquals(0, run(launcher, 2, "killed").exitCode());
  }

  @Test
  void aFailingRankEndsRanksThatNeverCommunicate() {
    Result result = run(Launcher.OPEN_MPI, 2, "deaf").expect(3);
    assertEquals(1, result.linesWith("rank 1 alone"), result.output());
  }

  @Test
  void theLibraryOfAnotherMpiIsRefused() {
    Command.require("mpirun.mpich");
    Result result =
        Command.run(
                directory,
                Launcher.OPEN_MPI.any(directory, 2),
                List.of("env", "UCX_TLS=sm,self", "KINDRED_MPI_LIBRARY=libmpich.so.12"),
                PROGRAM,
                "contract")
            .expect(4);
    assertEquals(
        1, result.linesWith("started 2 ranks, but libmpich.so.12 sees 1"), result.output());
  }

  @Test
  void srunWithoutMpiIsRefused() {
    List<String> task = List.of("env", "SLURM_STEP_NUM_TASKS=2", "SLURM_PROCID=0");
    Result result = Command.run(directory, task, PROGRAM, "contract").expect(4);
    assertEquals(1, result.linesWith("--mpi=pmix"), result.output());
  }
}
