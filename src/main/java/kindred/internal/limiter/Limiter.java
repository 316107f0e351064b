package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.equation.LawKernels;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.JumpMeter;
import kindred.internal.residual.LawBoundary;
import kindred.internal.residual.LawFlux;
import kindred.internal.residual.Shore;
import kindred.internal.residual.Velocity;
import kindred.internal.space.Bed;
import kindred.internal.space.Effort;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.viscous.ViscousSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * Repairs a high-order step where it is rough or inadmissible, and leaves it alone elsewhere. All
 * fields are Bernstein coefficients, and all methods are collective.
 */
public final class Limiter {
  private static final int ATTEMPTS_BEFORE_WHOLE_MESH = 4;

  /** Where bounds stop the wiggles, the whole jump penalty would only blur the front. */
  private static final double PENALTY_IF_BOUNDED = 0.5;

  private final Equation equation;
  private final LawFlux flux;
  private final LawBoundary boundary;
  private final LimiterState state;
  private final StateSpace states;
  private final Lanes lanes;
  private final Region region;
  private final Sensor sensor;
  private final LooseCoefficients loose;
  private final Antidiffusion antidiffusion;
  private final LowOrderStep lowOrder;
  private final LocalBounds local;
  private final DensityLimiter density;
  private final Inflections inflections;
  private final RatioLimiter ratios;
  private final Floors floors;
  private final WallNodes walls;
  private final @Nullable LowOrderViscosity viscosity;
  private final @Nullable Shore shore;
  private final Effort.Tally effort;

  /** Whether the step began before any front, and so perhaps from loose coefficients. */
  private boolean beganSmooth;

  private boolean cutViscosity;

  /**
   * Whether the ranks go on without a vote until there is a front, and whether this one had marks.
   */
  private boolean trusts;

  private boolean doubts;

  /** Collective. */
  public Limiter(
      StateSpace states,
      LawFlux flux,
      LawBoundary boundary,
      JumpMeter meter,
      @Nullable ViscousSpectrum spectrum,
      LimiterState state) {
    this.states = states;
    this.flux = flux;
    this.boundary = boundary;
    this.state = state;
    equation = flux.equation();
    lanes = states.lanes();
    region = new Region(states);
    trusts = states.communicator().size() > 1;
    effort = states.space().effort().newTally(false);
    Bed bed = flux.sites().bed();
    shore = flux.shore();
    sensor = new Sensor(region, state, meter, bed, spectrum);
    loose = new LooseCoefficients(region, equation);
    antidiffusion = new Antidiffusion(region);
    ControlNet net = new ControlNet(states);
    lowOrder = new LowOrderStep(region, net, antidiffusion, flux);
    local = new LocalBounds(region, state, net.sides, bed);
    density = new DensityLimiter(region, antidiffusion, local, state);
    inflections = new Inflections(region, antidiffusion, local, flux);
    ratios = new RatioLimiter(region, antidiffusion, local, state);
    floors = new Floors(region, antidiffusion, local, state, shore);
    walls = new WallNodes(region, boundary.boundaries());
    viscosity = equation.viscousFlux() == null ? null : new LowOrderViscosity(region, local, state);
  }

  /**
   * Keeps u after a step from the frozen state admissible and, where rough, within local bounds.
   */
  public void limit(HighOrderStep step, FrozenState frozen, double dt, double[] after) {
    cutViscosity = false;
    markRough(frozen, after);
    repair(step, frozen, dt, after);
  }

  /** As {@link #limit} with no local bounds, after {@link #findRough}. */
  public void keepAdmissible(HighOrderStep step, FrozenState frozen, double dt, double[] after) {
    region.clear();
    repair(step, frozen, dt, after);
  }

  /** Selects where u is rough for {@link #bound}, and tells whether it is anywhere. */
  public boolean findRough(FrozenState frozen, double[] u) {
    markRough(frozen, u);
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
    try (Workspace.Lease lease = states.lease(1)) {
      double[] low = lease.field(0);
      antidiffusion.startFrom(step, frozen, dt, 1);
      if (!lowOrder.take(velocity, null, frozen, dt, before, after, low)) {
        return;
      }
      antidiffusion.addTo(changes, -1);
      try (Workspace.Lease bounds = local.lease()) {
        local.find(1, before, low, bounds.field(0));
        density.limit(low, bounds.field(0), false);
      }
      antidiffusion.addTo(changes, 1);
      antidiffusion.apply(low, after);
    }
  }

  /**
   * Whether the last step kept its states admissible only with less than the whole viscous term.
   */
  public boolean hasCutViscosity() {
    return cutViscosity;
  }

  /**
   * Whether this rank has left marked nodes unrepaired. In smooth flow that is so rare that it is
   * not worth a reduction of its own. If any rank has, the step must be taken again after {@link
   * #distrust}.
   */
  public boolean doubts() {
    return doubts;
  }

  public void distrust() {
    trusts = false;
    doubts = false;
  }

