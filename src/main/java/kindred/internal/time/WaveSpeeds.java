package kindred.internal.time;

import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.equation.Equation;
import kindred.internal.equation.KineticModel;
import kindred.internal.equation.ViscousFlux;
import kindred.internal.residual.Boundaries;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.LawFlux;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.NodeSites;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.viscous.ViscousSpectrum;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** Measures the speeds of a state, and of what boundaries and sources will bring. Collective. */
public final class WaveSpeeds {
  /** Nodes whose estimated speed comes this close to the largest get an accurate one. */
  private static final double CONTENDERS = 0.97;

  /** A scalar's waves between two states count only if they are this much faster than both. */
  private static final double NON_CONVEX = 1.6;

  /** Those of the state that was last measured. */
  public final SpeedBounds present;

  /** Estimates of that state's speed at each node. */
  public final double[] atNodes;

  /** Those of what comes in during the coming step. */
  public final SpeedBounds incoming;

  /** Both together. */
  final SpeedBounds ahead;

  private final StateSpace states;
  private final Equation equation;
  private final NodeSites sites;
  private final Boundaries boundaries;
  private final @Nullable SourceTerm source;
  private final double largestRate;

  /** Whether the speeds at the nodes change in ways that the present state does not show. */
  private final boolean driven;

  private final boolean readsTime;
  private final boolean viscous;
  private final boolean bringsData;
  private final boolean readsExterior;

  private final double[] atNodesAhead;
  private final double[] inner;
  private final double[] outer;
  private final double[][] axes;
  private final double[] pair = new double[2];

  /** The model is null at epsilon = 0. */
  public WaveSpeeds(
      StateSpace states,
      LawFlux law,
      @Nullable KineticModel model,
      Boundaries boundaries,
      @Nullable SourceTerm source,
      @Nullable ViscousSpectrum spectrum,
      CflBound bound) {
    viscous = spectrum != null;
    this.states = states;
    this.boundaries = boundaries;
    this.source = source;
    equation = law.equation();
    sites = law.sites();
    largestRate = bound.largestOfTransport();
    present = new SpeedBounds(law, model, bound.ofTransport(), spectrum);
    incoming = new SpeedBounds(law, model, bound.ofTransport(), spectrum);
    ahead = new SpeedBounds(law, model, bound.ofTransport(), spectrum);
    ViscousFlux diffusion = equation.viscousFlux();
    readsTime = equation.auxiliaries().readsTime() || (diffusion != null && diffusion.readsSite());
    driven = source != null || readsTime;
    bringsData = boundaries.any(BoundaryCondition::bringsData);
    readsExterior = boundaries.any(BoundaryCondition::readsExterior);
    atNodes = new double[states.space().nodeCount()];
    atNodesAhead = new double[driven ? atNodes.length : 0];
    inner = new double[equation.components()];
    outer = new double[equation.components()];
    axes = SimpleMatrix.identity(equation.dimension()).toArray2();
  }

  /**
   * Finds {@link #present} from u in the working basis. Its reduction also shares a rank's doubt.
   */
  public void measure(double[] u, double time, FrozenState frozen, boolean doubt) {
    present.clear();
    present.doubt(doubt);
    present.include(u, states.lanes(), time, atNodes);
    double given = includeBoundaries(present, u, time, frozen, true);
    if (source != null) {
      present.includeSourceRate(source.stiffness(time, u));
    }
    present.agree(states.communicator());
    if (present.admissible()) {
      if (equation.waves().onlyEstimates()) {
        present.replaceSpeed(accurateSpeed(u, time, given));
      }
      includeWavesBetween(present, time);
      if (source != null && present.sourceRate() > SourceTerm.RESOLVED * present.crossingRate()) {
        present.includeSlowRate(source.slowRate(time, u, present.speed()));
      }
    }
  }

  /** Whether anything comes in from outside, so that {@link #lookAhead} can tell more. */
  boolean isForced() {
    return driven || bringsData || readsExterior;
  }

