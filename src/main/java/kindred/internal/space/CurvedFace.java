package kindred.internal.space;

import kindred.internal.mesh.Arc;
import kindred.internal.mesh.Chord;
import kindred.internal.mesh.MeshPart;

/**
 * A curved face of a wall, and the thin sliver between the curve and the triangle's straight side.
 * The triangle's polynomials extend over the sliver.
 *
 * @param apex the s and δ of the corner opposite the face
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CurvedFace(int face, Chord chord, Arc arc, double[] apex) {
  /** Gauss points that integrate a quintic's slope against a cubic exactly. */
  public static final int GAUSS_POINTS = 4;

  public static CurvedFace of(MeshPart mesh, int element, int face) {
    Chord chord = Chord.of(mesh, element, face);
    return new CurvedFace(
        face,
        chord,
        mesh.whole().curves().over(chord),
        chord.locate(mesh.coordinate(element, face, 0), mesh.coordinate(element, face, 1)));
  }

  /**
   * The point at the share s of the way along, and at a share of the way from the side to the
   * curve.
   */
  public double[] barycentric(double s, double depth) {
    return Chord.barycentric(face, apex, s, depth * arc.offset(s));
  }

  /**
   * Whether a point, given as {@link #barycentric} gives it, is on the fluid's side of the curve.
   */
  public boolean encloses(double[] point) {
    double s = Math.clamp(point[(face + 2) % 3] + point[face] * apex[0], 0.0, 1.0);
    return point[face] >= arc.offset(s) / apex[1];
  }

  public double[] position(double s, double depth) {
    return chord.point(s, depth * arc.offset(s));
  }

  /** The sliver's outward thickness, over the side's length. */
  public double thickness(double s) {
    return -Math.signum(apex[1]) * arc.offset(s);
  }

  /** The side's unit tangent. */
  public double[] tangent() {
    return new double[] {
      (chord.x1() - chord.x0()) / chord.length(), (chord.y1() - chord.y0()) / chord.length()
    };
  }

  /** The curve's outward normal, whose length is that of the curve for each unit of the side's. */
  public double[] normal(double s) {
    double[] t = tangent();
    double sign = Math.signum(apex[1]);
    return new double[] {sign * (t[1] + arc.slope(s) * t[0]), sign * (arc.slope(s) * t[1] - t[0])};
  }
}
