package kindred.internal.mesh;

/**
 * A straight edge from (x0, y0) to (x1, y1), and the frame in which an {@link Arc} lies over it.
 */
public record Chord(double x0, double y0, double x1, double y1) {
  /** A triangle's face, from corner f + 1 to corner f + 2. */
  public static Chord of(MeshPart mesh, int element, int face) {
    int from = (face + 1) % 3;
    int to = (face + 2) % 3;
    return new Chord(
        mesh.coordinate(element, from, 0),
        mesh.coordinate(element, from, 1),
        mesh.coordinate(element, to, 0),
        mesh.coordinate(element, to, 1));
  }

  public Chord reversed() {
    return new Chord(x1, y1, x0, y0);
  }

  public double length() {
    return Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  }

  /** The x and y of the point at the share s of the way, and δ lengths to the left. */
  public double[] point(double s, double delta) {
    return new double[] {
      (1 - s) * x0 + s * x1 - delta * (y1 - y0) + 0.0,
      (1 - s) * y0 + s * y1 + delta * (x1 - x0) + 0.0
    };
  }

  /** The s and δ of a point. */
  public double[] locate(double x, double y) {
    double squared = length() * length();
    return new double[] {
      ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / squared,
      ((y - y0) * (x1 - x0) - (x - x0) * (y1 - y0)) / squared
    };
  }

  /**
   * The barycentric coordinates of the point (s, δ), in the triangle whose given face this is.
   *
   * @param apex the s and δ of the opposite corner
   */
  public static double[] barycentric(int face, double[] apex, double s, double delta) {
    double[] point = new double[3];
    point[face] = delta / apex[1];
    point[(face + 2) % 3] = s - point[face] * apex[0];
    point[(face + 1) % 3] = 1 - point[face] - point[(face + 2) % 3];
    return point;
  }

  /** The angle by which another chord turns to the left of this one. */
  double turnTo(Chord next) {
    double x = next.x1 - next.x0;
    double y = next.y1 - next.y0;
    return StrictMath.atan2((x1 - x0) * y - (y1 - y0) * x, (x1 - x0) * x + (y1 - y0) * y);
  }
}
