package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.equation.KineticModel;
import kindred.internal.equation.LawKernels;
import kindred.internal.equation.Waves;
import kindred.internal.kernel.Lanes;
import kindred.internal.parallel.Communicator;
import kindred.internal.residual.LawFlux;
import kindred.internal.space.NodeSites;
import kindred.internal.viscous.ViscousSpectrum;
import org.jspecify.annotations.Nullable;

/** What the step depends on, gathered over states at nodes and then over all ranks. */
public final class SpeedBounds {
  private static final int SPEED = 0;
  private static final int CROSSING_RATE = 1;
  private static final int LEAST_LAMBDA = 2;
  private static final int HIGH = 3;
  private static final int MINUS_LOW = 4;
  private static final int SOURCE_RATE = 5;
  private static final int SLOW_RATE = 6;
  private static final int VISCOUS_RATE = 7;
  private static final int VISCOUS_RATE_OF_DIAGONAL = 8;
  private static final int DIFFUSIVITY = 9;
  private static final int MINUS_LEAST_DIFFUSIVITY = 10;
  private static final int DOUBTED = 11;
  private static final int INADMISSIBLE = 12;

  private final Equation equation;
  private final @Nullable KineticModel model;
  private final double[] ratesPerSpeed;
  private final @Nullable ViscousSpectrum spectrum;
  private final boolean scalar;
  private final Waves waves;
  private final NodeSites sites;
  private final double[][] criticalDirections;
  private final double[] largest = new double[INADMISSIBLE + 1];

  /**
   * The model is null at epsilon = 0. A node limits the step by its speed times its rate per speed.
   */
  SpeedBounds(
      LawFlux law,
      @Nullable KineticModel model,
      double[] ratesPerSpeed,
      @Nullable ViscousSpectrum spectrum) {
    this.spectrum = spectrum;
    equation = law.equation();
    waves = equation.waves();
    sites = law.sites();
    this.model = model;
    this.ratesPerSpeed = ratesPerSpeed;
    scalar = equation.components() == 1;
    criticalDirections =
        model == null ? new double[0][] : model.criticalDirections(equation.dimension());
    clear();
  }

  void clear() {
    Arrays.fill(largest, 0);
    largest[HIGH] = Double.NEGATIVE_INFINITY;
    largest[MINUS_LOW] = Double.NEGATIVE_INFINITY;
  }

  /** Takes in a field, and writes the speed at each node. */
  void include(double[] u, Lanes lanes, double time, double[] speeds) {
    LawKernels kernels = equation.kernels();
    boolean admissible =
        (kernels != null && kernels.maxSpeeds(u, sites.fields(), time, speeds))
            || estimateSpeeds(u, lanes, time, speeds);
    double fastest = 0;
    double rate = 0;
    for (int node = 0; node < speeds.length; node++) {
      double speed = speeds[node];
      fastest = speed > fastest ? speed : fastest;
      rate = speed * ratesPerSpeed[node] > rate ? speed * ratesPerSpeed[node] : rate;
    }
    raise(SPEED, fastest);
    raise(CROSSING_RATE, rate);
    raise(INADMISSIBLE, admissible ? 0 : 1);
    for (int node = 0; spectrum != null && node < speeds.length; node++) {
      includeDiffusivity(u, lanes.at(node), node, time);
    }
    for (int node = 0; (scalar || model != null) && node < speeds.length; node++) {
      includeRangeAndLambda(u, lanes.at(node), sites.at(node, time));
    }
  }

  /** Takes in one state, at index zero, that acts at a node. Returns its speed. */
  double include(double[] state, int node, double time) {
    double[] site = sites.at(node, time);
    double speed = waves.maxSpeed(state, 0, site);
    if (equation.admissible(state, 0) && speed < Double.POSITIVE_INFINITY) {
      raise(SPEED, speed);
      raise(CROSSING_RATE, speed * ratesPerSpeed[node]);
      includeRangeAndLambda(state, 0, site);
      includeDiffusivity(state, 0, node, time);
    } else {
      raise(INADMISSIBLE, 1);
    }
    return speed;
  }

