package kindred.internal.space;

import kindred.internal.equation.Vectors;

/**
 * A point of a boundary face, on its curve if it has one.
 *
 * @param normal outwards, with a component for each axis
 * @param stretch the curve's length for each unit of the straight side's
 * @param thickness the sliver's, outwards, over the side's length
 * @param middle the barycentric coordinates halfway across the sliver
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WallPoint(
    double[] barycentric,
    double x,
    double y,
    double[] normal,
    double stretch,
    double thickness,
    double[] middle) {
  /** At some barycentric coordinates of the face that a boundary node belongs to. */
  public static WallPoint of(Space space, int b, double[] onFace) {
    BoundaryNodes nodes = space.boundary();
    int e = nodes.element(b);
    double[] barycentric = new double[onFace.length + 1];
    for (int k = 0; k < onFace.length; k++) {
      barycentric[(nodes.face(b) + 1 + k) % barycentric.length] = onFace[k];
    }
    if (!nodes.isCurved(b)) {
      return new WallPoint(
          barycentric,
          space.geometry().position(e, barycentric, 0),
          space.geometry().position(e, barycentric, 1),
          nodes.normal(b),
          1,
          0,
          barycentric);
    }
    CurvedFace face = CurvedFace.of(space.mesh(), e, nodes.face(b));
    double s = onFace[1];
    double[] area = face.normal(s);
    double stretch = Vectors.length(area);
    double[] place = face.position(s, 1);
    return new WallPoint(
        face.barycentric(s, 1),
        place[0],
        place[1],
        new double[] {area[0] / stretch, area[1] / stretch},
        stretch,
        face.thickness(s),
        face.barycentric(s, 0.5));
  }
}
