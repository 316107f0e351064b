package kindred.internal.limiter;

import java.util.Arrays;
import java.util.function.Consumer;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.Assembly;
import kindred.internal.space.Bed;
import kindred.internal.space.Geometry;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The range that each of some {@link Watched} quantities may take at a marked node: that of its old
 * and its low-order values in the elements around, widened at smooth extrema. A field of bounds has
 * the highest value and minus the lowest of each quantity.
 */
final class LocalBounds {
  private static final KernelInput.Array OWN = new KernelInput.Array("own");
  private static final KernelInput.Array CURVATURES = new KernelInput.Array("curvatures");
  private static final KernelInput.Array WEIGHTS = new KernelInput.Array("weights");

  /** Old values move this far towards the low-order ones, or a peak at a shock would never fade. */
  private static final double FADING = 0.1;

  /**
   * A positive quantity's lower bound is widened by at most this share, and never below its least
   * value so far.
   */
  private static final double MOST_LOWERED = 0.1;

  private final Region region;
  private final StateSpace states;
  private final LimiterState state;
  private final Watched watched;
  private final @Nullable Bed bed;
  private final Lanes lanes;
  private final Assembly assembly;
  private final int corners;
  private final int sides;

  private final double[] inverseWeights;
  private final Pass laplacian;
  private final Pass flatten;
  private final Pass spread;

  /** Collective. */
  LocalBounds(Region region, LimiterState state, int sides, @Nullable Bed bed) {
    this.bed = bed;
    this.region = region;
    this.state = state;
    watched = state.watched;
    this.sides = sides;
    states = region.states;

    lanes = new Lanes(2 * watched.firstVariable);
    assembly = states.assembly(lanes.components());
    assembly.workspace().reserve(3);
    corners = states.element().dimension() + 1;
    double[] weights = new double[states.space().mesh().elementCount() * sides];
    Arrays.setAll(weights, k -> weight(k / sides, ControlNet.SIDES[k % sides]));
    inverseWeights = NodeNumbers.inverseSum(states, this::weightAt);
    laplacian = pass("vertexLaplacian", this::defineLaplacian).with(WEIGHTS, weights);
    flatten = pass("flattestAround", this::defineFlattest);
    spread = pass("spreadBounds", this::defineSpread);
  }

  /** Borrows a field for {@link #find}. */
  Workspace.Lease lease() {
    return assembly.workspace().lease(1);
  }

  /** Writes the bounds of the first so many quantities. Collective. */
  void find(int quantities, double[] before, double[] low, double[] bounds) {
    try (Workspace.Lease work = assembly.workspace().lease(2)) {
      double[] own = work.field(0);
      double[] curvatures = work.field(1);
      findOwn(quantities, before, low, own);
      region.clear(curvatures, lanes);
      assembly.addSelected(laplacian.with(OWN, own), region.selection, curvatures);
      for (int k = 0; k < region.selection.nodeCount(); k++) {
        int node = region.selection.node(k);
        findWidening(node, own, curvatures);
        lanes.copy(curvatures, lanes.at(node), bounds, lanes.at(node));
      }
      region.selection.run(flatten.with(CURVATURES, bounds), assembly.offsets(), curvatures);
      assembly.shareLargest(curvatures);
      for (int k = 0; k < region.selection.nodeCount(); k++) {
        int at = lanes.at(region.selection.node(k));
        lanes.copy(own, at, bounds, at);
      }
      spread.with(OWN, own).with(CURVATURES, curvatures);
      region.selection.run(spread, assembly.offsets(), bounds);
      assembly.shareLargest(bounds);
    }
  }

  /** What the bounds of the first quantity count from: over a bed, they are those of the level. */
  double base(int node) {
    return bed == null ? 0 : bed.at(node, true);
  }

  double upper(double[] bounds, int node, int k) {
    return bounds[lanes.at(node) + 2 * k];
  }

  double lower(double[] bounds, int node, int k) {
    return -bounds[lanes.at(node) + 2 * k + 1];
  }

