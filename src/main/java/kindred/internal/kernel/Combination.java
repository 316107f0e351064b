package kindred.internal.kernel;

import java.util.Arrays;

/** A weighted sum of whole fields, gathered term by term and computed in one pass. */
public final class Combination {
  private static final int MOST_TERMS = 32;
  private static final int AT_ONCE = 4;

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
    if (count == 0) {
      Arrays.fill(out, 0);
    } else if (count == 1 && weights[0] == 1) {
      System.arraycopy(terms[0], 0, out, 0, out.length);
      count = 0;
    }
    for (int first = 0; first < count; first += AT_ONCE - 1) {
      for (int unused = count; unused < first + AT_ONCE; unused++) {
        weights[unused] = 0;
        terms[unused] = terms[first];
      }
      sum(first, out);
      if (first + AT_ONCE >= count) {
        break;
      }
      weights[first + AT_ONCE - 1] = 1;
      terms[first + AT_ONCE - 1] = out;
    }
    count = 0;
  }

  /** Simple enough for the JIT to vectorise by itself. */
  private void sum(int first, double[] out) {
    double a = weights[first];
    double b = weights[first + 1];
    double c = weights[first + 2];
    double d = weights[first + 3];
    double[] w = terms[first];
    double[] x = terms[first + 1];
    double[] y = terms[first + 2];
    double[] z = terms[first + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(d, z[i], Math.fma(c, y[i], Math.fma(b, x[i], a * w[i])));
    }
  }
}
