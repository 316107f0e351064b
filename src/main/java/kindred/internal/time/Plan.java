package kindred.internal.time;

import java.util.ArrayList;
import java.util.List;

/**
 * The work of a deferred-correction step. After the slope at the start, each round predicts some
 * stages from the known slopes and then finds their slopes. The last round only predicts.
 *
 * @param sweepsOfEnd those of the mass solve for the whole step; none in the published iteration
 */
record Plan(Subtimes subtimes, int corrections, Update start, List<Round> rounds, int sweepsOfEnd) {
  /**
   * The new values and slope of one stage. Both arrays have a factor for each stage's slope.
   *
   * @param weights give the change since the start of the step, per unit of its length
   * @param guess gives the slope from which the mass solve starts
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Update(int stage, double subtime, double[] weights, double[] guess, int sweeps) {
    /** Whether the mass solve starts from the stage's own slope. */
    boolean keepsSlope() {
      for (int l = 0; l < guess.length; l++) {
        if (guess[l] != (l == stage ? 1 : 0)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Updates from the last subtime to the first. */
  record Round(List<Update> updates, int sweepsOfStart) {}

  /**
   * Whether mass solves start from the slopes of the step before, and jumps act at the end of the
   * step alone. In the published iteration they act at every stage.
   */
  boolean consistent() {
    return sweepsOfEnd > 0;
  }

  /** The update that gives the end of the step. */
  Update end() {
    return last().updates().getFirst();
  }

  Round last() {
    return rounds.getLast();
  }

  /**
   * The iteration as published: one lumped sweep in each correction, the last being the closing.
   */
  static Plan lumped(int subtimesteps, int corrections) {
    Subtimes subtimes = Subtimes.equispaced(subtimesteps);
    List<Round> rounds = new ArrayList<>();
    for (int k = 1; k <= corrections; k++) {
      int sweeps = k < corrections - 1 ? 1 : 0;
      rounds.add(new Round(allAtOnce(subtimes, k == 1, false, sweeps), sweeps));
    }
    double[] none = new double[subtimesteps + 1];
    Update start = new Update(0, 0, none, none, corrections > 1 ? 1 : 0);
    return new Plan(subtimes, corrections, start, rounds, 0);
  }

  /**
   * Each correction solves for the slopes at all subtimes.
   *
   * @param sweeps for the start, the first correction, each later one, and the end
   */
  static Plan allSubtimes(Subtimes subtimes, int corrections, int[] sweeps) {
    List<Round> rounds = new ArrayList<>();
    for (int k = 1; k <= corrections; k++) {
      rounds.add(new Round(allAtOnce(subtimes, k == 1, true, sweeps[Math.min(k, 2)]), 0));
    }
    return new Plan(subtimes, corrections, warmStart(subtimes, sweeps[0]), rounds, sweeps[3]);
  }

  /**
   * Three corrections at epsilon = 0, on the subtimes 0, 1/2 and 1, with four residuals. The end is
   * predicted from the midpoint's slope plus the last change of that slope, which makes this
   * England's fourth-order Runge-Kutta method (Comput. J. 12, 1969).
   */
  static Plan threeCorrections(int[] sweeps) {
    Subtimes subtimes = Subtimes.equispaced(2);
    List<Round> rounds =
        List.of(
            single(2, 0.5, factors(0.5, 0, 0), factors(2, -1, 0), sweeps[1]),
            single(1, 0.5, factors(0.25, 0, 0.25), factors(0, 0, 1), sweeps[2]),
            single(2, 1, factors(0, 2, -1), factors(-1, 2, 0), sweeps[3]),
            new Round(allAtOnce(subtimes, false, true, 0), 0));
    return new Plan(subtimes, 3, warmStart(subtimes, sweeps[0]), rounds, sweeps[4]);
  }

  /**
   * Four corrections on the same subtimes, with six residuals. Each update uses the newest slopes.
   * The second one of the midpoint has a free weight, which is chosen to allow a long step.
   */
  static Plan fourCorrections(int[] sweeps) {
    Subtimes subtimes = Subtimes.equispaced(2);
    double free = 1.0 / 30;
    List<Round> rounds =
        List.of(
            single(1, 0.5, factors(0.5, 0, 0), factors(2, -1, 0), sweeps[1]),
            single(2, 1, factors(0, 1, 0), factors(-1, 2, 0), sweeps[2]),
            single(
                1, 0.5, factors(0.25 + free, 0.25 - 2 * free, free), factors(0, 1, 0), sweeps[3]),
            single(1, 0.5, subtimes.weights(1), factors(0, 1, 0), sweeps[4]),
            single(2, 1, subtimes.weights(2), factors(0, 0, 1), sweeps[5]),
            new Round(allAtOnce(subtimes, false, true, 0), 0));
    return new Plan(subtimes, 4, warmStart(subtimes, sweeps[0]), rounds, sweeps[6]);
  }

  private static Update warmStart(Subtimes subtimes, int sweeps) {
    int stages = subtimes.count() + 1;
    return new Update(0, 0, new double[stages], only(stages, stages - 1, 1), sweeps);
  }

  private static List<Update> allAtOnce(
      Subtimes subtimes, boolean first, boolean extrapolate, int sweeps) {
    int stages = subtimes.count() + 1;
    List<Update> updates = new ArrayList<>();
    for (int m = stages - 1; m > 0; m--) {
      double subtime = subtimes.point(m);
      double[] guess = only(stages, first ? 0 : m, 1);
      if (first && extrapolate && stages > 2) {
        // Stage 1, which comes last, still has its slope from the step before.
        double reach = subtime / (1 - subtimes.point(1));
        guess[0] += reach;
        guess[1] -= reach;
      }
      double[] weights = first ? only(stages, 0, subtime) : subtimes.weights(m);
      updates.add(new Update(m, subtime, weights, guess, sweeps));
    }
    return updates;
  }

  private static Round single(
      int stage, double subtime, double[] weights, double[] guess, int sweeps) {
    return new Round(List.of(new Update(stage, subtime, weights, guess, sweeps)), 0);
  }

  private static double[] only(int stages, int stage, double factor) {
    double[] factors = new double[stages];
    factors[stage] = factor;
    return factors;
  }

  private static double[] factors(double... factors) {
    return factors;
  }
}
