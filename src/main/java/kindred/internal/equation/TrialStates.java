package kindred.internal.equation;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded admissible states, on which to try any law, whether or not it comes with formulas. */
final class TrialStates {
  private static final int WANTED = 12;
  private static final int DRAWS = 600;

  private TrialStates() {}

  /** None if the law's states are too far from order one, and from every scale that is tried. */
  static List<double[]> of(Equation equation) {
    Random random = new Random(3);
    return IntStream.range(0, DRAWS)
        .mapToObj(n -> draw(random, equation.components(), 1 + 20.0 * n / DRAWS))
        .filter(state -> equation.admissible(state, 0))
        .limit(WANTED)
        .toList();
  }

  private static double[] draw(Random random, int components, double spread) {
    return random.doubles(components, -spread, spread).map(StrictMath::exp).toArray();
  }
}