  /** Whether the present speeds can be zero while something comes in. */
  boolean mayLackSpeed() {
    return driven || (bringsData && (viscous || equation.components() == 1));
  }

  /** Finds {@link #incoming} and {@link #ahead} for a step from the state that was measured. */
  void lookAhead(double[] u, double time, double dt, FrozenState frozen) {
    boolean stiff = source != null && source.isStiff(present.sourceRate(), dt);
    findIncoming(u, time, dt, frozen, stiff);
    if (source != null && !stiff && !incoming.admissible()) {
      findIncoming(u, time, dt, frozen, true);
    }
    ahead.clear();
    if (readsTime) {
      ahead.include(u, states.lanes(), time + dt / 2, atNodesAhead);
      ahead.include(u, states.lanes(), time + dt, atNodesAhead);
      ahead.agree(states.communicator());
    }
    ahead.include(incoming);
    ahead.include(present);
    includeWavesBetween(ahead, time + dt / 2);
  }

  private void findIncoming(
      double[] u, double time, double dt, FrozenState frozen, boolean implicitly) {
    incoming.clear();
    includeBoundaries(incoming, u, time + dt / 2, frozen, false);
    includeBoundaries(incoming, u, time + dt, frozen, false);
    if (source != null) {
      try (Workspace.Lease forced = states.lease(1)) {
        source.force(time, dt, implicitly, u, forced.field(0));
        incoming.include(forced.field(0), states.lanes(), time + dt, atNodesAhead);
      }
    }
    incoming.agree(states.communicator());
  }

  /**
   * Returns the largest speed outside this rank's boundaries. For the present state only data
   * count, and they must be admissible.
   */
  private double includeBoundaries(
      SpeedBounds bounds, double[] u, double time, FrozenState frozen, boolean ofPresent) {
    BoundaryNodes nodes = states.space().boundary();
    double fastest = 0;
    for (int b = 0; b < nodes.count(); b++) {
      BoundaryCondition condition = boundaries.condition(b);
      if (condition.bringsData() || (!ofPresent && condition.readsExterior())) {
        System.arraycopy(u, states.lanes().at(nodes.node(b)), inner, 0, inner.length);
        boundaries.outside(b, time, inner, frozen, outer);
        if (ofPresent || equation.admissible(outer, 0)) {
          fastest = Math.max(fastest, bounds.include(outer, nodes.node(b), time));
        }
        if (viscous && condition.isImpermeable()) {
          condition.held(boundaries.point(b), time, inner, outer);
          bounds.includeDiffusivity(outer, 0, nodes.node(b), time);
        }
      }
    }
    return fastest;
  }

  private double accurateSpeed(double[] u, double time, double atLeast) {
    double threshold = CONTENDERS * present.speed();
    double fastest = atLeast;
    for (int node = 0; node < atNodes.length; node++) {
      if (atNodes[node] >= threshold) {
        double speed = equation.waves().maxSpeed(u, states.lanes().at(node), sites.at(node, time));
        fastest = speed > fastest ? speed : fastest;
      }
    }
    return states.space().largestOnAnyRank(fastest);
  }

  /** A flux that is not convex can be fastest at values that no node holds yet. */
  private void includeWavesBetween(SpeedBounds bounds, double time) {
    if (equation.components() > 1 || !(bounds.low() < bounds.high())) {
      return;
    }
    pair[0] = bounds.low();
    pair[1] = bounds.high();
    boolean uniform = equation.auxiliaries().count() == 0;
    double fastest = 0;
    for (int node = 0; node < (uniform ? 1 : atNodes.length); node++) {
      double squared = 0;
      for (double[] axis : axes) {
        double along = equation.waves().speedBetween(pair, 0, pair, 1, sites.at(node, time), axis);
        squared += along * along;
      }
      fastest = squared > fastest ? squared : fastest;
    }
    double speed = Math.sqrt(uniform ? fastest : states.space().largestOnAnyRank(fastest));
    if (speed > NON_CONVEX * bounds.speed()) {
      bounds.includeEverywhere(speed, largestRate);
    }
  }
}
