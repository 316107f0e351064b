package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.element.Quadrature;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.ExactSum;
import kindred.internal.space.CurvedFace;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.space.WallPoint;
import kindred.internal.time.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The forces that the fluid's pressure and friction exert on named boundaries, and their moments.
 */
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

  /** A Gauss point of the face that begins with some boundary node, and its share of the length. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Point(
      int first, double[] onFace, double[] basis, WallPoint place, double length) {}

  private final Space space;
  private final Reference reference;
  private final Equation equation;
  private final double[] site;
  private final double[][] flux;
  private final List<String> columns = new ArrayList<>();

  /** By boundary. */
  private final Point[][] points;

  private final double[] centre;

  /** Along x and y: of the pressure, and then of friction. */
  private final ExactSum[] sums = Stream.generate(ExactSum::new).limit(4).toArray(ExactSum[]::new);

  private final ExactSum moment = new ExactSum();
  private final double[] totals = new double[sums.length];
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
      for (String part :
          equation.viscousFlux() == null || equation.dimension() == 1
              ? List.<String>of()
              : List.of("pressure_drag", "pressure_lift", "friction_drag", "friction_lift")) {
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
  public double[] measure(Solver solver) {
    Field viscous = solver.viscousFluxes();
    double dx = reference.directionX;
    double dy = reference.directionY;
    double force = reference.dynamicPressure.orElse(1) * reference.length;
    double scale = Math.hypot(dx, dy) * force;
    int column = 0;
    for (Point[] boundary : points) {
      for (ExactSum sum : sums) {
        sum.clear();
      }
      moment.clear();
      for (Point point : boundary) {
        add(solver.solution(), viscous, solver.time(), point);
      }
      for (int k = 0; k < (viscous == null ? 2 : totals.length); k++) {
        totals[k] = sums[k].total(space.communicator());
      }
      double fx = totals[0] + totals[2];
      values[column++] = fx;
      if (equation.dimension() == 2) {
        double fy = totals[1] + totals[3];
        values[column++] = fy;
        values[column++] = (fx * dx + fy * dy) / scale;
        values[column++] = (fy * dx - fx * dy) / scale;
      }
      if (centre.length > 0) {
        values[column++] = moment.total(space.communicator()) / (force * reference.length);
      }
      for (int k = 0; viscous != null && equation.dimension() == 2 && k < totals.length; k += 2) {
        values[column++] = (totals[k] * dx + totals[k + 1] * dy) / scale;
        values[column++] = (totals[k + 1] * dx - totals[k] * dy) / scale;
      }
    }
    return values;
  }

  private void add(Field solution, @Nullable Field viscous, double time, Point point) {
    WallPoint place = point.place;
    Polynomials.evaluate(
        space, solution, space.boundary().element(point.first), point.basis, state);
    double excess = pressure(place.x(), place.y(), time) - reference.pressure;
    double[] stress =
        viscous == null ? null : WallStresses.flux(space, viscous, point.first, point.onFace);
    for (int axis = 0; axis < equation.dimension(); axis++) {
      double pressing = excess * place.normal()[axis] * point.length;
      double rubbing = stress == null ? 0 : stress[equation.momentumIndex() + axis] * point.length;
      sums[axis].add(pressing);
      sums[2 + axis].add(rubbing);
      if (centre.length > 0) {
        moment.add(
            (pressing + rubbing) * (axis == 0 ? centre[1] - place.y() : place.x() - centre[0]));
      }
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
    WallPoint place = WallPoint.of(space, b, onFace);
    return new Point(
        b,
        onFace,
        Polynomials.basisAt(space.element(), place.barycentric()),
        place,
        weight * place.stretch() * space.boundary().faceSize(b));
  }
}