  private void findOwn(int quantities, double[] before, double[] low, double[] own) {
    for (int n = 0; n < region.selection.nodeCount(); n++) {
      int node = region.selection.node(n);
      int at = states.lanes().at(node);
      for (int k = 0; k < quantities; k++) {
        double old = watched.value(k, before, at);
        double later = region.isMarked(node) ? watched.value(k, low, at) : old;
        old += FADING * (later - old);
        double base = k == 0 ? base(node) : 0;
        own[lanes.at(node) + 2 * k] = base + Math.max(old, later);
        own[lanes.at(node) + 2 * k + 1] = -base - Math.min(old, later);
      }
    }
  }

  /**
   * Turns a vertex's Laplacian into minus what it would widen the bounds by. The rim has only some
   * of its elements, and a dip in the pressure must not keep itself alive, so those widen nothing.
   */
  private void findWidening(int node, double[] own, double[] curvatures) {
    double factor = region.isMarked(node) ? inverseWeights[node] : 0;
    for (int k = 0, at = lanes.at(node); k < watched.firstVariable; k++, at += 2) {
      double share = k == 0 || watched.isRatio(k) ? factor : 0;
      curvatures[at] *= share;
      curvatures[at + 1] *= share;
      if (watched.isPositive(k) && (k > 0 || bed == null)) {
        // Step after step, widening would drain a hot spot until its sound set the step.
        double room = Math.max(0, -own[at + 1] - state.low(k));
        curvatures[at + 1] =
            Math.max(curvatures[at + 1], Math.max(MOST_LOWERED * own[at + 1], -room));
      }
    }
  }

  /** The cotangent weight of a side, with which a plane has no Laplacian. */
  private double weight(int e, int[] side) {
    Geometry geometry = states.space().geometry();
    return Math.max(0, -geometry.gradientProduct(e, side[0], side[1]) / geometry.volume(e));
  }

  /** Nodes that are no vertices are never read, and get any weight but zero. */
  private double weightAt(int e, int i) {
    double sum = i < corners ? 0 : 1;
    for (int[] side : Arrays.copyOf(ControlNet.SIDES, sides)) {
      sum += side[0] == i || side[1] == i ? weight(e, side) : 0;
    }
    return sum;
  }

  private Pass pass(String name, Consumer<Program> definition) {
    return states
        .elementPass(name, new Lanes(lanes.stride()), definition)
        .with(StateSpace.NODES, assembly.offsets());
  }

  private void defineLaplacian(Program program) {
    Operand[] values = states.gather(program, OWN);
    Operand[] sums = program.zeros(corners);
    for (int side = 0; side < sides; side++) {
      int i = ControlNet.SIDES[side][0];
      int j = ControlNet.SIDES[side][1];
      Operand rise = values[j].minus(values[i]).times(program.perItem(WEIGHTS, sides, side));
      sums[i] = sums[i].plus(rise);
      sums[j] = sums[j].minus(rise);
    }
    program.scatter(Program.OUT, Program.TARGETS, values.length, sums, Operand::plus);
  }

  /**
   * An extremum is smooth if all vertices of the elements around it are curved the same way. It may
   * then grow by the least height of any of them above its neighbours. One element would not do,
   * since the edge of a plateau has such an element on its slope.
   */
  private void defineFlattest(Program program) {
    Operand[] curvatures = Arrays.copyOf(states.gather(program, CURVATURES), corners);
    Arrays.fill(curvatures, Operand.largest(curvatures));
    program.scatter(
        Program.OUT, Program.TARGETS, states.element().size(), curvatures, Operand::max);
  }

  /** An element's bound is widened as far as the highest of its vertices may rise. */
  private void defineSpread(Program program) {
    Operand[] values = states.gather(program, OWN);
    Operand[] raised = Arrays.copyOf(states.gather(program, CURVATURES), corners);
    Arrays.setAll(raised, i -> values[i].minus(raised[i]));
    Operand rise = Operand.largest(raised).minus(Operand.largest(Arrays.copyOf(values, corners)));
    Operand highest = Operand.largest(values);
    Arrays.fill(values, highest.max(highest.plus(rise)));
    program.scatter(values, Operand::max);
  }
}
