package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import kindred.internal.element.Quadrature;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.ExactSum;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.CurvedFace;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** The forces that the fluid's pressure exerts on named boundaries, and their moments. */
public final class Forces {
  /**
   * What forces are measured against.
   *
   * @param directionX with {@code directionY}, the direction of drag, of any length but zero; lift
   *     is a quarter turn anticlockwise from it
   * @param pressure is taken off the fluid's, which matters on a boundary that is not closed
   * @param dynamicPressure half of density and squared speed, if the case asks for coefficients
   * @param centre the x and y about which to take moments; empty for none
   */
  public record Reference(
      double directionX,
      double directionY,
      double pressure,
      OptionalDouble dynamicPressure,
      double length,
      List<Double> centre) {
    /** Plain forces, with drag along x. */
    public static final Reference NONE =
        new Reference(1, 0, 0, OptionalDouble.empty(), 1, List.of());
  }

  /** A Gauss point of a face. Its area is the outward normal times its share of the length. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Point(int element, double[] basis, double[] place, double[] area) {}

  private final Space space;
  private final Reference reference;
  private final Equation equation;
  private final double[] site;
  private final double[][] flux;
  private final List<String> columns = new ArrayList<>();

  /** By boundary. */
  private final Point[][] points;

  private final double[] centre;
  private final ExactSum alongX = new ExactSum();
  private final ExactSum alongY = new ExactSum();
  private final ExactSum moment = new ExactSum();
  private final double[] state;
  private final double[] values;

  /** Refuses an equation without momentum, and a name that the mesh does not have. */
  public Forces(Space space, Equation equation, List<String> boundaries, Reference reference) {
    if (equation.momentumIndex() < 1) {
      throw Failure.input("forces need an equation with momentum, such as euler or shallow-water");
    }
    this.space = space;
    this.reference = reference;
    this.equation = equation;
    site = equation.auxiliaries().newSite();
    flux = new double[equation.dimension()][equation.components()];
    centre = reference.centre.stream().mapToDouble(x -> x).toArray();
    Quadrature rule =
        Quadrature.of(
            equation.dimension() - 1,
            Math.max(space.element().degree() + 2, CurvedFace.GAUSS_POINTS));
    points = new Point[boundaries.size()][];
    for (int k = 0; k < points.length; k++) {
      points[k] =
          Arrays.stream(Patches.facesOn(space, boundaries.get(k), "forces"))
              .boxed()
              .flatMap(
                  b ->
                      IntStream.range(0, rule.size())
                          .mapToObj(q -> point(b, rule.point(q), rule.weight(q))))
              .toArray(Point[]::new);
      int parts = equation.dimension() == 1 ? 1 : centre.length == 0 ? 4 : 5;
      for (String part : List.of("fx", "fy", "drag", "lift", "moment").subList(0, parts)) {
        columns.add(boundaries.get(k) + "." + part);
      }
    }
    state = new double[equation.components()];
    values = new double[columns.size()];
  }

  public List<String> columns() {
    return columns;
  }

  /** Returns a value for each column, in an array that the next call reuses. Collective. */
  public double[] measure(Field solution, double time) {
    double dx = reference.directionX;
    double dy = reference.directionY;
    double force = reference.dynamicPressure.orElse(1) * reference.length;
    double scale = Math.hypot(dx, dy) * force;
    int column = 0;
    for (Point[] boundary : points) {
      alongX.clear();
      alongY.clear();
      moment.clear();
      for (Point point : boundary) {
        add(solution, time, point);
      }
      double fx = alongX.total(space.communicator());
      values[column++] = fx;
      if (equation.dimension() == 2) {
        double fy = alongY.total(space.communicator());
        values[column++] = fy;
        values[column++] = (fx * dx + fy * dy) / scale;
        values[column++] = (fy * dx - fx * dy) / scale;
      }
      if (centre.length > 0) {
        values[column++] = moment.total(space.communicator()) / (force * reference.length);
      }
    }
    return values;
  }

  private void add(Field solution, double time, Point point) {
    Polynomials.evaluate(space, solution, point.element, point.basis, state);
    double excess = pressure(point.place[0], point.place[1], time) - reference.pressure;
    alongX.add(excess * point.area[0]);
    alongY.add(excess * point.area[1]);
    if (centre.length > 0) {
      moment.add(
          excess
              * ((point.place[0] - centre[0]) * point.area[1]
                  - (point.place[1] - centre[1]) * point.area[0]));
    }
  }

  /** The part of the momentum flux that is not carried by the flow of the first variable. */
  private double pressure(double x, double y, double time) {
    int momentum = equation.momentumIndex();
    equation.flux(state, 0, equation.auxiliaries().locate(x, y, time, site), flux, 0);
    return flux[0][momentum]
        - (state[momentum] == 0 ? 0 : state[momentum] * state[momentum] / state[0]);
  }

  private Point point(int b, double[] onFace, double weight) {
    BoundaryNodes nodes = space.boundary();
    int e = nodes.element(b);
    double[] barycentric = new double[onFace.length + 1];
    for (int k = 0; k < onFace.length; k++) {
      barycentric[(nodes.face(b) + 1 + k) % barycentric.length] = onFace[k];
    }
    double[] normal = Arrays.copyOf(nodes.normal(b), 2);
    if (nodes.isCurved(b)) {
      CurvedFace face = CurvedFace.of(space.mesh(), e, nodes.face(b));
      barycentric = face.barycentric(onFace[1], 1);
      normal = face.normal(onFace[1]);
    }
    double[] place = {
      space.geometry().position(e, barycentric, 0), space.geometry().position(e, barycentric, 1)
    };
    double[] area = Arrays.stream(normal).map(part -> part * weight * nodes.faceSize(b)).toArray();
    return new Point(e, Polynomials.basisAt(space.element(), barycentric), place, area);
  }
}
