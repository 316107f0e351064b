package kindred.internal.mesh.source;

import java.nio.file.Path;

/** Chooses the reader for a mesh file. */
public final class MeshFiles {
  private MeshFiles() {}

  public static RawMesh read(Path path) {
    RawMesh mesh = new RawMesh(path.toString());
    try (Input input = new Input(path)) {
      if (input.head().contains("$MeshFormat")) {
        return GmshReader.read(input, mesh);
      }
      throw mesh.error("this is not a Gmsh mesh");
    }
  }
}
