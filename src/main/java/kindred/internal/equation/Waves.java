package kindred.internal.equation;

import kindred.internal.formula.Expression;

/** A way to find the wave speeds of a custom system. The methods are those of {@link Equation}. */
interface Waves {
  double maxSpeed(double[] u, int at);

  default double fastSpeedEstimate(double[] u, int at) {
    return maxSpeed(u, at);
  }

  double speed(double[] u, int at, double nx, double ny);

  double largestEigenvalue(double[] u, int at, double a, double b);

  /** A cheap value of at most the largest speed squared, which is NaN where there is no speed. */
  Expression guard();
}
