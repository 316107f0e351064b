package kindred.internal.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
  private static final Map<String, Long> CHANNEL = Map.of("lower wall", 4L, "walls", 8L);

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-format msh22",
        "-format msh22 -bin",
        "-format msh22 -part 3",
        "-format msh22 -bin -part 3 -part_ghosts",
        "-format msh22 -save_parametric",
        "-format msh22 -order 3",
        "-format msh41",
        "-format msh41 -bin",
        "-format msh41 -part 3",
        "-format msh41 -bin -part 3 -part_ghosts",
        "-format msh41 -save_all -save_parametric",
        "-format msh41 -order 2",
        "-format msh41 -bin -order 7",
        "-format msh41 -order 4 -setnumber incomplete 1"
      })
  void everyWayThatGmshSavesGivesTheSameMesh(String options) throws Exception {
    Files.copy(Meshes.fixture("channel.geo"), directory.resolve("channel.geo"));
    Meshes.run(directory, ("gmsh -2 channel.geo -o out.msh " + options).split(" ", -1));
    Mesh source = Meshes.open(directory.resolve("out.msh"), 0);
    MeshPart mesh = source.undivided();
    Invariants.checkWhole(mesh);
    assertEquals(2, MeshInfo.of(mesh).sizes().getSum(), 1e-14);
    assertEquals(CHANNEL, MeshInfo.of(mesh).boundaries());
    assertEquals(List.of("left", "right"), source.periodicNames());
    assertEquals(0, mesh.whole().vertices() - mesh.whole().faces() + mesh.whole().elements());
    String notices = String.join("\n", source.notices());
    assertEquals(options.contains("order"), notices.contains("by their corners"), notices);
    assertTrue(notices.contains("no boundary condition: middle"), notices);
  }

  @ParameterizedTest
  @CsvSource({
    "pyfr-couette-flow.msh, 84, 1.999999999998, '{bcwalllower=8, bcwallupper=8}'",
    "mfem-compass.msh, 16, 2.828427124749,",
    "firedrake-p2d_xy.msh, 294, 0.3, {}",
    "firedrake-square_binary.msh, 2, 1,",
    "firedrake-square_with_embedded_line.msh, 250, 1, '{1=10, 2=10, 3=10, 4=10}'",
    "firedrake-broken_rogue_point.msh, 4, 0.25, {default=4}",
    "petsc-square_bin_physnames.msh, 242, 1,",
    "petsc-square_periodic_bin.msh, 180, 100, {}",
    "skfem-annulus.msh, 98, 0.735267103881, '{exter=15, inter=7}'",
    "skfem-quadratic_tri.msh, 119, 0.775665717076, {default=23}",
    "skfem-oriented_squares.msh, 266, 1, {default=40}",
    "skfem-cylinder_stokes.msh, 293, 48.4504709374,",
    "freefem-circle.msh, 970, 3.13654849055,",
    "su2-naca0012_5deg.su2, 6814, 239.917811632,"
        + " '{airfoil=128, inlet=39, lower_wall=49, outlet=39, upper_wall=49}'",
    "triangle-A.1.ele, 29, 0.08412736, {1=29}",
    "triangle-A.1.node, 29, 0.08412736, {1=29}"
  })
  void publicMeshesHaveThePublishedArea(String name, int triangles, double area, String names) {
    Mesh source = Meshes.open(Meshes.shared(name), 0);
    MeshPart mesh = source.undivided();
    Invariants.checkWhole(mesh);
    Invariants.checkParts(source, mesh, 3);
    assertEquals(triangles, mesh.elementCount());
    assertFalse(source.notices().toString().matches(".*(plate|pieces).*"));
    assertEquals(area, MeshInfo.of(mesh).sizes().getSum(), 1e-11 * area);
    if (names != null) {
      assertEquals(names, MeshInfo.of(mesh).boundaries().toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"channel-22.msh", "channel-41.msh", "square.su2", "square.node"})
  void textAsEditorsSaveItReadsTheSame(String name) throws IOException {
    List<UnaryOperator<String>> habits =
        List.of(
            text -> "\357\273\277" + text,
            text -> text.replace("\n", "\r\n"),
            text -> text.replace("\n", "\r"),
            text -> text.replace("\n", " \t\n"),
            text -> text.replace("\n", "\n\n  "),
            text -> text.replaceAll("(?<=\\d) ", "\t"),
            String::strip);
    Files.copy(Meshes.fixture("square.ele"), directory.resolve("é square.ele"));
    MeshPart.Whole clean = Meshes.read(Meshes.fixture(name)).whole();
    for (UnaryOperator<String> habit : habits) {
      String text = habit.apply(Files.readString(Meshes.fixture(name), ISO_8859_1));
      Path file = Files.writeString(directory.resolve("é " + name), text, ISO_8859_1);
      assertEquals(clean, Meshes.read(file).whole());
    }
  }

  @Test
  void namesMayBeUtf8OrLatin1() throws IOException {
    String text = Files.readString(Meshes.fixture("channel-22.msh")).replace("walls", "côté");
    Path utf8 = Files.writeString(directory.resolve("a.msh"), text);
    Path latin = Files.writeString(directory.resolve("b.msh"), text, ISO_8859_1);
    for (Path file : List.of(utf8, latin)) {
      assertEquals(8, MeshInfo.of(Meshes.read(file)).boundaries().get("côté"));
    }
  }

  @Test
  void su2MayHaveCommentsQuadrilateralsAndAnAppendix() {
    MeshInfo info = MeshInfo.of(Meshes.read(Meshes.fixture("square.su2")));
    assertEquals(1, info.sizes().getSum());
    assertEquals(Map.of("far field", 2L, "wall", 2L, "default", 2L), info.boundaries());
  }

  @Test
  void triangleNamesEdgesByNodesUnlessItHasSegments() throws IOException {
    for (String name : List.of("square.node", "square.ele")) {
      Files.copy(Meshes.fixture(name), directory.resolve(name));
    }
    Mesh byNodes = Meshes.open(directory.resolve("square.ele"), 0);
    assertEquals(
        Map.of("1", 1L, "2", 1L, "default", 2L), MeshInfo.of(byNodes.undivided()).boundaries());
    assertTrue(byNodes.notices().getFirst().contains(".poly"));
    Files.writeString(
        directory.resolve("square.poly"), "0 2 0 1\n4 1\n0 0 1 1\n1 1 2 7\n2 2 3 2\n3 3 0 7\n0\n");
    assertEquals(
        Map.of("1", 1L, "2", 1L, "7", 2L),
        MeshInfo.of(Meshes.read(directory.resolve("square.ele"))).boundaries());
  }

  @Test
  void aDartIsSplitAlongItsInnerDiagonal() throws IOException {
    String dart = Meshes.gmsh(List.of("0 0", "10 -1", "9 0", "10 1"), List.of("3 0 1 2 3 4"));
    MeshPart mesh = Meshes.read(Files.writeString(directory.resolve("dart.msh"), dart));
    assertEquals(9, MeshInfo.of(mesh).sizes().getSum());
  }

  @ParameterizedTest
  @CsvSource({
    "0 0;1 0;0 1;1 0;1 1;0 1, 2 0 1 2 3;2 0 4 5 6, duplicate nodes",
    "0 0;1 0;0 1;1 1;0.5 0.5, 2 0 1 2 3;2 0 2 4 5;2 0 5 4 3, hanging node",
    "0 0;9 0;0 9;1 1;2 1;1 2, 2 0 1 2 3;2 0 4 5 6, separate pieces"
  })
  void aBoundaryInsideTheDomainGetsANotice(String nodes, String elements, String notice)
      throws IOException {
    String text = Meshes.gmsh(List.of(nodes.split(";", -1)), List.of(elements.split(";", -1)));
    Mesh mesh = Meshes.open(Files.writeString(directory.resolve("cracked.msh"), text), 0);
    assertTrue(mesh.notices().getFirst().contains(notice));
  }

  @Test
  void oldLinksJoinAMeshOneCellWide() throws IOException {
    String text =
        Meshes.gmsh(List.of("0 0", "1 0", "1 1", "0 1"), List.of("3 0 1 2 3 4"))
            + "$Periodic\n3\n0 2 1\n1\n2 1\n0 3 4\n1\n3 4\n1 2 4\n0\n$EndPeriodic\n";
    MeshPart mesh = Meshes.read(Files.writeString(directory.resolve("old.msh"), text));
    Invariants.checkWhole(mesh);
    assertEquals(2, mesh.whole().vertices());
  }

  @Test
  void aHexagonClosesIntoATorus() throws IOException {
    String text =
        Meshes.gmsh(
                List.of(
                    "0 0", "2 0", "1 2.00000000001", "-1 2", "-2 0", "-1 -2", "1.00000000002 -2"),
                List.of(
                    "2 0 1 2 3", "2 0 1 3 4", "2 0 1 4 5", "2 0 1 5 6", "2 0 1 6 7", "2 0 1 7 2"))
            + "$Periodic\n3\n1 1 4\n2\n2 6\n3 5\n1 2 5\n2\n3 7\n4 6\n1 3 6\n2\n4 2\n5 7\n"
            + "$EndPeriodic\n";
    MeshPart mesh = Meshes.read(Files.writeString(directory.resolve("hexagon.msh"), text));
    Invariants.checkWhole(mesh);
    assertEquals(3, mesh.whole().vertices());
  }
}