  boolean hasMarked(int node) {
    return region.isMarked(node);
  }

  /** 1 of "Shocks" in docs/method.md. */
  private void markRough(FrozenState frozen, double[] u) {
    if (shore != null && shore.exists()) {
      state.seeFront();
    }
    beganSmooth = !state.hasSeenFront();
    state.observe(states, frozen.values);
    region.clear();
    sensor.markRough(frozen, u);
    for (int e = 0;
        shore != null && shore.exists() && e < states.space().mesh().elementCount();
        e++) {
      if (shore.contains(e)) {
        region.boundElement(e);
      }
    }
  }

  private void repair(HighOrderStep step, FrozenState frozen, double dt, double[] after) {
    boolean beyondLimits = markBeyondLimits(after);
    markInadmissible(after);
    if (trusts && !state.hasSeenFront()) {
      doubts = region.marked.list() > 0;
      return;
    }
    if (!region.settle()) {
      return;
    }
    if (state.hasLimits() && region.onAnyRank(beyondLimits)) {
      // The wiggles beyond a limit die out slowly, so the first rim would always be harmed.
      region.guardRim();
      region.settle();
    } else if (!state.hasSeenFront() && shore == null && loose.areAllThatIsWrong(after)) {
      return;
    }
    boolean mixes = beganSmooth && loose.mark(frozen.coefficients);
    if (mixes) {
      region.settle();
    }
    effort.start();
    // 6: only marked nodes are safe by construction, so the region grows until its rim is unharmed.
    for (int attempt = 1; !attempt(step, frozen, dt, mixes, after); attempt++) {
      if (attempt < ATTEMPTS_BEFORE_WHOLE_MESH) {
        region.guardRim();
      } else {
        region.guardAll();
      }
      region.settle();
    }
    for (int k = 0; k < region.selection.elementCount(); k++) {
      effort.add(region.selection.element(k), 1);
    }
    effort.stop();
  }

  private boolean attempt(
      HighOrderStep step, FrozenState frozen, double dt, boolean mixes, double[] after) {
    antidiffusion.startFrom(step, frozen, dt, PENALTY_IF_BOUNDED);
    if (!mixes) {
      return attempt(step.viscous(), frozen, dt, frozen.coefficients, after);
    }
    try (Workspace.Lease mixed = states.lease(1)) {
      loose.mix(frozen.coefficients, antidiffusion, mixed.field(0));
      return attempt(step.viscous(), frozen, dt, mixed.field(0), after);
    }
  }

  /** The numbers are those of docs/method.md. Returns false if the region is too small. */
  private boolean attempt(
      @Nullable HighOrderStep viscous,
      FrozenState frozen,
      double dt,
      double[] before,
      double[] after) {
    try (Workspace.Lease lease = states.lease(1)) {
      double[] low = lease.field(0);
      // 2: the low-order step, and its difference from the high-order one.
      if (!lowOrder.take(flux, boundary, frozen, dt, before, after, low)) {
        return true;
      }
      cutViscosity =
          viscosity != null && viscous != null && viscosity.add(viscous, frozen, dt, low);
      if (shore != null && shore.exists()) {
        antidiffusion.clearOn(shore);
      }
      try (Workspace.Lease ranges = local.lease()) {
        double[] bounds = ranges.field(0);
        // 3: the bounds.
        local.find(state.watched.firstVariable, before, low, bounds);
        // 4: as much of the difference as keeps the density and the ratios within them.
        density.limit(low, bounds, state.hasRange(0) && state.hasSeenFront());
        inflections.limit(before, bounds, frozen.time());
        ratios.limit(before, low, bounds);
        try (Workspace.Lease result = states.lease(1)) {
          double[] limited = result.field(0);
          antidiffusion.apply(low, limited);
          // 5: less still, where a positive quantity falls too far.
          floors.hold(low, bounds, limited);
          if (region.onAnyRank(harmsRim(limited, after))) {
            return false;
          }
          region.copy(limited, after);
          walls.impose(frozen.time(), after);
          return true;
        }
      }
    }
  }

  private void markInadmissible(double[] u) {
    LawKernels kernels = equation.kernels();
    int nodes = states.space().nodeCount();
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

  /** Tells whether this rank has any such node. */
  private boolean markBeyondLimits(double[] u) {
    boolean found = false;
    for (int node = 0; state.hasLimits() && lanes.at(node) < u.length; node++) {
      if (state.breaksLimits(u, lanes.at(node), 1)) {
        region.guard(node);
        found = true;
      }
    }
    return found;
  }

  private boolean harmsRim(double[] limited, double[] high) {
    for (int k = 0; k < region.selection.nodeCount(); k++) {
      int node = region.selection.node(k);
      int at = lanes.at(node);
      if (!region.isMarked(node)
          && (!Floors.keepsHalf(equation, limited, high, at)
              || state.breaksLimits(limited, at, 2))) {
        return true;
      }
    }
    return false;
  }
}
