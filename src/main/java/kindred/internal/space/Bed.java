package kindred.internal.space;

import java.util.Locale;
import kindred.internal.equation.Datum;
import kindred.internal.equation.Terrain;
import kindred.internal.failure.Failure;
import kindred.internal.kernel.Lanes;

/**
 * A law's bed in the solution's own space, so that a uniform level is exactly a depth plus the bed.
 * Its fields are states, with the bed as the depth and zero for all else.
 */
public final class Bed {
  public final int component;

  /** The Bernstein coefficients, and the same in the working basis. */
  public final double[] coefficients;

  public final double[] values;

  private final Lanes lanes;

  /** Collective. */
  Bed(StateSpace states, Datum datum) {
    component = datum.component();
    lanes = states.lanes();
    double[] heights =
        datum.terrain().isFormula()
            ? project(states, datum.terrain())
            : sample(states, datum.terrain());
    coefficients = states.newField();
    for (int node = 0; node < heights.length; node++) {
      coefficients[lanes.at(node) + component] = heights[node];
    }
    values = states.newField();
    states.fromBernstein(coefficients, values);
  }

  /** The height at a node, or its Bernstein coefficient there. */
  public double at(int node, boolean ofCoefficient) {
    return (ofCoefficient ? coefficients : values)[lanes.at(node) + component];
  }

  private static double[] project(StateSpace states, Terrain terrain) {
    Projection.Checks checks =
        new Projection.Checks() {
          @Override
          public boolean allows(double[] height) {
            return true;
          }

          @Override
          public void require(double[] height, double x, double y) {
            requireHeight(states, terrain, height[0], x, y);
          }
        };
    Projection projection = new Projection(states, terrain.heights(), 1, false, checks);
    boolean resolved = projection.isResolved(0, 0);
    double[] field = states.newField();
    states.communicator().together(() -> projection.addElements(0, resolved, field));
    states.assembly().finish(field);
    return NodeNumbers.firstComponent(states, field);
  }

  /** Samples taken as coefficients are exact for a plane, and dig no pits beside a cliff. */
  private static double[] sample(StateSpace states, Terrain terrain) {
    Geometry geometry = states.space().geometry();
    int size = states.element().size();
    double[] samples = new double[states.space().mesh().elementCount() * size];
    states
        .communicator()
        .together(
            () -> {
              for (int k = 0; k < samples.length; k++) {
                double[] point = states.element().latticePoint(k % size);
                double x = geometry.position(k / size, point, 0);
                double y = geometry.position(k / size, point, 1);
                terrain.heights().evaluate(x, y, 0, samples, k);
                requireHeight(states, terrain, samples[k], x, y);
              }
              return true;
            });
    return NodeNumbers.largest(states, (e, i) -> samples[e * size + i] + 0.0);
  }

  private static void requireHeight(
      StateSpace states, Terrain terrain, double height, double x, double y) {
    if (!Double.isFinite(height)) {
      String place = states.element().dimension() == 1 ? "x = %.9g" : "x = %.9g, y = %.9g";
      throw Failure.input(terrain.gap().apply(String.format(Locale.ROOT, place, x, y)));
    }
  }
}
