package kindred.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import org.ejml.simple.SimpleMatrix;

/** Carries another run's solution over to this space. */
final class Transfer {
  private Transfer() {}

  /**
   * Each element interpolates, or takes its samples as coefficients where the interpolant's are
   * inadmissible. Collective.
   */
  static void project(StateSpace states, Start start, Equation equation, double[] out) {
    Space space = states.space();
    int size = space.element().size();
    double[][] basis = new double[size][size];
    double[][] places = new double[2][space.mesh().elementCount() * size];
    for (int i = 0; i < size; i++) {
      double[] point = space.element().latticePoint(i);
      space.element().basis(point, basis[i]);
      for (int k = i; k < places[0].length; k += size) {
        places[0][k] = space.geometry().position(k / size, point, 0);
        places[1][k] = space.geometry().position(k / size, point, 1);
      }
    }
    double[][] toBernstein = new SimpleMatrix(basis).invert().toArray2();
    double[][] samples = states.communicator().together(() -> start.at(places[0], places[1]));
    double[][] coefficients = new double[size][states.lanes().stride()];
    Arrays.fill(out, 0);
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      combine(toBernstein, samples, e * size, coefficients);
      if (!Arrays.stream(coefficients).allMatch(state -> equation.admissible(state, 0))) {
        combine(SimpleMatrix.identity(size).toArray2(), samples, e * size, coefficients);
      }
      for (int i = 0; i < size; i++) {
        states
            .assembly()
            .add(
                e,
                i,
                space.volume(e) / size * states.inverseLumped()[space.node(e, i)],
                coefficients[i],
                0,
                out);
      }
    }
    states.assembly().finish(out);
    boolean sound =
        IntStream.range(0, space.nodeCount())
            .allMatch(node -> equation.admissible(out, states.lanes().at(node)));
    if (space.onAnyRank(!sound)) {
      throw Failure.input(
          "The states in initial.file are not admissible for this equation. Name a run of the same one.");
    }
  }

  private static void combine(double[][] matrix, double[][] samples, int first, double[][] out) {
    for (int i = 0; i < matrix.length; i++) {
      for (int c = 0; c < samples.length; c++) {
        out[i][c] = 0;
        for (int j = 0; j < matrix.length; j++) {
          out[i][c] += matrix[i][j] * samples[c][first + j];
        }
      }
    }
  }
}
