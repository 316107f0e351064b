package kindred.internal.mesh;

import static kindred.internal.mesh.Meshes.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Meshes in the three coordinate planes, and meshes that are not plane. */
class PlaneTest {
  private static final List<String> POINTS = List.of("0 0", "2 0", "2.5 1", "0 1", "1 3");
  private static final List<String> CELLS = List.of("3 0 1 2 3 4", "2 0 4 3 5");

  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  /** The points with a third coordinate at the given position. */
  private static List<String> lifted(int axis, double level, double noise) {
    Random random = new Random(axis);
    List<String> points = new ArrayList<>();
    for (String point : POINTS) {
      List<String> words = new ArrayList<>(List.of(point.split(" ", -1)));
      words.add(axis, Double.toString(level + noise * random.nextDouble()));
      points.add(String.join(" ", words));
    }
    return points;
  }

  private List<Path> inEveryFormat(List<String> points) throws IOException {
    StringBuilder nodes = new StringBuilder("5 3\n");
    for (int i = 0; i < points.size(); i++) {
      nodes.append(i).append(' ').append(points.get(i)).append('\n');
    }
    write("a.ele", "3\n0 0 1 3\n1 1 2 3\n2 3 2 4\n");
    String su2 =
        "NDIME= 3\nNELEM= 2\n9 0 1 2 3\n5 3 2 4\nNPOIN= 5\n"
            + String.join("\n", points)
            + "\nNMARK= 0\n";
    return List.of(
        write("a.msh", Meshes.gmsh(points, CELLS)),
        write("a.su2", su2),
        write("a.node", nodes.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, 1e-7, taken for round-off",
    "2, 1000, 1e-4, taken for round-off",
    "1, 0, 0, x is the file's x and y is the file's z",
    "1, -3, 1e-9, x is the file's x and y is the file's z",
    "0, 7, 1e-9, x is the file's y and y is the file's z"
  })
  void everyPlaneGivesTheSameMesh(int axis, double level, double noise, String notice)
      throws IOException {
    MeshPart.Whole flat = Meshes.read(write("flat.msh", Meshes.gmsh(POINTS, CELLS))).whole();
    for (Path file : inEveryFormat(lifted(axis, level, noise))) {
      Mesh mesh = Meshes.open(file, 0);
      assertEquals(flat, mesh.whole());
      assertTrue(mesh.notices().getFirst().contains(notice), mesh.notices().toString());
    }
  }

  @Test
  void aReliefIsNotRoundOff() throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      for (Path file : inEveryFormat(lifted(axis, 3, 1e-4))) {
        assertRefused(() -> Meshes.read(file), "the mesh is 3D");
      }
    }
    List<String> onAMap = List.of("5e5 5e6 0", "500100 5e6 0", "5e5 5000100 0.01");
    Path file = write("map.msh", Meshes.gmsh(onAMap, List.of("2 0 1 2 3")));
    assertRefused(() -> Meshes.read(file), "leaves the plane z = 0.0");
  }

  private Path gmsh(String output, String options, String geometry) throws Exception {
    write("a.geo", geometry);
    Meshes.run(directory, ("gmsh a.geo " + options + " -o " + output).split(" ", -1));
    return directory.resolve(output);
  }

  private static String squareInXz() {
    return """
    Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {2, 0, 2}; Point(4) = {0, 0, 2};
    Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
    Curve Loop(1) = {1, 2, -3, -4}; Plane Surface(1) = {1};
    """;
  }

  @Test
  void periodicLinksAreJudgedWithinThePlane() throws Exception {
    String shifted = "Periodic Curve{3} = {1} Translate{0, 0, 2};\n";
    MeshPart mesh = Meshes.read(gmsh("a.msh", "-2", squareInXz() + shifted));
    Invariants.checkWhole(mesh);
    assertEquals(4, MeshInfo.of(mesh).sizes().getSum(), 1e-14);
    assertTrue(MeshInfo.of(mesh).vertices() > mesh.whole().vertices());
    String mirrored = "Periodic Curve{3} = {1} Affine{1,0,0,0, 0,1,0,0, 0,0,-1,2, 0,0,0,1};\n";
    Path file = gmsh("b.msh", "-2", squareInXz() + mirrored);
    assertRefused(() -> Meshes.read(file), "a rotation or a reflection");
  }

  @Test
  void anExportThatDroppedZIsExplained() throws Exception {
    String names = "Physical Curve(1) = {1:4}; Physical Surface(2) = {1};\n";
    Path file = gmsh("a.su2", "-2", squareInXz() + names);
    assertRefused(() -> Meshes.read(file), "the same y", "dropped z", ".msh");
  }

  @ParameterizedTest
  @CsvSource({"a.msh, -3", "a.msh, -2", "a.su2, -3"})
  void aLayerOneCellThickIsToldWhatToExport(String name, String dimension) throws Exception {
    String layer = "Extrude{0, 0.1, 0} { Surface{1}; Layers{1}; Recombine; }\n";
    Path file = gmsh(name, dimension, squareInXz() + layer);
    assertRefused(() -> Meshes.read(file), "one cell thick", "front face");
  }
}
