package kindred.internal.mesh.source;

/** What one of Gmsh's element types is. Its corners come first among its nodes. */
record GmshShape(int corners, int nodes) {
  static GmshShape of(long type, Input input, long label) {
    return switch (Math.clamp(type, 0, 1000)) {
      case 15 -> new GmshShape(1, 1);
      case 1 -> line(1);
      case 8 -> line(2);
      case 26, 27, 28 -> line((int) type - 23);
      case 62, 63, 64, 65, 66 -> line((int) type - 56);
      case 2 -> triangle(1);
      case 9 -> triangle(2);
      case 21, 23, 25 -> triangle(((int) type - 15) / 2);
      case 42, 43, 44, 45, 46 -> triangle((int) type - 36);
      case 20, 22, 24 -> rimOnly(3, ((int) type - 14) / 2);
      case 52, 53, 54, 55, 56 -> rimOnly(3, (int) type - 46);
      case 3 -> quadrilateral(1);
      case 10 -> quadrilateral(2);
      case 36, 37, 38 -> quadrilateral((int) type - 33);
      case 47, 48, 49, 50, 51 -> quadrilateral((int) type - 41);
      case 16 -> rimOnly(4, 2);
      case 39, 40, 41 -> rimOnly(4, (int) type - 36);
      case 57, 58, 59, 60, 61 -> rimOnly(4, (int) type - 51);
      case 4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 92, 93 ->
          throw input.error(
              "element " + label + " is 3D (Gmsh type " + type + "). " + Plane.EXPORT_ONE_FACE);
      default ->
          throw input.error(
              "element "
                  + label
                  + " has Gmsh type "
                  + type
                  + "; only points, lines, triangles and quadrilaterals can be read");
    };
  }

  private static GmshShape line(int order) {
    return new GmshShape(2, order + 1);
  }

  private static GmshShape triangle(int order) {
    return new GmshShape(3, (order + 1) * (order + 2) / 2);
  }

  private static GmshShape quadrilateral(int order) {
    return new GmshShape(4, (order + 1) * (order + 1));
  }

  private static GmshShape rimOnly(int corners, int order) {
    return new GmshShape(corners, corners * order);
  }
}
