package kindred.internal.steady;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.space.FacePoints;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/**
 * A viscosity for steady shocks, which is a smooth function of the state, so that Newton's method
 * converges. It is the share r⁴/(r⁴ + r₀⁴) of a first-order scheme's, where r is the jump of the
 * first variable's slope over its size. On smooth flow r is of order d + 1.
 */
final class JumpViscosity {
  /** r₀ */
  private static final double ROUGH = 0.09;

  /** The first-order viscosity, in wave speeds times distances between nodes. */
  private static final double FIRST_ORDER = 0.7;

  private final StateSpace states;
  private final Space space;
  private final FacePoints points;
  private final int corners;
  private final int component;

  /** Whether the variable is positive, and so has a size of its own at each place. */
  private final boolean positive;

  /** By element: its first-order viscosity, which is held during an iteration. */
  final double[] firstOrder;

  /** By element. */
  final double[] shares;

  private final double[] inverseFaces;
  private final double[] inverseValence;
  private final double[] atVertices;
  private double size;

  /** Collective. */
  JumpViscosity(StateSpace states, Equation equation, FacePoints points) {
    this.states = states;
    this.points = points;
    space = states.space();
    corners = equation.dimension() + 1;
    component = equation.sensedComponents()[0];
    positive = equation.constraintNames().contains(equation.conservedNames().get(component));
    firstOrder = new double[space.mesh().elementCount()];
    shares = new double[firstOrder.length];
    inverseFaces = new double[firstOrder.length * corners];
    Arrays.setAll(
        inverseFaces, side -> 1 / space.geometry().faceSize(side / corners, side % corners));
    inverseValence = NodeNumbers.inverseSum(states, (_, _) -> 1);
    atVertices = states.newField();
  }

  /** Takes the wave speed at each node, and the size of each variable in the whole flow. */
  void freeze(double[] speeds, double[] sizes) {
    size = sizes[component];
    for (int e = 0; e < firstOrder.length; e++) {
      double speed = 0;
      for (int i = 0; i < space.element().size(); i++) {
        speed += speeds[space.node(e, i)] / space.element().size();
      }
      firstOrder[e] =
          FIRST_ORDER * speed * space.geometry().smallestHeight(e) / space.element().degree();
    }
  }

  /**
   * Finds the {@link #shares}. They are averaged at the vertices, which spreads them ahead of a
   * shock. Collective.
   */
  void find(double[] u, double[] jumps) {
    int[] offsets = states.assembly().offsets();
    int[] onFaces = points.assembly().offsets();
    int nodes = space.element().size();
    int count = points.trace(1).size();
    Arrays.fill(atVertices, 0);
    for (int e = 0; e < shares.length; e++) {
      double squares = 0;
      double mean = 0;
      for (int k = 0; k < corners; k++) {
        int side = e * corners + k;
        for (int t = 0; t < count; t++) {
          double jump = jumps[onFaces[side * points.perFace() + t] + component];
          squares += jump * jump * inverseFaces[side];
        }
        mean += u[offsets[e * nodes + k] + component];
      }
      double scale = positive ? ROUGH * mean / corners : ROUGH * size;
      double ratio = squares / (count * corners * scale * scale);
      for (int k = 0; k < corners; k++) {
        states.assembly().addNumber(e, k, 0, ratio, atVertices);
      }
    }
    states.assembly().finish(atVertices);
    for (int e = 0; e < shares.length; e++) {
      double ratio = 0;
      for (int k = 0; k < corners; k++) {
        ratio += atVertices[offsets[e * nodes + k]] * inverseValence[space.node(e, k)] / corners;
      }
      shares[e] = ratio * ratio / (1 + ratio * ratio);
    }
  }
}
