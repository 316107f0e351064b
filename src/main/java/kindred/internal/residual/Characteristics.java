package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.space.StateSpace;

/**
 * The characteristic variables of an element's mean state, along its flow. Where the law does not
 * know them, the conserved variables serve.
 */
final class Characteristics {
  private final StateSpace states;
  private final Equation equation;
  private final double[] solution;
  private final double[] mean;
  private final double[] left;
  private final double[] right;

  Characteristics(StateSpace states, Equation equation, double[] solution) {
    this.states = states;
    this.equation = equation;
    this.solution = solution;
    mean = new double[equation.components()];
    left = new double[mean.length * mean.length];
    right = new double[left.length];
  }

  void moveTo(int element) {
    states.mean(solution, element, mean);
    int momentum = equation.dimension() == 2 ? equation.momentumIndex() : -1;
    double x = momentum < 0 ? 0 : mean[momentum];
    double y = momentum < 0 ? 0 : mean[momentum + 1];
    double length = Math.sqrt(x * x + y * y);
    boolean moving = length > 1e-150;
    double nx = moving ? x / length : 1;
    double ny = moving ? y / length : 0;
    if (!equation.eigenvectors(mean, 0, nx, ny, left, right)) {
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
