package kindred.internal.mesh;

import static kindred.internal.mesh.Meshes.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Hdf5Writer;
import kindred.internal.hdf5.Layout;
import kindred.internal.hdf5.Type;
import kindred.internal.parallel.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionTest {
  private static final Path SQUARE = Path.of("meshes/square-1.msh");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void partsAgreeWithTheWhole(int ranks) {
    for (Mesh mesh :
        List.of(
            Meshes.interval(1, 0, "x"),
            Meshes.interval(5, 0),
            Meshes.interval(30, 6, "x"),
            Meshes.rectangle(1, 1, 0),
            Meshes.rectangle(1, 1, 0, "x", "y"),
            Meshes.rectangle(2, 2, 0, "x", "y"),
            Meshes.rectangle(1, 40, 0, "x", "y"),
            Meshes.rectangle(1, 1, 6, "y"),
            Meshes.open(SQUARE, 1),
            Meshes.open(Path.of("meshes/dmr-coarse.msh"), 0))) {
      Invariants.checkParts(mesh, mesh.undivided(), ranks);
    }
  }

  @Test
  void partsThatTouchInOneBoundaryPointAreNeighbours() throws IOException {
    String bowTie =
        Meshes.gmsh(
            List.of("0 0", "-1 -1", "-1 1", "1 -1", "1 1"), List.of("2 0 1 2 3", "2 0 1 4 5"));
    Mesh mesh = Meshes.open(Files.writeString(directory.resolve("tie.msh"), bowTie), 0);
    MeshPart first = Invariants.checkParts(mesh, mesh.undivided(), 2).getFirst();
    assertEquals(1, first.neighbours().getFirst().vertices().length);
  }

  @Test
  void aCoarseMeshIsRefinedBeforeItIsCut() {
    for (PartSize part : Meshes.rectangle(1, 1, 8).partSizes(7)) {
      assertEquals(131072 / 7.0, (double) part.elements(), 0.02 * 131072 / 7);
    }
  }

  @Test
  void billionsOfElementsAreMeasuredWithoutBeingMade() {
    List<PartSize> parts = Meshes.open(Path.of("meshes/dmr.msh"), 10).partSizes(512);
    assertEquals(19197L << 20, parts.stream().mapToLong(PartSize::elements).sum());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6, 7})
  void aPartitionedFileGivesTheSameBitsOnAnyNumberOfRanks(int ranks) {
    Path file = directory.resolve("six parts é.h5");
    Partition.Result result = new Partition(SQUARE, List.of()).writeBest(6, file);
    for (int refine = 0; refine < 3; refine++) {
      Invariants.checkParts(
          Meshes.open(file, refine, "x"), Meshes.open(SQUARE, refine).undivided(), ranks);
    }
    assertEquals(result.parts(), Meshes.open(file, 0).partSizes(6));
  }

  @Test
  void aFileMayHaveEmptyPartsNamesAndOneDimension() throws IOException {
    String line =
        Meshes.gmsh(List.of("0 0", "1 0", "3 0"), List.of("15 4 1", "1 0 2 1", "1 0 2 3"));
    Path source = Files.writeString(directory.resolve("line.msh"), line);
    Path file = directory.resolve("line.h5");
    new Partition(source, List.of()).writeBest(5, file);
    Invariants.checkParts(Meshes.open(file, 1), Meshes.open(source, 1).undivided(), 5);
    assertEquals(List.of(List.of(), List.of("4")), Meshes.open(file, 0).whole().patches());
    assertRefused(() -> Meshes.open(file, 0, "x"), "--periodic x");
  }

  @Test
  void metisIsBalancedAndCutsLessThanTheCurve() {
    Partition mesh = new Partition(Path.of("meshes/dmr.msh"), List.of());
    Partition.Result metis = mesh.writeBest(16, directory.resolve("metis.h5"));
    assumeTrue(metis.method().equals("METIS"), "METIS is not installed");
    for (PartSize part : metis.parts()) {
      assertEquals(19197 / 16.0, (double) part.elements(), 12);
    }
    assertTrue(cut(metis) < 0.8 * cut(mesh.writeAlongCurve(16, directory.resolve("curve.h5"))));
  }

  private static double cut(Partition.Result result) {
    return result.parts().stream()
        .flatMap(part -> part.neighbours().stream())
        .mapToDouble(shared -> shared.faces() / 2.0)
        .sum();
  }

  @Test
  void anEpartFileFollowsTheOrderOfTheMeshFile() throws IOException {
    String strip =
        Meshes.gmsh(
            List.of("0 0", "1 0", "2 0", "0 1", "1 1"),
            List.of("2 0 2 3 5", "2 0 1 2 4", "2 0 2 5 4"));
    Partition mesh = new Partition(Files.writeString(directory.resolve("s.msh"), strip), List.of());
    Path epart = directory.resolve("s.epart.2");
    Path file = directory.resolve("s.h5");
    mesh.writeAsListed(Files.writeString(epart, "0\r\n1\r\n1"), 2, file);
    MeshPart first = Ranks.threads(2, Meshes.open(file, 0)::part).getFirst();
    assertEquals("[1.0, 0.0, 2.0, 0.0, 1.0, 1.0]", Arrays.toString(first.corners()));
    assertRefused(() -> mesh.writeAsListed(Files.writeString(epart, "0\n1\n"), 2, file), "2 lines");
    assertRefused(() -> mesh.writeAsListed(Files.writeString(epart, "0\n2\n1"), 2, file), "line 2");
    assertRefused(() -> mesh.writeAsListed(Files.writeString(epart, "0 1 1 0"), 2, file), "more");
  }

  @Test
  void aFileOfVersionOneStillOpens() {
    Mesh stored = Meshes.open(Meshes.fixture("channel-v1.h5"), 1);
    Invariants.checkParts(stored, Meshes.open(Meshes.fixture("channel-41.msh"), 1).undivided(), 3);
    assertEquals(List.of("left", "right"), stored.periodicNames());
  }

  @Test
  void aNewerVersionAndAnotherFormatAreRefused() {
    Path file = directory.resolve("other.h5");
    Layout newer = new Layout("kindred-mesh", 2).dataset("/x", Type.INT32, 1);
    Hdf5Writer.write(Ranks.single(), file, newer, _ -> {});
    assertRefused(() -> Meshes.open(file, 0), "version 2");
    Layout other = new Layout("kindred-other", 1).dataset("/x", Type.INT32, 1);
    Hdf5Writer.write(Ranks.single(), file, other, _ -> {});
    assertRefused(() -> Meshes.open(file, 0), "not a kindred-mesh");
  }

  @Test
  void aDamagedFileIsRefusedOrReadsAsBefore() throws IOException {
    byte[] good = Files.readAllBytes(Meshes.fixture("channel-v1.h5"));
    MeshPart whole = Meshes.read(Meshes.fixture("channel-v1.h5"));
    Random random = new Random(7);
    Path file = directory.resolve("damaged.h5");
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] bytes =
          Arrays.copyOf(good, trial % 10 == 0 ? 1 + random.nextInt(good.length) : good.length);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, bytes);
      try {
        Invariants.checkParts(Meshes.open(file, 0), whole, 1 + trial % 3);
      } catch (Failure failure) {
        assertTrue(failure.getMessage().contains("damaged.h5"), failure.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 100, "refused " + refused);
  }
}
