package kindred.internal.equation;

/** The user's own bound on the wave speeds, which serves for every direction. */
@FunctionalInterface
public interface GivenWaves extends Waves {
  @Override
  default double speed(double[] u, int at, double[] site, double[] normal) {
    return maxSpeed(u, at, site);
  }

  @Override
  default double largestEigenvalue(double[] u, int at, double[] site, double[] direction) {
    return Vectors.length(direction) * maxSpeed(u, at, site);
  }
}