  /** Takes in the viscous term's rates for a state that acts at a node. */
  void includeDiffusivity(double[] u, int at, int node, double time) {
    if (spectrum != null) {
      double diffusivity = spectrum.diffusivity(u, at, node, time);
      raise(VISCOUS_RATE, diffusivity * spectrum.rates[node]);
      raise(VISCOUS_RATE_OF_DIAGONAL, diffusivity * spectrum.ratesOfDiagonal[node]);
      raise(DIFFUSIVITY, diffusivity);
      raise(MINUS_LEAST_DIFFUSIVITY, -diffusivity);
    }
  }

  /** The viscous term's largest eigenvalue. */
  double viscousRate() {
    return largest[VISCOUS_RATE];
  }

  /** The same against the diagonal of the mass matrix. */
  double viscousRateOfDiagonal() {
    return largest[VISCOUS_RATE_OF_DIAGONAL];
  }

  void include(SpeedBounds other) {
    for (int k = 0; k < largest.length; k++) {
      raise(k, other.largest[k]);
    }
  }

  /** Collective. */
  void agree(Communicator communicator) {
    communicator.max(largest);
  }

  public double speed() {
    return largest[SPEED];
  }

  void replaceSpeed(double speed) {
    largest[SPEED] = speed;
  }

  /** Takes in a speed that may occur anywhere. */
  void includeEverywhere(double speed, double largestRatePerSpeed) {
    raise(SPEED, speed);
    raise(CROSSING_RATE, speed * largestRatePerSpeed);
    if (model != null) {
      raise(LEAST_LAMBDA, speed * model.lambdaPerSpeed(equation.dimension()));
    }
  }

  void includeSourceRate(double rate) {
    raise(SOURCE_RATE, rate);
  }

  /** The size of the source's fastest mode. */
  public double sourceRate() {
    return largest[SOURCE_RATE];
  }

  void includeSlowRate(double rate) {
    raise(SLOW_RATE, rate);
  }

  /** The source's fastest growth or oscillation, where that could matter to the step. */
  double slowRate() {
    return largest[SLOW_RATE];
  }

  double crossingRate() {
    return largest[CROSSING_RATE];
  }

  public double leastLambda() {
    return largest[LEAST_LAMBDA];
  }

  /** The range of a scalar law's states. */
  public double low() {
    return -largest[MINUS_LOW];
  }

  public double high() {
    return largest[HIGH];
  }

  void doubt(boolean here) {
    raise(DOUBTED, here ? 1 : 0);
  }

  /** Whether any rank has asked for the step that led here to be taken again. */
  public boolean isDoubted() {
    return largest[DOUBTED] > 0;
  }

  public boolean admissible() {
    return largest[INADMISSIBLE] == 0
        && !ViscousSpectrum.runsBackwards(largest[MINUS_LEAST_DIFFUSIVITY], largest[DIFFUSIVITY]);
  }

  /** Tells whether all states are admissible. */
  private boolean estimateSpeeds(double[] u, Lanes lanes, double time, double[] speeds) {
    boolean admissible = true;
    for (int node = 0; node < speeds.length; node++) {
      int at = lanes.at(node);
      speeds[node] = waves.fastSpeedEstimate(u, at, sites.at(node, time));
      admissible &= equation.admissible(u, at) && speeds[node] < Double.POSITIVE_INFINITY;
    }
    return admissible;
  }

  private void includeRangeAndLambda(double[] u, int at, double[] site) {
    raise(HIGH, u[at]);
    raise(MINUS_LOW, -u[at]);
    for (double[] direction : criticalDirections) {
      raise(LEAST_LAMBDA, waves.largestEigenvalue(u, at, site, direction));
    }
  }

  /** Passes over NaN, and makes zeros of either sign alike. */
  private void raise(int which, double value) {
    if (value > largest[which]) {
      largest[which] = value + 0.0;
    }
  }
}
