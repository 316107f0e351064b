package kindred.internal.viscous;

import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.element.Basis;
import kindred.internal.element.GradientPoints;
import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.space.CurvedFace;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.WallPoint;
import org.ejml.simple.SimpleMatrix;

/**
 * The geometry of a boundary face, as the viscous term needs it.
 *
 * @param first the first of its boundary nodes
 * @param penalty the slope that a unit jump at the boundary is taken to have
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ViscousSide(
    int first,
    int element,
    BoundaryCondition condition,
    double[] normal,
    double[] tangent,
    double penalty,
    Station[] stations) {
  /** In units of the lifting's own slope, d (d + 1)/height on triangles. */
  private static final double PENALTY = 0.5;

  /**
   * One Gauss point, with room for what is found there.
   *
   * @param basis the element's nodal functions
   * @param slopes their derivatives along the face
   * @param lagrange the weights of the gradient points
   * @param lifts what a unit jump adds to the normal derivative at each of those
   * @param inSliver the weights of those points halfway across the sliver
   * @param shifts what each adds to V·n for a unit flux that is tested on the curve, not on the
   *     side
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Station(
      BoundaryPoint point,
      double stretch,
      double thickness,
      double[] basis,
      double[] slopes,
      double[] lagrange,
      double[] lifts,
      double[] inSliver,
      double[] shifts,
      double[] held,
      double[] flux) {}

  static ViscousSide of(
      StateSpace states,
      GradientPoints points,
      Quadrature rule,
      int first,
      BoundaryCondition condition) {
    Space space = states.space();
    ReferenceElement element = space.element();
    int e = space.boundary().element(first);
    double size = space.boundary().faceSize(first);
    double[] tangent =
        element.dimension() == 1
            ? new double[1]
            : CurvedFace.of(space.mesh(), e, space.boundary().face(first)).tangent();
    SimpleMatrix along = new SimpleMatrix(points.count(), element.size());
    for (int axis = 0; axis < tangent.length; axis++) {
      along = along.plus(tangent[axis], gradient(space, points, e, axis));
    }
    Station[] stations = new Station[rule.size()];
    for (int s = 0; s < stations.length; s++) {
      WallPoint at = WallPoint.of(space, first, rule.point(s));
      double[] lagrange = points.lagrange(at.barycentric());
      double[] inSliver = points.lagrange(at.middle());
      double[] lifts = new double[lagrange.length];
      double[] shifts = new double[lagrange.length];
      for (int q = 0; q < lifts.length; q++) {
        double ratio =
            rule.weight(s) * size * at.stretch() / (points.rule.weight(q) * space.volume(e));
        lifts[q] = ratio * lagrange[q];
        shifts[q] = ratio * inSliver[q] * at.thickness() * size;
      }
      stations[s] =
          new Station(
              new BoundaryPoint(at.x(), at.y(), at.normal()),
              at.stretch(),
              at.thickness(),
              Basis.NODAL.values(element, at.barycentric()),
              along.transpose().mult(new SimpleMatrix(lagrange)).getDDRM().data,
              lagrange,
              lifts,
              inSliver,
              shifts,
              new double[states.lanes().components()],
              new double[states.lanes().components()]);
    }
    int degree = element.degree();
    double penalty =
        PENALTY
            * degree
            * (degree + element.dimension() - 1)
            / element.dimension()
            * size
            / space.volume(e);
    return new ViscousSide(
        first, e, condition, space.boundary().normal(first), tangent, penalty, stations);
  }

  /** Takes an element's values at the nodes to their derivatives along an axis at the points. */
  static SimpleMatrix gradient(Space space, GradientPoints points, int e, int axis) {
    SimpleMatrix sum = new SimpleMatrix(points.count(), space.element().size());
    for (int edge = 0; edge < space.element().dimension(); edge++) {
      sum =
          sum.plus(
              space.geometry().scaledGradient(e, edge + 1, axis) / space.volume(e),
              points.slopes(edge));
    }
    return sum;
  }
}
