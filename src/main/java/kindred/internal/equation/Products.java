package kindred.internal.equation;

import java.util.stream.IntStream;
import kindred.internal.formula.Pointwise;

/**
 * A law's non-conservative term N = Σ_k c_k ∂φ_k/∂x, where each product k has its own axis, and a
 * coefficient and a quantity for each equation. It allocates nothing, and serves one rank.
 */
public final class Products {
  public static final int MOST = 64;

  private final int[] axes;
  private final Pointwise values;
  private final double[] middle;

  /** The rows at both ends of a jump, and halfway. */
  private final double[][][] along;

  /** The values are those of {@link #evaluate}. */
  public Products(int[] axes, int components, Pointwise values) {
    this.axes = axes.clone();
    this.values = values;
    middle = new double[components];
    along = new double[3][2 * axes.length][components];
  }

  public int count() {
    return axes.length;
  }

  public int axis(int k) {
    return axes[k];
  }

  /** Writes c_k to {@code rows[2k][to...]}, and φ_k to the next row. */
  public void evaluate(double[] u, int at, double[] site, double[][] rows, int to) {
    values.evaluate(u, at, site, rows, to);
  }

  /** Adds ∫ N over a jump from u to w along a normal, with the coefficients halfway. */
  public void addJump(
      double[] u, double[] w, double[] site, double[] normal, double share, double[] out) {
    for (int c = 0; c < middle.length; c++) {
      middle[c] = (u[c] + w[c]) / 2;
    }
    evaluate(u, 0, site, along[0], 0);
    evaluate(w, 0, site, along[1], 0);
    evaluate(middle, 0, site, along[2], 0);
    for (int k = 0; k < axes.length; k++) {
      for (int c = 0; c < middle.length; c++) {
        double jump = along[1][2 * k + 1][c] - along[0][2 * k + 1][c];
        out[c] += share * normal[axes[k]] * along[2][2 * k][c] * jump;
      }
    }
  }

  /** Whether an equation has any of the products at a state. */
  boolean actOn(int component, double[] u, double[] site) {
    evaluate(u, 0, site, along[0], 0);
    return IntStream.range(0, count()).anyMatch(k -> along[0][2 * k][component] != 0);
  }
}
