package kindred.internal.equation;

import java.util.Arrays;
import kindred.internal.formula.Pointwise;

/** A viscous flux that is known only by its values, as one from the Java API is. */
public final class GivenViscousFlux implements ViscousFlux {
  private final Pointwise values;
  private final double[][] directions;
  private final double[][] flux;
  private final double[][] base;
  private final double[][] matrix;

  /** The function takes the arguments of {@link #evaluate}, and returns zero where that is true. */
  public GivenViscousFlux(int dimension, int components, Pointwise values) {
    this.values = values;
    directions = ViscousFormulas.directions(dimension);
    flux = new double[dimension][components];
    base = new double[dimension][components];
    matrix = new double[components][components];
  }

  @Override
  public boolean evaluate(double[] u, int at, double[] site, double[][] out, int to) {
    return values.evaluate(u, at, site, out, to) == 0;
  }

  /** As in {@link ViscousFormulas}, with each column of B from a unit slope. */
  @Override
  public double diffusivity(double[] u, int at, double[] site) {
    int size = matrix.length;
    Arrays.fill(site, SLOPES, site.length, 0);
    evaluate(u, at, site, base, 0);
    double largest = 0;
    double backwards = 0;
    for (double[] normal : directions) {
      for (int j = 0; j < size; j++) {
        for (int axis = 0; axis < normal.length; axis++) {
          site[SLOPES + axis * size + j] = normal[axis];
        }
        evaluate(u, at, site, flux, 0);
        Arrays.fill(site, SLOPES, site.length, 0);
        for (int i = 0; i < size; i++) {
          matrix[i][j] = Vectors.along(normal, flux, i) - Vectors.along(normal, base, i);
        }
      }
      double squares = 0;
      double trace = 0;
      for (int i = 0; i < size; i++) {
        trace += matrix[i][i];
        for (int j = 0; j < size; j++) {
          squares += matrix[i][j] * matrix[j][i];
        }
      }
      largest = Math.max(largest, Math.abs(squares));
      backwards = Math.max(backwards, -trace);
    }
    return Math.sqrt(largest) - 2 * backwards;
  }

  @Override
  public boolean readsSite() {
    return true;
  }
}
