package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * Limits the antidiffusion so that the density of bounded nodes stays within their {@link
 * LocalBounds}, and a scalar within its range. Each node accepts the share of its gains and of its
 * losses that it has room for (Zalesak, J. Comput. Phys. 31, 1979). Each element then scales down
 * the larger of its accepted gains and losses, so that they balance again (Lohmann, Kuzmin, Shadid
 * and Mabuza, J. Comput. Phys. 344, 2017). All components of a node take the density's factor, so a
 * uniform pressure and velocity stay uniform.
 */
final class DensityLimiter {
  private static final KernelInput.Array SHARES = new KernelInput.Array("shares");

  /** A flow of density below this share of the element's mean one has no clear direction. */
  private static final double UNCLEAR = 0.1;

  /** Flows and room below this share of the density are round-off, and limit nothing. */
  private static final double ROUND_OFF = 1e-14;

  /** Keeps an element that has no antidiffusion from dividing by zero. */
  private static final double TINY = 1e-150;

  private final Region region;
  private final StateSpace states;
  private final Lanes lanes;
  private final Antidiffusion antidiffusion;
  private final LocalBounds local;
  private final LimiterState state;
  private final int density;

  private final Pass limit;

  DensityLimiter(
      Region region, Antidiffusion antidiffusion, LocalBounds local, LimiterState state) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.local = local;
    this.state = state;
    states = region.states;
    lanes = states.lanes();
    density = state.watched.density;

    limit = antidiffusion.pass("clipAndScale" + density, this::defineLimit);
  }

  /**
   * Collective.
   *
   * @param low the low-order state. On the rim it holds the high-order one, and loses the whole
   *     antidiffusion here, so that every node then gains what is allowed.
   * @param inRange whether the field is a scalar that must keep its range
   */
  void limit(double[] low, double[] bounds, boolean inRange) {
    try (Workspace.Lease work = states.lease(2)) {
      double[] sums = work.field(0);
      double[] shares = work.field(1);
      antidiffusion.sumWithSizes(sums, density, shares);
      for (int k = 0; k < region.selection.nodeCount(); k++) {
        int node = region.selection.node(k);
        findShares(node, sums, low, bounds, inRange, shares);
        if (!region.isMarked(node)) {
          lanes.addScaled(-states.inverseLumped()[node], sums, lanes.at(node), low, lanes.at(node));
        }
      }
      limitOnBoundary(shares);
      region.selection.run(limit.with(SHARES, shares));
    }
  }

  /** Replaces a node's sum of sizes by the shares R⁺ of its gains and R⁻ of its losses. */
  private void findShares(
      int node, double[] sums, double[] low, double[] bounds, boolean inRange, double[] shares) {
    int at = lanes.at(node);
    double upper = Double.POSITIVE_INFINITY;
    double lower = Double.NEGATIVE_INFINITY;
    if (region.isBounded(node)) {
      upper = local.upper(bounds, node, 0) - local.base(node);
      lower = local.lower(bounds, node, 0) - local.base(node);
    }
    if (inRange && region.isMarked(node)) {
      upper = Math.min(upper, state.high(0));
      lower = Math.max(lower, state.low(0));
    }
    double half = states.inverseLumped()[node] / 2;
    double gains = half * (shares[at + density] + sums[at + density]);
    double losses = half * (shares[at + density] - sums[at + density]);
    double value = low[at + density];
    double slight = ROUND_OFF * Math.abs(value);
    shares[at] = share(upper - value, gains, slight);
    shares[at + 1] = share(value - lower, losses, slight);
  }

  private static double share(double room, double wanted, double slight) {
    double allowed = Math.max(room, 0) + slight;
    return wanted > allowed ? allowed / wanted : 1;
  }

  private void limitOnBoundary(double[] shares) {
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      int at = lanes.at(states.space().boundary().node(b));
      lanes.scale(shares[at] * shares[at + 1], antidiffusion.onBoundary, lanes.at(b));
    }
  }

  /**
   * With factors w, the parts become w_i (a_i − Σ w a / Σ w). The density's factors make that mean
   * vanish, and the other components share out what is left of theirs.
   */
  private void defineLimit(Program program) {
    int size = states.element().size();
    Operand[] flows = antidiffusion.load(program, density);
    Operand[] ofGains = program.gatherNumbers(SHARES, StateSpace.NODES, size, 0);
    Operand[] ofLosses = program.gatherNumbers(SHARES, StateSpace.NODES, size, 1);
    Operand[] directions = directions(program, flows);
    Operand[] factors = new Operand[size];
    Operand net = program.constant(0);
    Operand gross = program.constant(TINY);
    for (int i = 0; i < size; i++) {
      factors[i] = choose(directions[i], ofGains[i], ofLosses[i]);
      net = net.plusProduct(factors[i], flows[i]);
      gross = gross.plusProduct(factors[i], flows[i].abs());
    }
    // The accepted gains are (gross + net)/2, and the losses (gross − net)/2.
    Operand larger = gross.plus(net.abs());
    Operand scaleOfGains = gross.minus(net).over(larger);
    Operand scaleOfLosses = gross.plus(net).over(larger);
    Operand[] parts = antidiffusion.load(program);
    Operand weighted = program.constant(0);
    Operand weight = program.constant(TINY);
    for (int i = 0; i < size; i++) {
      factors[i] = factors[i].times(choose(directions[i], scaleOfGains, scaleOfLosses));
      weighted = weighted.plusProduct(factors[i], parts[i]);
      weight = weight.plus(factors[i]);
    }
    Operand mean = weighted.over(weight);
    Arrays.setAll(parts, i -> factors[i].times(parts[i].minus(mean)));
    antidiffusion.store(program, parts);
  }

  /** From −½ for a clear loss to ½ for a clear gain. */
  private static Operand[] directions(Program program, Operand[] flows) {
    Operand total = program.constant(TINY);
    for (Operand flow : flows) {
      total = total.plus(flow.abs());
    }
    Operand scale = program.constant(flows.length / UNCLEAR / 4).over(total);
    Operand quarter = program.constant(0.25);
    return Arrays.stream(flows)
        .map(flow -> flow.times(scale))
        .map(flow -> flow.plus(quarter).abs().minus(flow.minus(quarter).abs()))
        .toArray(Operand[]::new);
  }

  /**
   * The factor of a gain or of a loss, and both where the direction is unclear. A sudden switch
   * would let round-off break a symmetry, since the other components need not vanish with the
   * density.
   */
  private static Operand choose(Operand direction, Operand ofGain, Operand ofLoss) {
    Operand both = ofGain.times(ofLoss);
    Operand clear = direction.abs();
    return both.plusProduct(clear.plus(direction), ofGain.minus(both))
        .plusProduct(clear.minus(direction), ofLoss.minus(both));
  }
}
