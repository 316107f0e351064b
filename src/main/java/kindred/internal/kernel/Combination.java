package kindred.internal.kernel;

import java.util.Arrays;

/** A weighted sum of whole fields, gathered term by term and computed in one pass. */
public final class Combination {
  private static final int MOST_TERMS = 32;

  private final double[] weights = new double[MOST_TERMS];
  private final double[][] terms = new double[MOST_TERMS][];
  private int count;

  public Combination add(double[] field) {
    return add(1, field);
  }

  public Combination add(double weight, double[] field) {
    if (weight != 0) {
      weights[count] = weight;
      terms[count++] = field;
    }
    return this;
  }

  /** Writes the sum and starts a new one. The result may be one of the first four terms. */
  public void into(double[] out) {
    into(out, 0, out.length);
  }

  /** As {@link #into(double[])}, for a range of indices. */
  public void into(double[] out, int from, int to) {
    if (count == 0) {
      Arrays.fill(out, from, to, 0);
    } else if (count == 1 && weights[0] == 1) {
      System.arraycopy(terms[0], from, out, from, to - from);
    } else if (count <= 2) {
      sumOfTwo(weights[0], terms[0], weight(1), term(1), out, from, to);
    } else {
      sumOfFour(weights[0], terms[0], 1, out, from, to);
      for (int next = 4; next < count; next += 3) {
        sumOfFour(1, out, next, out, from, to);
      }
    }
    count = 0;
  }

  /** This loop and the next are simple enough for the JIT to vectorise by itself. */
  private static void sumOfTwo(
      double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Math.fma(b, y[i], a * x[i]);
    }
  }

  private void sumOfFour(double a, double[] w, int next, double[] out, int from, int to) {
    double b = weight(next);
    double c = weight(next + 1);
    double d = weight(next + 2);
    double[] x = term(next);
    double[] y = term(next + 1);
    double[] z = term(next + 2);
    for (int i = from; i < to; i++) {
      out[i] = Math.fma(d, z[i], Math.fma(c, y[i], Math.fma(b, x[i], a * w[i])));
    }
  }

  /** Beyond the last term, it is repeated with no weight. */
  private double weight(int k) {
    return k < count ? weights[k] : 0;
  }

  private double[] term(int k) {
    return terms[Math.min(k, count - 1)];
  }
}
