package kindred.internal.simulation;

import kindred.internal.residual.Problem;
import kindred.internal.space.Space;
import kindred.internal.time.Scheme;
import kindred.internal.time.Solver;

/** Stands in for the numerics, which do not exist yet. */
@SuppressWarnings({"DoNotCallSuggester", "UnusedVariable"})
final class Solvers {
  private Solvers() {}

  static Solver create(Space space, Problem problem, Scheme scheme) {
    throw new UnsupportedOperationException("there is no solver yet");
  }

  static long bytesPerNode(int dimension, int degree, int components, Scheme scheme) {
    return 1000;
  }
}
