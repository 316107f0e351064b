package kindred.internal.space;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import kindred.internal.kernel.Lanes;
import kindred.internal.mesh.MeshPart;

/** Gives each node one number from those of its elements, at set-up. All methods are collective. */
public final class NodeNumbers {
  /** A number for node i of an element. */
  @FunctionalInterface
  public interface Contribution {
    double of(int element, int i);
  }

  private NodeNumbers() {}

  /** The sum over a node's elements and over its {@link BoundaryNodes}. */
  public static double[] sum(
      StateSpace states, Contribution ofElement, IntToDoubleFunction ofBoundary) {
    Space space = states.space();
    Assembly assembly = states.assembly();
    double[] sums = assembly.newField();
    double[] entry = new double[states.lanes().stride()];
    for (int b = 0; b < space.boundary().count(); b++) {
      entry[0] = ofBoundary.applyAsDouble(b);
      assembly.addOnBoundary(b, 1, entry, 0, sums);
    }
    int size = space.element().size();
    for (int e = 0, end = space.mesh().elementCount(); e < end; e++) {
      for (int i = 0; i < size; i++) {
        assembly.addNumber(e, i, 0, ofElement.of(e, i), sums);
      }
    }
    assembly.finish(sums);
    return firstComponent(states, sums);
  }

  public static double[] inverseSum(StateSpace states, Contribution ofElement) {
    double[] sums = sum(states, ofElement, _ -> 0);
    Arrays.setAll(sums, node -> 1 / sums[node]);
    return sums;
  }

  public static double[] largest(StateSpace states, Contribution ofElement) {
    Space space = states.space();
    double[] largest = states.newField();
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    int[] offsets = states.assembly().offsets();
    int size = space.element().size();
    for (int e = 0, entry = 0; entry < offsets.length; e++) {
      for (int i = 0; i < size; i++, entry++) {
        largest[offsets[entry]] = Math.max(largest[offsets[entry]], ofElement.of(e, i));
      }
    }
    states.assembly().shareLargest(largest);
    return firstComponent(states, largest);
  }

  /**
   * The x and the y of each node. Of periodic copies, the last by x and then by y stands for all.
   */
  public static double[][] positions(StateSpace states) {
    Space space = states.space();
    Geometry geometry = space.geometry();
    double[][] points = new double[space.element().size()][];
    Arrays.setAll(points, i -> states.basis().point(space.element(), i));
    double[] x = largest(states, (e, i) -> geometry.position(e, points[i], 0));
    double[] y =
        largest(
            states,
            (e, i) ->
                x[space.node(e, i)] - geometry.position(e, points[i], 0)
                        < 1e-3 * geometry.smallestHeight(e)
                    ? geometry.position(e, points[i], 1)
                    : Double.NEGATIVE_INFINITY);
    return new double[][] {x, y};
  }

  /** The diagonal of the mesh's bounding box. */
  public static double extent(StateSpace states) {
    double[] sides = new double[4];
    Arrays.fill(sides, Double.NEGATIVE_INFINITY);
    MeshPart mesh = states.space().mesh();
    for (int e = 0; e < mesh.elementCount(); e++) {
      for (int k = 0; k < 2 * (mesh.dimension() + 1); k++) {
        sides[k % 2] = Math.max(sides[k % 2], mesh.coordinate(e, k / 2, k % 2));
        sides[2 + k % 2] = Math.max(sides[2 + k % 2], -mesh.coordinate(e, k / 2, k % 2));
      }
    }
    states.communicator().max(sides);
    return StrictMath.hypot(sides[0] + sides[2], sides[1] + sides[3]);
  }

  static double[] firstComponent(StateSpace states, double[] field) {
    Lanes lanes = states.lanes();
    double[] numbers = new double[states.space().nodeCount()];
    for (int node = 0; node < numbers.length; node++) {
      numbers[node] = field[lanes.at(node)];
    }
    return numbers;
  }
}
