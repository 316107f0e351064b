package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.MeshPart;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** The primitive variables at fixed points, and after all those the extra quantities. */
public final class Probes {
  private static final int ELSEWHERE = -1;

  private final Space space;
  private final Variables variables;
  private final List<String> columns = new ArrayList<>();
  private final int[] elements;
  private final double[][] places;

  /** The same before a point on a curved wall was moved onto the mesh. */
  private final double[][] truePlaces;

  private final double[] beyond;
  private final int primitives;
  private final double[] found;
  private final long[] bits;
  private final double[] values;

  /**
   * Finds each named point, given by as many coordinates as the mesh has. Collective.
   *
   * @throws Failure if a point is outside the mesh
   */
  public Probes(Space space, Equation equation, Extras extras, Map<String, double[]> points) {
    this.space = space;
    primitives = equation.components();
    List<String> names = new ArrayList<>(equation.primitiveNames());
    names.addAll(extras.quantities());
    variables = new Variables(space, equation, extras.helpers(), names);
    for (List<String> group : List.of(equation.primitiveNames(), extras.quantities())) {
      points.keySet().forEach(probe -> group.forEach(name -> columns.add(probe + "." + name)));
    }
    double[] x = new double[points.size()];
    double[] y = new double[points.size()];
    int k = 0;
    for (Map.Entry<String, double[]> probe : points.entrySet()) {
      x[k] = probe.getValue()[0];
      y[k++] = equation.dimension() == 2 ? probe.getValue()[1] : 0;
    }
    elements = new int[x.length];
    places = new double[x.length][equation.dimension() + 1];
    truePlaces = new double[x.length][equation.dimension() + 1];
    double[] movedX = x.clone();
    double[] movedY = y.clone();
    CurvedWalls.moveOntoMesh(
        space.mesh(), space.communicator(), locate(x, y, x, y), movedX, movedY);
    chooseOwners(locate(movedX, movedY, x, y), points);
    found = new double[names.size()];
    beyond = found.clone();
    bits = new long[columns.size()];
    values = new double[columns.size()];
  }

  public List<String> columns() {
    return columns;
  }

  /** Returns a value for each column, in an array that the next call reuses. Collective. */
  public double[] measure(Field solution, double time) {
    Arrays.fill(bits, 0);
    for (int k = 0; k < elements.length; k++) {
      if (elements[k] != ELSEWHERE) {
        variables.evaluate(solution, elements[k], places[k], time, found);
        variables.evaluate(solution, elements[k], truePlaces[k], time, beyond);
        for (int c = 0; c < found.length; c++) {
          int ofExtras =
              elements.length * primitives + k * (found.length - primitives) - primitives;
          bits[(c < primitives ? k * primitives : ofExtras) + c] =
              Double.doubleToRawLongBits(Polynomials.continued(found[c], beyond[c]));
        }
      }
    }
    space.communicator().sum(bits);
    for (int column = 0; column < bits.length; column++) {
      values[column] = Double.longBitsToDouble(bits[column]);
    }
    return values;
  }

  /** Finds each point's best element on this rank, and returns how deep inside it lies. */
  private double[] locate(double[] x, double[] y, double[] trueX, double[] trueY) {
    MeshPart mesh = space.mesh();
    Locator locator = new Locator(x, y);
    double[] corners = new double[2 * (mesh.dimension() + 1)];
    Arrays.fill(elements, ELSEWHERE);
    for (int e = 0; e < mesh.elementCount(); e++) {
      int element = e;
      Arrays.setAll(corners, c -> mesh.coordinate(element, c / 2, c % 2));
      locator.offer(
          corners,
          (point, barycentric) -> {
            elements[point] = element;
            System.arraycopy(barycentric, 0, places[point], 0, places[point].length);
            Locator.place(
                corners, trueX[point] - corners[0], trueY[point] - corners[1], truePlaces[point]);
          });
    }
    return locator.depths();
  }

  /** Leaves each point to the element that a single rank would have chosen. */
  private void chooseOwners(double[] depths, Map<String, double[]> points) {
    double[] deepest = depths.clone();
    space.communicator().max(deepest);
    double[] claims = new double[depths.length];
    for (int k = 0; k < claims.length; k++) {
      boolean candidate = elements[k] != ELSEWHERE && depths[k] == deepest[k];
      claims[k] = candidate ? -1.0 - space.mesh().elementIds()[elements[k]] : -Double.MAX_VALUE;
    }
    double[] best = claims.clone();
    space.communicator().max(best);
    int k = 0;
    for (Map.Entry<String, double[]> probe : points.entrySet()) {
      if (best[k] == -Double.MAX_VALUE) {
        throw Failure.input(
            "the probe '%s' at %s is outside the mesh; move it inside"
                .formatted(probe.getKey(), Arrays.toString(probe.getValue())));
      }
      elements[k] = claims[k] == best[k] ? elements[k] : ELSEWHERE;
      k++;
    }
  }
}
