package kindred.internal.cluster;

import static kindred.internal.cluster.Workspace.KINETIC;
import static kindred.internal.cluster.Workspace.SHOCK;
import static kindred.internal.cluster.Workspace.assertSameState;
import static kindred.internal.cluster.Workspace.with;
import static kindred.internal.cluster.Workspace.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import kindred.internal.casefile.Case;
import kindred.internal.mesh.Mesh;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Launcher;
import kindred.internal.parallel.Ranks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranks that are processes end with the bits of a single thread. */
class SameBitsTest {
  @TempDir Path directory;
  private Workspace work;

  @BeforeEach
  void enter() {
    work = new Workspace(directory);
  }

  private void assertAgreesWithOneRank(Launcher launcher, int ranks, List<String> words) {
    JsonObject expected = work.onThreads(1, "one", words);
    assertTrue(expected.get("steps").getAsInt() > 2);
    assertSameState(expected, work.onThreads(ranks, "threads", words));
    assertSameState(expected, work.on(launcher, ranks, "processes", words));
  }

  private static List<MeshPart> parts(List<String> words, int ranks) {
    List<String> assignments =
        words.stream().skip(1).map(word -> word.replace("--set=", "")).toList();
    Mesh mesh = Mesh.open(Case.load(words.getFirst(), assignments).mesh());
    return Ranks.threads(ranks, mesh::part);
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, 1", "OPEN_MPI, 2", "OPEN_MPI, 3", "OPEN_MPI, 7"})
  void withShocks(Launcher launcher, int ranks) {
    assertAgreesWithOneRank(launcher, ranks, SHOCK);
  }

  @Test
  void theLauncherReachesTheVectorKernels() {
    List<String> words = words("moving-vortex", "scheme.degree=3", "time.max_steps=3");
    List<String> waiting = List.of("env", "KINDRED_JAVA_OPTS=-Dkindred.kernels=vector");
    List<Object> kindred = Launcher.OPEN_MPI.kindred(directory, 2);
    Command.run(directory, waiting, kindred, "run", "--output", "vector", words).expect(0);
    assertEquals("vector", work.summary("vector").get("kernels").getAsString());
    assertSameState(work.onThreads(1, "one", words), work.summary("vector"));
  }

  /**
   * Without machine code, three steps are over before vector kernels would be ready in the
   * background.
   */
  @ParameterizedTest
  @CsvSource({"4, vector", "1, scalar"})
  void oneCoreWaitsForVectorKernelsButNotForEver(int lastTier, String kernels) {
    List<String> words = words("dmr", "scheme.degree=1", "time.max_steps=3");
    String flags =
        "-Dkindred.avx2=false -XX:ActiveProcessorCount=1 -XX:TieredStopAtLevel=" + lastTier;
    List<String> alone = List.of("env", "KINDRED_JAVA_OPTS=" + flags);
    List<Object> kindred = Launcher.OPEN_MPI.kindred(directory, 1);
    Command.run(directory, alone, kindred, "run", "--output", "alone", words).expect(0);
    assertEquals(kernels, work.summary("alone").get("kernels").getAsString());
    assertSameState(work.onThreads(1, "one", words), work.summary("alone"));
  }

  @Test
  void aRunGoesOnThroughEveryBackEnd() {
    List<String> restart = List.of("--restart", "auto");
    work.on(Launcher.MPICH, 3, "relay", with(KINETIC, "time.max_steps=2"));
    work.on(Launcher.MPJ, 2, "relay", with(KINETIC, "time.max_steps=4"), restart);
    assertEquals(4, work.checkpointed("relay"));
    work.onThreads(5, "relay", with(KINETIC, "time.max_steps=6"), restart);
    JsonObject relay = work.on(Launcher.OPEN_MPI, 2, "relay", KINETIC, restart);
    assertTrue(relay.get("steps").getAsInt() > 6);
    assertSameState(work.onThreads(1, "one", KINETIC), relay);
  }

  @Test
  void aPartitionedMeshServesItsOwnCountOfRanksAndOthers() {
    Path file = directory.resolve("parts.h5");
    Workspace.here("partition", "meshes/dmr-coarse.msh", "--parts", 3, "--output", file).expect(0);
    List<String> refined = with(SHOCK, "mesh.refine=1", "scheme.degree=1", "time.max_steps=4");
    JsonObject expected = work.onThreads(1, "one", refined);
    for (int ranks : new int[] {3, 2}) {
      assertSameState(
          expected,
          work.on(Launcher.OPEN_MPI, ranks, "on" + ranks, with(refined, "mesh.file=" + file)));
    }
  }

  @Test
  void moreRanksThanTriangles() {
    List<String> twoTriangles = words("four-quadrants", "mesh.cells=[1,1]");
    assertTrue(parts(twoTriangles, 3).stream().anyMatch(part -> part.elementCount() == 0));
    assertAgreesWithOneRank(Launcher.OPEN_MPI, 3, twoTriangles);
  }

  @Test
  void aRankWithNoBoundary() throws IOException {
    Path island = grid(2, (i, j) -> i % 3 > 0 && j % 3 > 0 ? 1 : 0, List.of());
    List<String> words = words("sod-2d", "mesh.file=" + island, "mesh.refine=1");
    assertTrue(
        IntStream.of(parts(words, 2).getLast().facePatch())
            .allMatch(patch -> patch == MeshPart.INTERIOR));
    assertAgreesWithOneRank(Launcher.OPEN_MPI, 2, words);
  }

  /** The square's four corners are one vertex, and each quadrant is a rank's. */
  @Test
  void aPeriodicCornerOnFourRanks() throws IOException {
    Path quadrants = grid(4, (i, j) -> i / 2 + 2 * (j / 2), List.of("--periodic=x,y"));
    List<String> words =
        words("moving-vortex", "mesh.file=" + quadrants, "scheme.degree=3", "time.end=0.3");
    assertTrue(parts(words, 4).stream().allMatch(part -> part.neighbours().size() == 3));
    assertAgreesWithOneRank(Launcher.OPEN_MPI, 4, words);
  }

  /**
   * A partitioned mesh of [-1, 1] squared, whose 4 x 4 cells go to the ranks that are asked for.
   */
  private Path grid(int parts, IntBinaryOperator owner, List<String> options) throws IOException {
    StringBuilder mesh = new StringBuilder("NDIME= 2\nNELEM= 32\n");
    StringBuilder owners = new StringBuilder();
    for (int cell = 0; cell < 16; cell++) {
      int corner = cell + cell / 4;
      mesh.append("5 %s %s %s\n".formatted(corner, corner + 1, corner + 6));
      mesh.append("5 %s %s %s\n".formatted(corner, corner + 6, corner + 5));
      owners.repeat(owner.applyAsInt(cell % 4, cell / 4) + "\n", 2);
    }
    mesh.append("NPOIN= 25\n");
    for (int vertex = 0; vertex < 25; vertex++) {
      mesh.append("%s %s\n".formatted(vertex % 5 * 0.5 - 1, Math.floorDiv(vertex, 5) * 0.5 - 1));
    }
    Path file = directory.resolve("grid.h5");
    Workspace.here(
            "partition",
            Files.writeString(directory.resolve("grid.su2"), mesh + "NMARK= 0\n"),
            List.of("--from", Files.writeString(directory.resolve("grid.epart"), owners)),
            List.of("--parts", parts, "--output", file, options))
        .expect(0);
    return file;
  }
}
