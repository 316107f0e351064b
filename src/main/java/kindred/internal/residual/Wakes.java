package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.FarField;
import kindred.internal.boundary.Outflow;
import kindred.internal.equation.Vectors;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * Lets a viscous gas's wakes and boundary layers out through an open boundary. To the incoming
 * sound wave, a slow stream looks like a pressure that is too high by ρcΔu, and it would be sucked
 * out. So where the outer stream leaves, it takes on the lasting part of the inner one's deviation.
 * Sound passes too quickly for that, and is still not reflected (Rudy and Strikwerda).
 */
public final class Wakes {
  /** The mean deviation of the velocity at the boundary's nodes. Checkpoints hold it. */
  public final double[] means;

  private final StateSpace states;
  private final Lanes lanes;
  private final BoundaryNodes nodes;
  private final Boundaries boundaries;
  private final int dimension;
  private final double[] inverseFaces;
  private final double[] inner;
  private final double[] outer;
  private final double[] entry;

  /** A deviation counts as lasting once sound has crossed the domain. */
  private final double length;

  private boolean steady;

  /** Collective. */
  Wakes(StateSpace states, Boundaries boundaries) {
    this.states = states;
    this.boundaries = boundaries;
    lanes = states.lanes();
    nodes = states.space().boundary();
    dimension = states.element().dimension();
    means = states.newField();
    inverseFaces =
        NodeNumbers.sum(states, (_, _) -> 0, b -> passes(boundaries.condition(b)) ? 1 : 0);
    Arrays.setAll(inverseFaces, node -> inverseFaces[node] > 0 ? 1 / inverseFaces[node] : 0);
    inner = new double[lanes.components()];
    outer = new double[lanes.components()];
    entry = new double[lanes.stride()];
    length = NodeNumbers.extent(states);
  }

  static boolean passes(BoundaryCondition condition) {
    return condition instanceof FarField || condition instanceof Outflow;
  }

  /** A checkpoint from behind other boundaries has no means. */
  public void resume() {
    Arrays.setAll(means, at -> Double.isNaN(means[at]) ? 0 : means[at]);
  }

  /** In a steady state every deviation lasts. */
  public void assumeSteady() {
    steady = true;
  }

  /**
   * Takes in the values at the end of a step, and the distance that sound went in it. Collective.
   */
  public void advance(double time, double distance, FrozenState frozen) {
    double share = distance / (distance + length);
    try (Workspace.Lease lease = states.lease(1)) {
      double[] changes = lease.field(0);
      Arrays.fill(changes, 0);
      for (int b = 0; b < nodes.count(); b++) {
        if (passes(boundaries.condition(b))) {
          int at = lanes.at(nodes.node(b));
          System.arraycopy(frozen.values, at, inner, 0, inner.length);
          boundaries.given(b, false, time, inner, frozen, outer);
          for (int axis = 0; axis < dimension; axis++) {
            entry[axis] = deviation(inner, outer, axis) - means[at + axis];
          }
          states
              .assembly()
              .addOnBoundary(b, share * inverseFaces[nodes.node(b)], entry, 0, changes);
        }
      }
      states.assembly().finish(changes);
      for (int at = 0; at < means.length; at++) {
        means[at] += changes[at];
      }
    }
  }

  /** Changes the velocity of the state outside a boundary node, at the same pressure. */
  void adjust(int b, double[] inside, double[] outside) {
    double[] normal = boundaries.point(b).normal();
    double leaving = Vectors.dot(normal, outside, 1);
    if (!passes(boundaries.condition(b)) || !(leaving > 0)) {
      return;
    }
    double squared = 0;
    double across = 0;
    for (int axis = 0; axis < dimension; axis++) {
      squared += outside[1 + axis] * outside[1 + axis];
      across +=
          normal[axis]
              * (steady ? deviation(inside, outside, axis) : means[lanes.at(nodes.node(b)) + axis]);
    }
    double change = across * leaving / Math.sqrt(squared);
    for (int axis = 0; axis < dimension; axis++) {
      outside[1 + axis] += outside[0] * change * normal[axis];
    }
    outside[1 + dimension] += change * (leaving + outside[0] * change / 2);
  }

  private static double deviation(double[] inside, double[] outside, int axis) {
    return inside[1 + axis] / inside[0] - outside[1 + axis] / outside[0];
  }
}
