package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.equation.LawKernels;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.LawBoundary;
import kindred.internal.residual.LawFlux;
import kindred.internal.residual.Velocity;
import kindred.internal.space.ElementValues;
import kindred.internal.space.FacePoints;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Repairs a high-order step where it is rough or inadmissible, and leaves it alone elsewhere. All
 * fields are Bernstein coefficients, and all methods are collective.
 */
public final class Limiter {
  private static final int ATTEMPTS_BEFORE_WHOLE_MESH = 4;

  /**
   * Where an integrator leaves the jumps of u just before its penalty damps them. They spare a
   * resting sensor its own measurement.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Hint(FacePoints points, double[] jumps) {}

  private final Equation equation;
  private final LawFlux flux;
  private final LawBoundary boundary;
  private final LimiterState state;
  private final Lanes lanes;
  private final Region region;
  private final Sensor sensor;
  private final Antidiffusion antidiffusion;
  private final LowOrderStep lowOrder;
  private final LocalBounds bounds;
  private final Inflections inflections;
  private final Positivity positivity;

  /** Collective. */
  public Limiter(
      StateSpace states,
      LawFlux flux,
      LawBoundary boundary,
      LimiterState state,
      @Nullable Hint hint) {
    this.flux = flux;
    this.boundary = boundary;
    this.state = state;
    equation = flux.equation();
    lanes = states.lanes();
    region = new Region(states);
    sensor = new Sensor(region, equation, state, hint);
    antidiffusion = new Antidiffusion(region);
    lowOrder = new LowOrderStep(region, antidiffusion);
    bounds = new LocalBounds(region, antidiffusion, equation.sensedComponents()[0], state);
    inflections = new Inflections(region, antidiffusion, flux);
    positivity = new Positivity(region, antidiffusion, equation);
  }

  /**
   * Keeps u after a step from the frozen state admissible and, where rough, within local bounds.
   */
  public void limit(HighOrderStep step, FrozenState frozen, double dt, double[] after) {
    region.clear();
    sensor.markRough(after);
    if (state.holdsRange()) {
      markOutOfRange(after);
    }
    repair(step, frozen, dt, after);
  }

  public void keepAdmissible(HighOrderStep step, FrozenState frozen, double dt, double[] after) {
    region.clear();
    repair(step, frozen, dt, after);
  }

  /** Selects where u is rough for {@link #bound}, and tells whether it is anywhere. */
  public boolean findRough(double[] u) {
    region.clear();
    sensor.markRough(u);
    return region.settle();
  }

  /**
   * Keeps one distribution within the bounds of upwind transport.
   *
   * @param changes gains what this does to each element's contribution
   */
  public void bound(
      HighOrderStep step,
      Velocity velocity,
      FrozenState frozen,
      double dt,
      double[] before,
      double[] after,
      ElementValues changes) {
    try (Workspace.Lease lease = region.states.lease(1)) {
      double[] low = lease.field(0);
      antidiffusion.startFrom(step, frozen, dt);
      if (!lowOrder.take(velocity, null, frozen, dt, before, after, low)) {
        return;
      }
      try (Workspace.Lease ranges = bounds.lease()) {
        bounds.limit(before, low, after, ranges.field(0));
      }
      try (Workspace.Lease limited = region.states.lease(1)) {
        antidiffusion.apply(low, limited.field(0));
        antidiffusion.addChanges(changes);
        region.copy(limited.field(0), after);
      }
    }
  }

  private void repair(HighOrderStep step, FrozenState frozen, double dt, double[] after) {
    markInadmissible(after);
    try (Workspace.Lease low = region.states.lease(1)) {
      repair(step, frozen, dt, low.field(0), after);
    }
  }

  /** The numbers are those of "Shocks" in docs/method.md, whose first step is the sensor. */
  private void repair(
      HighOrderStep step, FrozenState frozen, double dt, double[] low, double[] after) {
    double[] before = frozen.coefficients;
    for (int attempt = 1; region.settle(); attempt++) {
      // 2 and 3: the low-order step, and its difference from the high-order one.
      antidiffusion.startFrom(step, frozen, dt);
      if (!lowOrder.take(flux, boundary, frozen, dt, before, after, low)) {
        return;
      }
      // 4: the factors.
      try (Workspace.Lease ranges = bounds.lease()) {
        bounds.limit(before, low, after, ranges.field(0));
        inflections.limit(bounds, ranges.field(0), frozen.time());
      }
      positivity.limit(low);
      // 5: only marked nodes are safe by construction, so the region grows until its rim is
      // unharmed.
      try (Workspace.Lease limited = region.states.lease(1)) {
        antidiffusion.apply(low, limited.field(0));
        if (!region.onAnyRank(harmsRim(limited.field(0), after))) {
          region.copy(limited.field(0), after);
          return;
        }
      }
      if (attempt < ATTEMPTS_BEFORE_WHOLE_MESH) {
        region.guardRim();
      } else {
        region.guardAll();
      }
    }
  }

  private void markInadmissible(double[] u) {
    LawKernels kernels = equation.kernels();
    int nodes = region.states.space().nodeCount();
    for (int from = 0; from < nodes; from += StateSpace.PIECE) {
      int to = Math.min(nodes, from + StateSpace.PIECE);
      if (kernels != null && kernels.admissible(u, from, to)) {
        continue;
      }
      for (int node = from; node < to; node++) {
        if (!equation.admissible(u, lanes.at(node))) {
          region.guard(node);
        }
      }
    }
  }

  private void markOutOfRange(double[] u) {
    for (int node = 0; lanes.at(node) < u.length; node++) {
      if (state.excess(u[lanes.at(node)]) > 0) {
        region.guard(node);
      }
    }
  }

  private boolean harmsRim(double[] limited, double[] high) {
    for (int k = 0; k < region.selection.nodeCount(); k++) {
      int node = region.selection.node(k);
      int at = lanes.at(node);
      if (!region.isMarked(node)
          && (!Positivity.keeps(equation, limited, high, at)
              || leavesRange(high[at], limited[at]))) {
        return true;
      }
    }
    return false;
  }

  private boolean leavesRange(double high, double value) {
    return state.hasRange() && state.excess(value) > 0 && state.excess(high) <= 0;
  }
}
