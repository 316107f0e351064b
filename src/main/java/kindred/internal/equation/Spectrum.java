package kindred.internal.equation;

/**
 * The extreme eigenvalues of a small matrix with real ones, from its characteristic polynomial.
 * They are approached from outside, so an early stop still gives a bound. Library solvers allocate.
 */
final class Spectrum {
  private static final int MAX_ITERATIONS = 60;
  private static final double ROUNDING = 1e-14;

  private final int size;
  private final double[] coefficients;
  private double[] product;
  private double[] previous;
  private double mean;

  Spectrum(int size) {
    this.size = size;
    coefficients = new double[size + 1];
    product = new double[size * size];
    previous = new double[size * size];
  }

  /** Centres the matrix in place, and finds its polynomial by Faddeev and LeVerrier's recursion. */
  void load(double[] matrix) {
    mean = trace(matrix) / size;
    addToDiagonal(matrix, -mean);
    System.arraycopy(matrix, 0, previous, 0, previous.length);
    coefficients[0] = 1;
    for (int k = 2; k <= size; k++) {
      multiply(matrix, k == size);
      coefficients[k] = -trace(previous) / k;
      addToDiagonal(previous, coefficients[k]);
    }
  }

  double largest() {
    return mean + outermostRoot(1);
  }

  double radius() {
    return Math.max(largest(), outermostRoot(-1) - mean);
  }

  /** The largest root for the matrix times a sign, by Laguerre's method from Samuelson's bound. */
  private double outermostRoot(double sign) {
    double bound = Math.sqrt(2 * Math.abs(coefficients[2]) * (size - 1) / size);
    double x = bound;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double p = 1;
      double slope = 0;
      double halfBend = 0;
      double scale = 1;
      for (int k = 1; k <= size; k++) {
        halfBend = halfBend * x + slope;
        slope = slope * x + p;
        p = p * x + (k % 2 == 0 ? 1 : sign) * coefficients[k];
        scale = scale * x + Math.abs(coefficients[k]);
      }
      double spread = (size - 1) * ((size - 1) * slope * slope - 2 * size * p * halfBend);
      if (!(p > ROUNDING * scale && slope > 0 && spread >= 0)) {
        break;
      }
      x -= size * p / (slope + Math.sqrt(spread));
    }
    // No real roots give less than this. Rounding has then swamped the higher coefficients.
    return x * size < bound ? bound : x;
  }

  private void multiply(double[] matrix, boolean onlyDiagonal) {
    for (int i = 0; i < size; i++) {
      for (int j = onlyDiagonal ? i : 0; j < (onlyDiagonal ? i + 1 : size); j++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += matrix[i * size + k] * previous[k * size + j];
        }
        product[i * size + j] = sum;
      }
    }
    double[] result = product;
    product = previous;
    previous = result;
  }

  private double trace(double[] matrix) {
    double trace = 0;
    for (int i = 0; i < matrix.length; i += size + 1) {
      trace += matrix[i];
    }
    return trace;
  }

  private void addToDiagonal(double[] matrix, double amount) {
    for (int i = 0; i < matrix.length; i += size + 1) {
      matrix[i] += amount;
    }
  }
}
