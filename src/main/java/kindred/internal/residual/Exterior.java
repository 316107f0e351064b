package kindred.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.equation.Equation;
import kindred.internal.equation.ShallowWater;
import kindred.internal.kernel.Lanes;
import kindred.internal.source.NodeSolver;
import kindred.internal.space.Bed;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The flow beyond the boundaries that give no state. It is the initial data at the boundary,
 * continued outwards, and it changes only by the part of the source that those data do not balance:
 * dw/dt = S(w, x, t) − B. So a balanced state is held, and nothing inside can make it drift.
 *
 * <p>That is wrong where the data set waves running along the boundary, since they run outside too.
 * On such a patch, an open end takes its exterior from the solution just inside at each step.
 */
public final class Exterior {
  /** w at the nodes that have an exterior, and NaN at all others. Checkpoints hold it. */
  public final double[] values;

  private final StateSpace states;
  private final Lanes lanes;
  private final BoundaryNodes boundary;
  private final Equation equation;
  private final @Nullable NodeSolver source;

  /** The nodes that have an exterior, in ascending order, and what is known at each. */
  private final int[] nodes;

  private final double[][] initial;
  private final double[][] balance;

  /** Over a bed: the height that the depth counts from, and the force on a unit of depth. */
  private final double[][] ground;

  private final @Nullable Bed bed;
  private final boolean hasLevel;

  /** By patch. */
  private final boolean[] follows;

  private final double[] start;
  private final double[] trial;
  private final double[] end;
  private double time;

  /** Collective. */
  Exterior(
      StateSpace states,
      List<BoundaryCondition> byPatch,
      InitialTrace trace,
      @Nullable NodeSolver source,
      @Nullable Bed bed) {
    this.states = states;
    lanes = states.lanes();
    boundary = states.space().boundary();
    equation = trace.equation;
    this.source = source;
    IntPredicate counts = b -> byPatch.get(boundary.patch(b)).readsExterior();
    double[] shares = NodeNumbers.sum(states, (_, _) -> 0, b -> counts.test(b) ? 1 : 0);
    nodes = IntStream.range(0, shares.length).filter(node -> shares[node] > 0).toArray();
    initial = means(counts, trace::state, shares);
    balance = means(counts, trace::balance, shares);

    this.bed = bed;
    hasLevel = trace.hasLevel();
    ground = means(counts, trace::ground, shares);
    follows =
        trace.movingPatches(
            patch -> byPatch.get(patch).readsExterior() && !byPatch.get(patch).bringsData());
    values = states.newField();
    Arrays.fill(values, Double.NaN);
    start = new double[lanes.stride()];
    trial = new double[start.length];
    end = new double[lanes.components()];
  }

  /** Starts from the initial data. */
  public void initialize() {
    Arrays.fill(values, Double.NaN);
    for (int k = 0; k < nodes.length; k++) {
      System.arraycopy(initial[k], 0, values, lanes.at(nodes[k]), end.length);
    }
  }

  /** Goes on from stored values. Where a checkpoint has none, u at the nodes stands in. */
  public void resume(double time, double[] u) {
    this.time = time;
    for (int node : nodes) {
      if (Double.isNaN(values[lanes.at(node)])) {
        lanes.copy(u, lanes.at(node), values, lanes.at(node));
      }
    }
  }

  /** Moves on to the end of a step that has been accepted. */
  public void advance(double to) {
    for (int k = 0; (source != null || bed != null) && k < nodes.length; k++) {
      System.arraycopy(values, lanes.at(nodes[k]), start, 0, end.length);
      if (evolve(k, to, end)) {
        System.arraycopy(end, 0, values, lanes.at(nodes[k]), end.length);
      }
    }
    time = to;
  }

  /** Writes w at a boundary node, at a time within the present step, unless it is inadmissible. */
  boolean find(int b, double at, double bedHere, FrozenState frozen, double[] out) {
    int k = Arrays.binarySearch(nodes, boundary.node(b));
    double base = ground[k][0];
    boolean moving = follows[boundary.patch(b)];
    if (moving && bed != null) {
      findMeanInside(b, bed.coefficients);
      // A stream down a slope keeps its depth, as a lake keeps its level.
      boolean slopes = equation.dries() && (ground[k][1] != 0 || ground[k][end.length - 1] != 0);
      base = slopes ? bedHere : start[bed.component];
    }
    if (moving) {
      findMeanInside(b, frozen.coefficients);
    } else {
      System.arraycopy(values, lanes.at(boundary.node(b)), start, 0, end.length);
    }
    boolean admissible = evolve(k, at, out);
    if (bed != null) {
      keepLevel(bed.component, base - bedHere, hasLevel && !moving, out);
    }
    return admissible;
  }

  /**
   * Moves water onto a bed that is so much lower. A depth that was given as such changes by at most
   * itself.
   */
  private void keepLevel(int c, double drop, boolean wholly, double[] w) {
    double depth = Math.max(w[c], 0);
    w[c] = Math.max(depth + (wholly ? drop : Math.min(drop, depth)), 0);
    for (int axis = 1; equation.dries() && axis < w.length; axis++) {
      w[axis] *= w[c] / Math.max(depth, ShallowWater.DRY);
    }
  }

  /** Takes {@link #start} to a later time, and tells whether it is then admissible. */
  private boolean evolve(int k, double to, double[] out) {
    double dt = to - time;
    for (int c = 0; c < end.length; c++) {
      trial[c] = start[c] + dt * ((c == 0 ? 0 : start[0] * ground[k][c]) - balance[k][c]);
    }
    boolean moves =
        source == null
            || dt == 0
            || (source.advance(nodes[k], false, time, dt, start, trial, 0)
                || source.advanceSafely(nodes[k], false, time, dt, trial, 0));
    System.arraycopy(moves ? trial : start, 0, out, 0, end.length);
    equation.settle(out, 0);
    return equation.admissible(out, 0);
  }

  /**
   * Halfway between the means over the face and over its element. Where waves come in, either mean
   * alone lets noise grow, and a copy of the inner state does so faster.
   */
  private void findMeanInside(int b, double[] coefficients) {
    states.mean(coefficients, boundary.element(b), start);
    int first = b - b % boundary.perFace();
    for (int c = 0; c < end.length; c++) {
      double sum = 0;
      for (int onFace = first; onFace < first + boundary.perFace(); onFace++) {
        sum += coefficients[lanes.at(boundary.node(onFace)) + c];
      }
      start[c] = (start[c] + sum / boundary.perFace()) / 2;
    }
  }

  /** At each of the {@link #nodes}, the mean over its faces, which all its ranks then agree on. */
  private double[][] means(
      IntPredicate counts, IntFunction<double[]> ofBoundaryNode, double[] shares) {
    double[] sums = states.newField();
    for (int b = 0; b < boundary.count(); b++) {
      if (counts.test(b)) {
        double[] entry = Arrays.copyOf(ofBoundaryNode.apply(b), lanes.stride());
        states.assembly().addOnBoundary(b, 1 / shares[boundary.node(b)], entry, 0, sums);
      }
    }
    states.assembly().finish(sums);
    return Arrays.stream(nodes)
        .mapToObj(
            node -> Arrays.copyOfRange(sums, lanes.at(node), lanes.at(node) + lanes.components()))
        .toArray(double[][]::new);
  }
}
