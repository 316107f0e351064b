package kindred.internal.limiter;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.equation.Vectors;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Boundaries;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Makes rough flow follow the walls exactly. Their flux does that only weakly, and a shock that
 * stands on one would lift the gas off it. The mean of a state and its mirror image is admissible,
 * and differs from it only in what a wall does not conserve.
 */
final class WallNodes {
  /** Where the faces' normals average to less than this, the node is a corner, and is left free. */
  private static final double SMOOTH = 0.9;

  private final Region region;
  private final Lanes lanes;
  private final @Nullable BoundaryCondition wall;
  private final int[] nodes;
  private final BoundaryPoint[] points;
  private final double[] state;
  private final double[] image;

  /** Collective. A rank can hold a node of a wall without any of its faces. */
  WallNodes(Region region, Boundaries boundaries) {
    this.region = region;
    StateSpace states = region.states;
    lanes = states.lanes();
    wall = boundaries.first(BoundaryCondition::isImpermeable);
    BoundaryNodes boundary = states.space().boundary();
    IntToDoubleFunction size =
        b -> boundaries.condition(b).isImpermeable() ? boundary.faceSize(b) : 0;
    double[] sizes = NodeNumbers.sum(states, (_, _) -> 0, size);
    double[][] sums = new double[states.element().dimension()][];
    Arrays.setAll(
        sums,
        axis ->
            NodeNumbers.sum(
                states,
                (_, _) -> 0,
                b -> size.applyAsDouble(b) * states.space().wallNormal(b)[axis]));
    IntFunction<double[]> normal = n -> Arrays.stream(sums).mapToDouble(sum -> sum[n]).toArray();
    nodes =
        IntStream.range(0, sizes.length)
            .filter(n -> sizes[n] > 0 && Vectors.length(normal.apply(n)) > SMOOTH * sizes[n])
            .toArray();
    points =
        Arrays.stream(nodes).mapToObj(normal).map(WallNodes::facing).toArray(BoundaryPoint[]::new);
    state = new double[lanes.components()];
    image = new double[lanes.components()];
  }

  void impose(double time, double[] u) {
    for (int k = 0; wall != null && k < nodes.length; k++) {
      if (region.isBounded(nodes[k])) {
        int at = lanes.at(nodes[k]);
        System.arraycopy(u, at, state, 0, state.length);
        wall.outside(points[k], time, state, state, image);
        for (int c = 0; c < state.length; c++) {
          u[at + c] = (state[c] + image[c]) / 2;
        }
      }
    }
  }

  /** A mirror image depends on the normal alone. */
  private static BoundaryPoint facing(double[] direction) {
    double length = Vectors.length(direction);
    return new BoundaryPoint(0, 0, Arrays.stream(direction).map(x -> x / length).toArray());
  }
}
