package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Command.Result;
import kindred.internal.parallel.Shell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs in a real SLURM of one node. */
class SlurmTest {
  private static final Path LOCAL_CLUSTER = Command.PROJECT.resolve("slurm/local-cluster");
  private static final List<String> MPI_ON_ONE_NODE =
      List.of("env", "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader");

  /** Cuts a requeued job's wait short. SLURM loses one that starts in the second of its requeue. */
  private static final String HURRY =
      "sleep 0.3; for job in $(squeue -h -t PD -o '%i %r' | grep BeginTime | cut -d' ' -f1); do"
          + " sleep 2; scontrol update job=$job starttime=now; done";

  @TempDir static Path cluster;
  @TempDir Path directory;

  @BeforeAll
  static void startSlurm() {
    Command.require("slurmctld", "slurmd", "munged", "sbatch", "mpirun.openmpi");
    Command.requireNamespaces(cluster);
    Command.run(cluster, LOCAL_CLUSTER, "start", cluster, 2).expect(0);
  }

  @AfterAll
  static void stopSlurm() {
    Command.run(cluster, LOCAL_CLUSTER, "stop", cluster).expect(0);
  }

  private Result inCluster(Object... words) {
    return Command.run(directory, LOCAL_CLUSTER, "exec", cluster, MPI_ON_ONE_NODE, List.of(words));
  }

  /** Returns the logs of the jobs. */
  private String awaitEmptyQueue(String output) {
    inCluster("sh", "-c", "while [ -n \"$(squeue -h)\" ]; do " + HURRY + "; done").expect(0);
    return Command.run(directory, "sh", "-c", "tail -v -n 30 \"$1\"/slurm-*.out", "sh", output)
        .output();
  }

  @Test
  void aJobNearItsLimitGoesOn() {
    String output = "résultats '$(touch pwned)' %j";
    inCluster(
            Command.KINDRED,
            "submit",
            Workspace.ENDLESS,
            "--ranks=2",
            "--output",
            output,
            "--time=1m",
            "--margin=57s",
            "--overwrite",
            "--sbatch=--export=NONE",
            "--launcher=" + String.join(" ", MPI_ON_ONE_NODE) + " srun --mpi=pmix",
            "--max-jobs=2")
        .expect(0);
    String logs = awaitEmptyQueue(output);
    assertEquals(2, logs.lines().filter(line -> line.startsWith("Stopped")).count(), logs);
    assertTrue(
        logs.contains("Continuing from step") && logs.contains("Not finished after 2 jobs"), logs);
    Workspace work = new Workspace(directory);
    assertEquals("mpi", work.summary(output).get("backend").getAsString());
    assertEquals("walltime", work.summary(output).get("reason").getAsString());
    work.assertStoppedOnCourse(output, Workspace.ENDLESS);
    assertFalse(Files.exists(directory.resolve("pwned")));
    assertEquals(
        1,
        inCluster(Command.KINDRED, "submit", "sod", "--output", output)
            .expect(2)
            .linesWith("--restart auto"));
  }

  /** Writes a job script whose ranks are a shell script, and gives it to sbatch. */
  private String chain(String rank, List<String> options, String... sbatchOptions)
      throws IOException {
    String script =
        Workspace.here(
                "submit", "sod", "--dry-run", "--output=out", "--launcher=bash rank", options)
            .expect(0)
            .output();
    Files.writeString(
        directory.resolve("job"), script.replaceFirst("(?m)^directory=.*", "directory=."));
    Files.writeString(
        directory.resolve("rank"),
        """
        mkdir -p out
        echo "$SLURM_JOB_NAME $SLURM_NTASKS ${*:6}" >>starts
        echo '"reason": "walltime"' >out/summary.json
        """
            + rank);
    String path = "PATH=" + directory + "/bin:" + System.getenv("PATH");
    inCluster(path, "sbatch", List.of(sbatchOptions), "job").expect(0);
    return awaitEmptyQueue(".");
  }

