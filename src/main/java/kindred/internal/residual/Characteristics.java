package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.equation.Eigenvectors;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Vectors;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The characteristic variables of an element's mean state, along its flow. Where the law does not
 * know them, the conserved variables serve.
 */
final class Characteristics {
  private final StateSpace states;
  private final Equation equation;
  private final @Nullable Eigenvectors eigenvectors;
  private final double[] mean;
  private final double[] normal;
  private final double[] left;
  private final double[] right;

  Characteristics(StateSpace states, Equation equation) {
    this.states = states;
    this.equation = equation;
    eigenvectors = Eigenvectors.of(equation);
    normal = new double[equation.dimension()];
    mean = new double[equation.components()];
    left = new double[mean.length * mean.length];
    right = new double[left.length];
  }

  /** Takes the mean of an element, from Bernstein coefficients. */
  void moveTo(int element, double[] coefficients) {
    states.mean(coefficients, element, mean);
    if (eigenvectors != null && equation.admissible(mean, 0)) {
      alongFlow();
      eigenvectors.evaluate(mean, normal, left, right);
    } else {
      Arrays.fill(left, 0);
      for (int c = 0; c < mean.length; c++) {
        left[c * mean.length + c] = 1;
      }
      System.arraycopy(left, 0, right, 0, left.length);
    }
  }

  void toWaves(double[] state, int at, double[] waves, int wavesAt) {
    multiply(left, state, at, waves, wavesAt);
  }

  void fromWaves(double[] waves, int wavesAt, double[] state, int at) {
    multiply(right, waves, wavesAt, state, at);
  }

  /** Points the normal along the momentum, or along x where there is none. */
  private void alongFlow() {
    System.arraycopy(mean, equation.momentumIndex(), normal, 0, normal.length);
    double length = Vectors.length(normal);
    boolean moving = normal.length > 1 && length > 1e-150;
    for (int axis = 0; axis < normal.length; axis++) {
      normal[axis] = moving ? normal[axis] / length : axis == 0 ? 1 : 0;
    }
  }

  private void multiply(double[] matrix, double[] in, int inAt, double[] out, int outAt) {
    int size = mean.length;
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int column = 0; column < size; column++) {
        sum += matrix[row * size + column] * in[inAt + column];
      }
      out[outAt + row] = sum;
    }
  }
}
