package kindred.internal.time;

import kindred.internal.equation.Equation;
import kindred.internal.equation.KineticModel;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Ghosts;
import kindred.internal.residual.Problem;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** Measures the speeds of a state, and of what boundaries and sources will bring. Collective. */
final class Survey {
  /** Nodes whose estimated speed comes this close to the largest get an accurate one. */
  private static final double CONTENDERS = 0.97;

  /** A scalar's waves between two states count only if they are this much faster than both. */
  private static final double NON_CONVEX = 1.6;

  final Extremes present;
  final Extremes ahead;

  /** Estimates at the nodes. */
  final double[] speeds;

  /** The range of what comes in during a step, for a scalar law. */
  final double[] incoming = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};

  private final StateSpace states;
  private final Equation equation;
  private final Ghosts ghosts;
  private final @Nullable SourceTerm source;
  private final double largestStiffness;
  private final boolean forced;
  private final double[] state;
  private final double[] pair = new double[2];
  private final double[] vote = new double[1];

  Survey(
      StateSpace states,
      Problem problem,
      @Nullable KineticModel model,
      Ghosts ghosts,
      @Nullable SourceTerm source,
      Stiffness stiffness) {
    this.states = states;
    this.ghosts = ghosts;
    this.source = source;
    equation = problem.equation();
    largestStiffness = stiffness.largestOfTransport();
    present = new Extremes(equation, model, stiffness.ofTransport());
    ahead = new Extremes(equation, model, stiffness.ofTransport());
    speeds = new double[states.space().nodeCount()];
    state = new double[equation.components()];
    forced =
        source != null || problem.boundaries().stream().anyMatch(Problem.Given.class::isInstance);
  }

  /** Finds {@link #present} from u in the working basis. */
  void measure(double[] u, double time) {
    present.clear();
    present.include(u, states.lanes(), speeds);
    double given = includeGiven(present, time, true);
    if (source != null) {
      present.includeSourceRate(source.stiffness(time, u));
    }
    present.agree(states.communicator());
    if (present.admissible()) {
      present.replaceSpeed(accurateSpeed(u, given));
      includeWavesBetween(present);
    }
  }

  /** Whether anything comes in from outside, so that {@link #lookAhead} can tell more. */
  boolean isForced() {
    return forced;
  }

  /** Whether the present speeds can be zero while something comes in. */
  boolean mayLackSpeed() {
    return source != null || (forced && equation.components() == 1);
  }

  /** Finds {@link #ahead}: the present state, and what comes in during a step. */
  void lookAhead(double[] u, double time, double dt) {
    ahead.clear();
    includeGiven(ahead, time + dt / 2, false);
    includeGiven(ahead, time + dt, false);
    if (source != null) {
      double[] forcedU = states.scratch(0);
      source.evaluate(time + dt / 2, u, forcedU);
      for (int at = 0; at < u.length; at++) {
        forcedU[at] = u[at] + dt * forcedU[at];
      }
      ahead.include(forcedU, states.lanes(), speeds);
    }
    ahead.agree(states.communicator());
    incoming[0] = ahead.low();
    incoming[1] = ahead.high();
    ahead.include(present);
    includeWavesBetween(ahead);
  }

  /** Returns the largest speed of the given states on this rank. */
  private double includeGiven(Extremes extremes, double time, boolean evenIfInadmissible) {
    BoundaryNodes boundary = states.space().boundary();
    double fastest = 0;
    for (int b = 0; b < boundary.count(); b++) {
      if (ghosts.given(b, time, state) && (evenIfInadmissible || equation.admissible(state, 0))) {
        extremes.include(state, boundary.node(b));
        fastest = Math.max(fastest, equation.maxSpeed(state, 0));
      }
    }
    return fastest;
  }

  private double accurateSpeed(double[] u, double atLeast) {
    Lanes lanes = states.lanes();
    double threshold = CONTENDERS * present.speed();
    vote[0] = atLeast;
    for (int node = 0; node < speeds.length; node++) {
      if (speeds[node] >= threshold) {
        double speed = equation.maxSpeed(u, lanes.at(node));
        vote[0] = speed > vote[0] ? speed : vote[0];
      }
    }
    states.communicator().max(vote);
    return vote[0];
  }

  /** A flux that is not convex can be fastest at values that no node holds yet. */
  private void includeWavesBetween(Extremes extremes) {
    if (equation.components() > 1 || !(extremes.low() < extremes.high())) {
      return;
    }
    pair[0] = extremes.low();
    pair[1] = extremes.high();
    double x = equation.speedBetween(pair, 0, pair, 1, 1, 0);
    double y = equation.dimension() == 1 ? 0 : equation.speedBetween(pair, 0, pair, 1, 0, 1);
    double speed = Math.sqrt(x * x + y * y);
    if (speed > NON_CONVEX * extremes.speed()) {
      extremes.includeEverywhere(speed, largestStiffness);
    }
  }
}
