package kindred.internal.mesh.source;

import java.nio.file.Path;
import java.util.Locale;

/** Recognises a mesh file by its content, or Triangle's by their names, and reads it. */
public final class MeshFiles {
  private static final String FORMATS =
      "Kindred reads Gmsh 2.2 and 4.1, SU2, Triangle's .node and .ele, and its own partitioned .h5";

  private MeshFiles() {}

  public static boolean isHdf5(Path path) {
    try (Input input = new Input(path)) {
      return input.head().startsWith("\211HDF");
    }
  }

  /** With heights, z is no coordinate of the mesh, and may vary. */
  public static RawMesh read(Path path, boolean heights) {
    RawMesh mesh = new RawMesh(path.toString(), heights);
    String name = path.toString().toLowerCase(Locale.ROOT);
    try (Input input = new Input(path)) {
      String head = input.head();
      if (head.contains("$MeshFormat")) {
        return GmshReader.read(input, mesh);
      }
      if (head.contains("NDIME")) {
        return new Su2Reader(input, mesh).read();
      }
      if (!name.endsWith(".node") && !name.endsWith(".ele")) {
        throw input.error(diagnosis(name, head) + ". " + FORMATS);
      }
    }
    return new TriangleReader(path, mesh).read();
  }

  private static String diagnosis(String name, String head) {
    if (head.isBlank()) {
      return "the file is empty";
    }
    if (name.endsWith(".geo")) {
      return "this is a geometry and not yet a mesh; make one with gmsh -2";
    }
    if (head.startsWith("\037\213") || head.startsWith("PK")) {
      return "the file is compressed; unpack it first";
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return "the file is in UTF-16; save it as UTF-8";
    }
    if (head.startsWith("version https://git-lfs")) {
      return "this is a Git LFS pointer; fetch the mesh with git lfs pull";
    }
    if (head.startsWith("$NOD")) {
      return "MSH version 1 is not supported; save the mesh with gmsh -format msh41";
    }
    if (head.lines().findFirst().orElse("").strip().matches("\\d+\\s+\\d+\\s+\\d+")) {
      return "this looks like a FreeFem mesh, not a Gmsh one: it has no $MeshFormat";
    }
    return "the format is unknown: there is neither Gmsh's $MeshFormat nor SU2's NDIME";
  }
}
