package kindred.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.source.Diagonals;
import org.junit.jupiter.api.function.Executable;

/** Meshes for tests, and the outside programs that make them. */
public final class Meshes {
  private Meshes() {}

  static Mesh rectangle(int nx, int ny, int refine, String... periodic) {
    return Mesh.open(
        new MeshSpec(
            new MeshSpec.Rectangle(-1, 2, 0.5, 2.5, nx, ny, Diagonals.RIGHT),
            refine,
            List.of(periodic)));
  }

  static Mesh interval(int cells, int refine, String... periodic) {
    return Mesh.open(new MeshSpec(new MeshSpec.Interval(-1, 2, cells), refine, List.of(periodic)));
  }

  static Mesh open(Path file, int refine, String... periodic) {
    return Mesh.open(new MeshSpec(new MeshSpec.File(file), refine, List.of(periodic)));
  }

  static MeshPart read(Path file, String... periodic) {
    return open(file, 0, periodic).undivided();
  }

  static Path fixture(String name) {
    return Path.of("src/test/resources/meshes", name);
  }

  static Path shared(String name) {
    Path file = Path.of("../shared/meshes", name);
    assumeTrue(Files.exists(file), "the collection of public meshes is not at ../shared/meshes");
    return file;
  }

  /** MSH 2.2 text. Nodes are "x y" or "x y z", and elements "type physical node...", from one. */
  static String gmsh(List<String> nodes, List<String> elements) {
    StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n");
    text.append(nodes.size()).append('\n');
    for (int i = 0; i < nodes.size(); i++) {
      String z = nodes.get(i).split(" ", -1).length == 2 ? " 0" : "";
      text.append(i + 1).append(' ').append(nodes.get(i)).append(z).append('\n');
    }
    text.append("$EndNodes\n$Elements\n").append(elements.size()).append('\n');
    for (int i = 0; i < elements.size(); i++) {
      text.append(i + 1).append(' ').append(elements.get(i).replaceFirst(" ", " 1 ")).append('\n');
    }
    return text.append("$EndElements\n").toString();
  }

  static void assertRefused(Executable work, String... words) {
    Failure failure = assertThrows(Failure.class, work);
    assertEquals(Failure.Kind.INPUT, failure.kind());
    for (String word : words) {
      assertTrue(failure.getMessage().contains(word), failure.getMessage());
    }
  }

  /** Runs a program and returns what it printed, or skips the test where it is not installed. */
  public static String run(Path directory, String... command)
      throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(command[0]))),
        command[0] + " is not installed");
    Path log = Files.createTempFile(directory, "output", ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int status = process.waitFor();
    String output = Files.readString(log);
    assertEquals(0, status, output);
    return output;
  }
}
