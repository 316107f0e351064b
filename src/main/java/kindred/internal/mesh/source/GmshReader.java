package kindred.internal.mesh.source;

import java.nio.ByteOrder;

/** Reads Gmsh's MSH format, versions 2 and 4.1, as text or binary. */
final class GmshReader {
  /** The sections whose layout depends on the version. */
  interface Sections {
    /** Reads a section's body, or returns false if it is of no use. */
    boolean read(String section);
  }

  private GmshReader() {}

  static RawMesh read(Input input, RawMesh mesh) {
    input.skipPast("$MeshFormat");
    GmshContent content = new GmshContent(input, mesh);
    Sections sections = readFormat(input, content);
    while (!input.atEnd()) {
      String start = input.word("a section");
      if (!start.startsWith("$") || start.startsWith("$End")) {
        throw input.unexpected("a section such as $Nodes");
      }
      String end = "$End" + start.substring(1);
      if (start.equals("$PhysicalNames")) {
        readNames(input, content);
        input.expect(end);
      } else if (sections.read(start)) {
        input.expect(end);
      } else {
        input.skipPast(end);
      }
    }
    return content.finish();
  }

  private static Sections readFormat(Input input, GmshContent content) {
    double version = input.real("the format's version");
    if (version != 4.1 && (version < 2 || version >= 3)) {
      throw input.error(
          "MSH version " + version + " is not supported; save the mesh with gmsh -format msh41");
    }
    boolean binary = input.integer("0 for text or 1 for binary") != 0;
    long sizeBytes = input.integer("the data size");
    GmshValues values = new GmshValues(input, binary, (int) sizeBytes);
    if (binary) {
      if (sizeBytes != Long.BYTES && (sizeBytes != Integer.BYTES || version < 3)) {
        throw input.unexpected("the data size 8");
      }
      values.startData();
      long one = values.integer("the byte order");
      input.byteOrder(one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      if (one != 1 && one != Integer.reverseBytes(1)) {
        throw input.error("the mark of the byte order is damaged; export the mesh again");
      }
    }
    input.expect("$EndMeshFormat");
    return version < 3 ? new Gmsh2Sections(values, content) : new Gmsh4Sections(values, content);
  }

  private static void readNames(Input input, GmshContent content) {
    int count = input.count(input.integer("the number of names"), "names");
    for (int i = 0; i < count; i++) {
      long dimension = input.integer("a group's dimension");
      long tag = input.integer("a group's number");
      String name = input.restOfLine();
      boolean quoted = name.length() >= 2 && name.startsWith("\"") && name.endsWith("\"");
      content.name(dimension, tag, quoted ? name.substring(1, name.length() - 1) : name);
    }
  }
}
