package kindred.internal.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static kindred.internal.mesh.Meshes.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
  private static final List<String> NODES =
      List.of("0 0", "1 0", "0 1", "1 1", "2 0", "0.5 -1", "0 0 1");
  private static final List<String> SURPRISES =
      List.of(
          "0",
          "1",
          "-1",
          "2",
          "15",
          "999999",
          "2147483648",
          "99999999999999999999",
          "1e308",
          "1e-320",
          "nan",
          "\n",
          " ",
          "$",
          "$EndNodes",
          "\"",
          "\0\0\0\0",
          "\377\377\377\177");

  @TempDir Path directory;

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("bad.msh"), text, ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 0 1 2 3, 2 0 1 2 6, 2 0 2 1 4 | non-manifold
          2 0 1 2 3, 2 0 1 2 4            | folded
          2 0 1 2 3, 2 0 1 2 5            | element 2, with corners (0.0, 0.0), (1.0, 0.0), (2.0, 0.0), is degenerate
          2 0 1 2 2                       | element 1, with corners
          3 0 1 2 3 4                     | element 1 is a degenerate or twisted
          2 0 1 2 3, 2 0 1 2 7            | 3D: element 2
          2 0 1 2 3, 4 0 1 2 3 7          | line 17: element 2 is 3D
          2 0 1 2 8                       | line 16: element 1 uses node 8
          2 0 1 2, 2 0 1 2 3              | line 17: this line has too many values, or the one before
          2 0 1 2 x                       | line 16: expected an element's node but found "x"
          1 5 1 2, 1 5 2 4                | Physical Surface
          1 0 1 5, 1 0 1 2                | elements 1 and 2 overlap
          15 0 1                          | no elements
          """)
  void brokenElementsAreNamed(String elements, String message) throws IOException {
    Path file = write(Meshes.gmsh(NODES, List.of(elements.split(", ", -1))));
    assertRefused(() -> Meshes.read(file), "bad.msh", message);
  }

  @ParameterizedTest
  @CsvSource({
    "petsc-texas.msh, line 5: expected the number of nodes",
    "freefem-aile.msh, FreeFem",
    "mfem-periodic-annulus-sector.msh, Rotational periodicity"
  })
  void unusablePublicMeshesAreDiagnosed(String name, String message) {
    Path file = Meshes.shared(name);
    assertRefused(() -> Meshes.read(file), name, message);
  }

  @Test
  void otherFilesAreDiagnosed() {
    assertRefused(() -> Meshes.read(directory.resolve("absent.msh")), "no such file");
    assertRefused(() -> Meshes.read(directory), "not a file");
    assertRefused(() -> Meshes.read(write("")), "empty");
    assertRefused(() -> Meshes.read(Meshes.fixture("channel.geo")), "gmsh -2");
    assertRefused(() -> Meshes.read(write("$MeshFormat\n4 0 8\n")), "version 4.0");
    assertRefused(() -> Meshes.read(write("NDIME= 1\n")), "line 1", "not 2D");
    assertRefused(
        () -> Meshes.read(write("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2000000000\n")),
        "line 5",
        "2000000000 nodes");
  }

  @Test
  void periodicityMustBeATranslation() throws IOException {
    String wedge = Meshes.gmsh(NODES, List.of("2 0 1 2 3", "1 1 1 2", "1 2 1 3"));
    String link = "$Periodic\n1\n1 2 1\n2\n1 1\n3 2\n$EndPeriodic\n";
    String names =
        "$PhysicalNames\n2\n1 1 \"periodic-a-l\"\n1 2 \"periodic-a-r\"\n$EndPhysicalNames";
    assertRefused(() -> Meshes.read(write(wedge + link)), "curve 1 to curve 2", "Rotational");
    assertRefused(() -> Meshes.read(write(wedge + names)), "periodic-a-l", "Rotational");
    assertRefused(() -> Meshes.read(write(wedge), "x"), "of element 1 has no translate");
    assertRefused(() -> Meshes.read(Path.of("meshes/disk.msh"), "y"), "no boundary edge");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "channel-22.msh",
        "channel-22-binary.msh",
        "channel-41.msh",
        "channel-41-binary.msh"
      })
  void aFileCutAnywhereInsideASectionIsRefused(String name) throws IOException {
    String text = Files.readString(Meshes.fixture(name), ISO_8859_1);
    for (int length = 0; length < text.length() - 1; length += 7) {
      String head = text.substring(0, length);
      if (!head.strip().endsWith("$EndElements")) {
        assertRefused(() -> Meshes.read(write(head)), "bad.msh");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "channel-22.msh",
        "channel-22-binary.msh",
        "channel-41.msh",
        "channel-41-binary.msh",
        "square.su2",
        "square.node",
        "square.ele"
      })
  void mutationsGiveASoundMeshOrAClearError(String name) throws IOException {
    for (String partner : List.of("square.node", "square.ele")) {
      Files.copy(Meshes.fixture(partner), directory.resolve(partner));
    }
    String good = Files.readString(Meshes.fixture(name), ISO_8859_1);
    Random random = new Random(name.hashCode());
    int trials = Integer.getInteger("mutations", 1000);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      Path file = Files.writeString(directory.resolve(name), mutate(good, random), ISO_8859_1);
      try {
        Invariants.checkWhole(Meshes.read(file));
      } catch (Failure failure) {
        assertEquals(Failure.Kind.INPUT, failure.kind());
        assertTrue(failure.getMessage().startsWith(directory.toString()), failure.getMessage());
        refused++;
      }
    }
    assertTrue(refused > trials / 4 && refused < trials, "refused " + refused);
  }

  private static String mutate(String good, Random random) {
    StringBuilder text = new StringBuilder(good);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(20));
      String surprise = SURPRISES.get(random.nextInt(SURPRISES.size()));
      switch (random.nextInt(6)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(4))));
        case 2 -> text.delete(at, end);
        case 3 -> text.insert(at, text.substring(at, end));
        case 4 -> text.replace(at, at + 1, surprise);
        default -> text.replace(at, at + surprise.length(), surprise);
      }
    }
    return text.toString();
  }
}
