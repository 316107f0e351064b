package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.equation.Equation;
import kindred.internal.parallel.ExactSum;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** What leaves through named boundaries in a unit of time, by the scheme's own fluxes. */
public final class Fluxes {
  private final Space space;
  private final List<String> columns = new ArrayList<>();
  private final int[][] faces;

  /** The integral of each nodal function over a face of unit size. */
  private final double[] weights;

  private final ExactSum sum = new ExactSum();
  private final double[] values;

  public Fluxes(Space space, Equation equation, List<String> boundaries, Basis basis) {
    this.space = space;
    faces =
        boundaries.stream()
            .map(name -> Patches.facesOn(space, name, "fluxes"))
            .toArray(int[][]::new);
    boundaries.forEach(
        name -> equation.conservedNames().forEach(variable -> columns.add(name + "." + variable)));
    weights =
        Arrays.stream(basis.mass(space.element().face()).toArray2())
            .mapToDouble(row -> Arrays.stream(row).sum())
            .toArray();
    values = new double[columns.size()];
  }

  public List<String> columns() {
    return columns;
  }

  /** Returns a value for each column, in an array that the next call reuses. Collective. */
  public double[] measure(Field atBoundaryNodes) {
    int components = atBoundaryNodes.components();
    for (int column = 0; column < values.length; column++) {
      sum.clear();
      for (int first : faces[column / components]) {
        for (int k = 0; k < weights.length; k++) {
          sum.add(
              space.boundary().faceSize(first)
                  * weights[k]
                  * atBoundaryNodes.values()[atBoundaryNodes.at(first + k) + column % components]);
        }
      }
      values[column] = sum.total(space.communicator());
    }
    return values;
  }
}
