package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.equation.KernelLaw;
import kindred.internal.equation.KineticModel;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.parallel.Communicator;
import org.jspecify.annotations.Nullable;

/** What the step depends on, gathered over states at nodes and then over all ranks. */
final class Extremes {
  private static final int SPEED = 0;
  private static final int CROSSING_RATE = 1;
  private static final int LEAST_LAMBDA = 2;
  private static final int HIGH = 3;
  private static final int MINUS_LOW = 4;
  private static final int SOURCE_RATE = 5;
  private static final int INADMISSIBLE = 6;

  private final Equation equation;
  private final @Nullable KineticModel model;
  private final double[] stiffness;
  private final boolean scalar;
  private final @Nullable Pass kernel;
  private final double[] largest = new double[INADMISSIBLE + 1];

  /** The model is null at epsilon = 0. Speed times stiffness is the rate that limits the step. */
  Extremes(Equation equation, @Nullable KineticModel model, double[] stiffness) {
    this.equation = equation;
    this.model = model;
    this.stiffness = stiffness;
    scalar = equation.components() == 1;
    KernelLaw law = equation.kernels();
    kernel = law == null ? null : law.maxSpeed();
  }

  void clear() {
    Arrays.fill(largest, 0);
    largest[HIGH] = Double.NEGATIVE_INFINITY;
    largest[MINUS_LOW] = Double.NEGATIVE_INFINITY;
  }

  /** Takes in a field, and writes the speed at each node. */
  void include(double[] u, Lanes lanes, double[] speeds) {
    int stride = lanes.stride();
    boolean admissible =
        (kernel != null && kernel.with("u", u).with("speeds", speeds).holds(0, speeds.length, 0))
            || estimateSpeeds(u, stride, speeds);
    double fastest = 0;
    double rate = 0;
    for (int node = 0; node < speeds.length; node++) {
      double speed = speeds[node];
      fastest = speed > fastest ? speed : fastest;
      rate = speed * stiffness[node] > rate ? speed * stiffness[node] : rate;
    }
    raise(SPEED, fastest);
    raise(CROSSING_RATE, rate);
    raise(INADMISSIBLE, admissible ? 0 : 1);
    for (int at = Lanes.ORIGIN; (scalar || model != null) && at < u.length; at += stride) {
      includeRangeAndLambda(u, at);
    }
  }

  /** Takes in one state, at index zero, that acts at a node. */
  void include(double[] state, int node) {
    double speed = equation.maxSpeed(state, 0);
    if (equation.admissible(state, 0) && speed < Double.POSITIVE_INFINITY) {
      raise(SPEED, speed);
      raise(CROSSING_RATE, speed * stiffness[node]);
      includeRangeAndLambda(state, 0);
    } else {
      raise(INADMISSIBLE, 1);
    }
  }

  void include(Extremes other) {
    for (int k = 0; k < largest.length; k++) {
      raise(k, other.largest[k]);
    }
  }

  /** Collective. */
  void agree(Communicator communicator) {
    communicator.max(largest);
  }

  double speed() {
    return largest[SPEED];
  }

  void replaceSpeed(double speed) {
    largest[SPEED] = speed;
  }

  /** Takes in a speed that may occur anywhere. */
  void includeEverywhere(double speed, double largestStiffness) {
    raise(SPEED, speed);
    raise(CROSSING_RATE, speed * largestStiffness);
    if (model != null) {
      raise(LEAST_LAMBDA, speed * model.lambdaPerSpeed(equation.dimension()));
    }
  }

  void includeSourceRate(double rate) {
    raise(SOURCE_RATE, rate);
  }

  double sourceRate() {
    return largest[SOURCE_RATE];
  }

  double crossingRate() {
    return largest[CROSSING_RATE];
  }

  double leastLambda() {
    return largest[LEAST_LAMBDA];
  }

  /** The range of a scalar law's states. */
  double low() {
    return -largest[MINUS_LOW];
  }

  double high() {
    return largest[HIGH];
  }

  boolean admissible() {
    return largest[INADMISSIBLE] == 0;
  }

  /** Tells whether all states are admissible. */
  private boolean estimateSpeeds(double[] u, int stride, double[] speeds) {
    boolean admissible = true;
    for (int node = 0, at = Lanes.ORIGIN; node < speeds.length; node++, at += stride) {
      speeds[node] = equation.fastSpeedEstimate(u, at);
      admissible &= equation.admissible(u, at) && speeds[node] < Double.POSITIVE_INFINITY;
    }
    return admissible;
  }

  private void includeRangeAndLambda(double[] u, int at) {
    raise(HIGH, u[at]);
    raise(MINUS_LOW, -u[at]);
    if (model != null) {
      raise(LEAST_LAMBDA, model.leastLambda(equation, u, at));
    }
  }

  /** Passes over NaN, and makes zeros of either sign alike. */
  private void raise(int which, double value) {
    if (value > largest[which]) {
      largest[which] = value + 0.0;
    }
  }
}
