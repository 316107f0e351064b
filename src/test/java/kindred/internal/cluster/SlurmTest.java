package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Command.Result;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs in a real SLURM of one node. */
class SlurmTest {
  private static final Path LOCAL_CLUSTER = Command.PROJECT.resolve("slurm/local-cluster");
  private static final List<String> MPI_ON_ONE_NODE =
      List.of("env", "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader");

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
    inCluster("sh", "-c", "while [ -n \"$(squeue -h)\" ]; do sleep 0.3; done").expect(0);
    return Command.run(directory, "sh", "-c", "tail -v -n 30 \"$1\"/slurm-*.out", "sh", output)
        .output();
  }

  @Test
  void aJobNearItsLimitGoesOnInANewJob() {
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
            "--max-jobs=2")
        .expect(0);
    String logs = awaitEmptyQueue(output);
    assertEquals(2, logs.lines().filter(line -> line.startsWith("==>")).count(), logs);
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
