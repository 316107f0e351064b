package kindred.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.casefile.Setup;
import kindred.internal.equation.Datum;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Source;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.MeshPart;
import kindred.internal.solver.Problem;
import kindred.internal.space.Space;

/**
 * Tries the boundary data and the source at time zero, so that a slip in them is reported as bad
 * input and not as a solution that blew up. The solver checks the initial data itself.
 */
final class DataCheck {
  private final Space space;
  private final Problem problem;
  private final Equation equation;
  private final Setup.Places places;
  private final int corners;
  private final double[] point;
  private final double[] state;
  private final double[] values;
  private double x;
  private double y;

  DataCheck(Space space, Setup setup) {
    this.space = space;
    problem = setup.problem();
    equation = problem.equation();
    places = setup.places();
    corners = equation.dimension() + 1;
    point = new double[corners];
    state = new double[equation.components()];
    values = new double[state.length];
  }

  DataCheck run() {
    MeshPart mesh = space.mesh();
    Source source = problem.source();
    for (int element = 0; element < mesh.elementCount(); element++) {
      for (int face = 0; face < corners; face++) {
        int patch = mesh.facePatch()[mesh.elementFaces()[element * corners + face]];
        if (patch != MeshPart.INTERIOR && problem.boundaries().get(patch).bringsData()) {
          checkBoundary(patch, element, face);
        }
        if (patch != MeshPart.INTERIOR) {
          problem.boundaries().get(patch).check(middleOf(element, face));
        }
      }
      if (source != null) {
        checkSource(source, element);
      }
    }
    return this;
  }

  private BoundaryPoint middleOf(int element, int face) {
    Arrays.fill(point, 1.0 / (corners - 1));
    point[face] = 0;
    locate(element);
    double[] normal = new double[corners - 1];
    Arrays.setAll(normal, axis -> space.geometry().normal(element, face, axis));
    double[] bed = new double[1];
    Datum datum = equation.datum();
    if (datum != null) {
      datum.terrain().heights().evaluate(x, y, 0, bed, 0);
    }
    return new BoundaryPoint(x, y, normal, bed[0]);
  }

  private void checkBoundary(int patch, int element, int face) {
    BoundaryPoint middle = middleOf(element, face);
    double[] inner = new double[state.length];
    problem.initial().evaluate(x, y, 0, inner, 0);
    problem.boundaries().get(patch).outside(middle, 0, inner, inner, state);
    if (!equation.admissible(state, 0)
        && (problem.start() == null || equation.admissible(inner, 0))) {
      equation.toPrimitive(state, 0, values);
      List<String> positive = equation.constraintNames();
      throw refusal(
          places.boundaries().get(patch),
          equation.primitiveNames(),
          positive.isEmpty() ? "" : ", with positive " + String.join(" and ", positive));
    }
  }

  private void checkSource(Source source, int element) {
    Arrays.fill(point, 1.0 / corners);
    locate(element);
    problem.initial().evaluate(x, y, 0, state, 0);
    source.values().evaluate(x, y, 0, state, 0, values);
    for (double value : values) {
      if (!Double.isFinite(value) && equation.admissible(state, 0)) {
        throw refusal(places.source(), equation.conservedNames(), "");
      }
    }
  }

  private void locate(int element) {
    x = space.geometry().position(element, point, 0);
    y = space.geometry().position(element, point, 1);
  }

  private Failure refusal(String place, List<String> names, String demand) {
    StringJoiner found = new StringJoiner(", ");
    for (int c = 0; c < values.length; c++) {
      found.add(names.get(c) + " = " + Figures.brief(values[c]));
    }
    return Failure.input(
        place
            + " gives "
            + found
            + " at x = "
            + Figures.brief(x)
            + (corners == 3 ? ", y = " + Figures.brief(y) : "")
            + ", t = 0. Make the values finite"
            + demand
            + ".");
  }
}