  private List<String> starts() {
    return new Workspace(directory).read("starts").lines().toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--requeue", "--no-requeue"})
  void optionsOnTheCommandLineOfSbatchHoldForTheNextJob(String requeue) throws IOException {
    String logs =
        chain(
            "date +%N >out/checkpoint-1.h5",
            List.of("--overwrite", "--max-jobs=2", "--sbatch=--export=NONE"),
            requeue,
            "--job-name=mine",
            "--ntasks=2",
            "--time=9");
    assertLinesMatch(
        List.of(
            "mine 2 --overwrite --walltime 00:0[34]:.. -- sod",
            "mine 2 --restart auto --walltime 00:0[34]:.. -- sod"),
        starts(),
        logs);
  }

  @Test
  void aRequeuedJobKeepsItsRestartFileUntilItHasACheckpointOfItsOwn() throws IOException {
    Files.createDirectories(directory.resolve("out"));
    Files.writeString(directory.resolve("out/checkpoint-9.h5"), "of an earlier run");
    Path file = Files.writeString(directory.resolve("begin.h5"), "");
    String logs =
        chain(
            """
            [ "$SLURM_RESTART_COUNT" != 1 ] || touch out/checkpoint-1.h5
            [ "$SLURM_RESTART_COUNT" = 2 ] || { scontrol requeue "$SLURM_JOB_ID"; exit 1; }
            """,
            List.of("--restart=" + file, "--max-jobs=1"));
    assertLinesMatch(
        List.of(".*begin.h5 .*", ".*begin.h5 .*", ".* --restart auto .*"), starts(), logs);
  }

  @Test
  void aFailingSqueueDoesNotEndTheChain() throws IOException {
    Path bin = Files.createDirectories(directory.resolve("bin"));
    Files.copy(Path.of("/bin/false"), bin.resolve("squeue"));
    Files.copy(Path.of("/bin/true"), bin.resolve("sleep"));
    String logs = chain("", List.of("--max-jobs=2", "--time=30m", "--margin=30s"));
    assertLinesMatch(
        List.of("sod 1 --walltime 00:29:.*", "sod 1 --restart auto --walltime 00:29:.*"),
        starts(),
        logs);
    assertTrue(logs.contains("squeue does not tell the time left"), logs);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void commandsInAnInteractiveShellAreOrdinaryProcesses(int tasks) throws IOException {
    Command.require("script");
    Files.writeString(
        directory.resolve("typed"),
        """
        k=%s
        $k --version && $k run sod --output=a && $k run sod --output=b --ranks=2; exit
        """
            .formatted(Shell.quote(Command.KINDRED.toString())));
    String shell = "srun --mpi=pmix -n " + tasks + " --pty bash --norc";
    Result result = inCluster("sh", "-c", "script -qec \"$0\" /dev/null <typed", shell).expect(0);
    assertEquals(2, result.linesWith("Finished at"), result.output());
    assertEquals("threads", new Workspace(directory).summary("b").get("backend").getAsString());
  }

  @Test
  void onlyACommandThatSolvesJoinsMpi() {
    String commands =
        "[ $SLURM_PROCID = 1 ] || \"$0\" --version; \"$0\" cases >/dev/null && \"$0\" run sod";
    inCluster("srun", "--mpi=pmix", "-n", 2, "sh", "-c", commands, Command.KINDRED).expect(0);
    assertEquals(
        "mpi", new Workspace(directory).summary("sod-output").get("backend").getAsString());
  }

  @Test
  void aRefusedJobLeavesNoScript() {
    Result result = inCluster(Command.KINDRED, "submit", "sod", "--partition=absent").expect(2);
    assertEquals(1, result.linesWith("did not accept"), result.output());
    assertFalse(Files.exists(directory.resolve("sod-output").resolve(JobScript.FILE)));
  }

  @Test
  void aStudyRunsAsOneJob() {
    inCluster(
            Command.KINDRED,
            "scaling",
            "sod",
            "--submit",
            "--ranks=1,2,64",
            "--measure-up-to=2",
            "--seconds=0.1")
        .expect(0);
    String logs = awaitEmptyQueue("sod-scaling");
    assertTrue(logs.contains("Measured: mpi on one host"), logs);
    List<String> rows =
        new Workspace(directory).read("sod-scaling/scaling.csv").lines().skip(1).toList();
    assertEquals(
        List.of("1,measured", "2,measured", "64,model"),
        rows.stream().map(row -> row.replaceFirst("([a-z]),.*", "$1")).toList());
  }
}
