package kindred.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import kindred.internal.element.Quadrature;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.ExactSum;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** The forces that the fluid's pressure exerts on named boundaries. */
public final class Forces {
  /**
   * What forces are measured against.
   *
   * @param directionX with {@code directionY}, the direction of drag, of any length but zero; lift
   *     is a quarter turn anticlockwise from it
   * @param pressure is taken off the fluid's, which matters on a boundary that is not closed
   * @param force divides drag and lift; half of density, squared speed and chord gives coefficients
   */
  public record Reference(double directionX, double directionY, double pressure, double force) {
    /** Plain forces, with drag along x. */
    public static final Reference NONE = new Reference(1, 0, 0, 1);
  }

  private final Space space;
  private final Reference reference;
  private final Equation equation;
  private final double[] site;
  private final double[][] flux;
  private final int corners;
  private final List<String> columns = new ArrayList<>();

  /** For each boundary, this rank's faces on it, as element times corners plus face. */
  private final int[][] sides;

  private final Quadrature rule;

  /** By face and quadrature point. */
  private final double[][][] points;

  private final double[][][] basis;

  private final ExactSum alongX = new ExactSum();
  private final ExactSum alongY = new ExactSum();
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
    corners = equation.dimension() + 1;
    sides = new int[boundaries.size()][];
    for (int k = 0; k < sides.length; k++) {
      sides[k] = sidesOn(boundaries.get(k));
      for (String part : corners == 2 ? List.of("fx") : List.of("fx", "fy", "drag", "lift")) {
        columns.add(boundaries.get(k) + "." + part);
      }
    }
    rule = Quadrature.of(corners - 2, space.element().degree() + 2);
    points = new double[corners][rule.size()][corners];
    basis = new double[corners][rule.size()][];
    for (int face = 0; face < corners; face++) {
      for (int q = 0; q < rule.size(); q++) {
        double[] point = points[face][q];
        for (int k = 1; k < corners; k++) {
          point[(face + k) % corners] = rule.point(q)[k - 1];
        }
        basis[face][q] = Polynomials.basisAt(space.element(), point);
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
    double scale = Math.hypot(dx, dy) * reference.force;
    int column = 0;
    for (int[] boundary : sides) {
      alongX.clear();
      alongY.clear();
      for (int side : boundary) {
        add(solution, time, side / corners, side % corners);
      }
      double fx = alongX.total(space.communicator());
      values[column++] = fx;
      if (corners == 3) {
        double fy = alongY.total(space.communicator());
        values[column++] = fy;
        values[column++] = (fx * dx + fy * dy) / scale;
        values[column++] = (fy * dx - fx * dy) / scale;
      }
    }
    return values;
  }

  private void add(Field solution, double time, int element, int face) {
    double mean = 0;
    for (int q = 0; q < rule.size(); q++) {
      Polynomials.evaluate(space, solution, element, basis[face][q], state);
      double x = space.geometry().position(element, points[face][q], 0);
      double y = space.geometry().position(element, points[face][q], 1);
      mean += rule.weight(q) * (pressure(x, y, time) - reference.pressure);
    }
    double force = mean * space.geometry().faceSize(element, face);
    alongX.add(force * space.geometry().normal(element, face, 0));
    alongY.add(force * space.geometry().normal(element, face, 1));
  }

  /** The part of the momentum flux that is not carried by the flow of the first variable. */
  private double pressure(double x, double y, double time) {
    int momentum = equation.momentumIndex();
    equation.flux(state, 0, equation.auxiliaries().locate(x, y, time, site), flux, 0);
    return flux[0][momentum] - state[momentum] * state[momentum] / state[0];
  }

  private int[] sidesOn(String boundary) {
    MeshPart mesh = space.mesh();
    List<List<String>> patches = mesh.whole().patches();
    TreeSet<String> known = new TreeSet<>();
    patches.forEach(known::addAll);
    String name =
        Names.match(boundary, known)
            .orElseThrow(
                () ->
                    Failure.input(
                        "cannot measure forces on '%s': the mesh has no such boundary%s"
                            .formatted(boundary, Names.choices(boundary, known))));
    return IntStream.range(0, mesh.elementFaces().length)
        .filter(
            side -> {
              int patch = mesh.facePatch()[mesh.elementFaces()[side]];
              return patch != MeshPart.INTERIOR && patches.get(patch).contains(name);
            })
        .toArray();
  }
}
