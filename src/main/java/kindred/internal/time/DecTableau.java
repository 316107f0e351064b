package kindred.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kindred.internal.element.Subtimes;

/**
 * The weights of a deferred-correction step. After the slope at the start, each round predicts some
 * stages from the known slopes and then finds their slopes. The last correction only predicts.
 *
 * @param sweepsOfEnd those of the mass solve for the whole step; none in the published iteration
 */
public record DecTableau(
    Subtimes subtimes,
    int corrections,
    Update start,
    List<Round> rounds,
    Round last,
    int sweepsOfEnd) {
  /**
   * The new values and slope of one stage.
   *
   * @param weights the a_l of u_m = u_0 + Δt Σ a_l k_l, one for each stage
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Update(int stage, double subtime, double[] weights, Guess guess, int sweeps) {
    /** Writes Δt a_l, and returns it. */
    double[] weights(double dt, double[] out) {
      for (int l = 0; l < out.length; l++) {
        out[l] = dt * weights[l];
      }
      return out;
    }
  }

  /**
   * The slope from which a mass solve starts, by the factors of each stage's slope and of the two
   * that {@link State} keeps from the step before.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Guess(double[] stages, double earlierFirst, double earlierLast) {
    static Guess of(double... stages) {
      return new Guess(stages, 0, 0);
    }

    boolean isOwnSlope(int stage) {
      for (int l = 0; l < stages.length; l++) {
        if (stages[l] != (l == stage ? 1 : 0)) {
          return false;
        }
      }
      return earlierFirst == 0 && earlierLast == 0;
    }
  }

  /** The slope half a step on, from that at the start and that half a step before. */
  private static final Guess EXTRAPOLATED = new Guess(factors(2, 0, 0), -1, 0);

  /** Updates from the last subtime to the first. */
  record Round(List<Update> updates, int sweepsOfStart) {}

  /**
   * Whether mass solves start from the slopes of the step before, and jumps act at the end of the
   * step alone. In the published iteration they act at every stage.
   */
  public boolean consistent() {
    return sweepsOfEnd > 0;
  }

  /** The update that gives the end of the step. */
  Update end() {
    return last().updates().getFirst();
  }

  /**
   * The iteration as published: one lumped sweep in each correction, the last being the closing.
   */
  static DecTableau lumped(int subtimesteps, int corrections) {
    Subtimes subtimes = Subtimes.equispaced(subtimesteps);
    List<Round> rounds = new ArrayList<>();
    for (int k = 1; k <= corrections; k++) {
      int sweeps = k < corrections - 1 ? 1 : 0;
      rounds.add(new Round(allAtOnce(subtimes, k == 1, false, sweeps), sweeps));
    }
    double[] none = new double[subtimesteps + 1];
    Update start = new Update(0, 0, none, Guess.of(none), corrections > 1 ? 1 : 0);
    return of(subtimes, corrections, start, rounds, 0);
  }

  /**
   * Each correction solves for the slopes at all subtimes.
   *
   * @param sweeps for the start, the first correction, each later one, and the end
   */
  static DecTableau allSubtimes(Subtimes subtimes, int corrections, List<Integer> sweeps) {
    List<Round> rounds = new ArrayList<>();
    for (int k = 1; k <= corrections; k++) {
      rounds.add(new Round(allAtOnce(subtimes, k == 1, true, sweeps.get(Math.min(k, 2))), 0));
    }
    return of(subtimes, corrections, warmStart(subtimes, sweeps.get(0)), rounds, sweeps.get(3));
  }

  /**
   * Three corrections at epsilon = 0, on the subtimes 0, 1/2 and 1, with four residuals. The end is
   * predicted from the midpoint's slope plus the last change of that slope, which makes this
   * England's fourth-order Runge-Kutta method (Comput. J. 12, 1969).
   */
  static DecTableau threeCorrections(List<Integer> sweeps) {
    Subtimes subtimes = Subtimes.equispaced(2);
    List<Round> rounds =
        List.of(
            single(2, 0.5, factors(0.5, 0, 0), EXTRAPOLATED, sweeps.get(1)),
            single(1, 0.5, factors(0.25, 0, 0.25), Guess.of(0, 0, 1), sweeps.get(2)),
            single(2, 1, factors(0, 2, -1), Guess.of(-1, 2, 0), sweeps.get(3)),
            new Round(allAtOnce(subtimes, false, true, 0), 0));
    return of(subtimes, 3, warmStart(subtimes, sweeps.get(0)), rounds, sweeps.get(4));
  }

  /**
   * Four corrections on the same subtimes, with six residuals. Each update uses the newest slopes.
   * The second one of the midpoint has a free weight, which is chosen to allow a long step.
   */
  static DecTableau fourCorrections(List<Integer> sweeps) {
    Subtimes subtimes = Subtimes.equispaced(2);
    double free = 1.0 / 30;
    List<Round> rounds =
        List.of(
            single(1, 0.5, factors(0.5, 0, 0), EXTRAPOLATED, sweeps.get(1)),
            single(2, 1, factors(0, 1, 0), Guess.of(-1, 2, 0), sweeps.get(2)),
            single(
                1,
                0.5,
                factors(0.25 + free, 0.25 - 2 * free, free),
                Guess.of(0, 1, 0),
                sweeps.get(3)),
            single(1, 0.5, subtimes.weights(1), Guess.of(0, 1, 0), sweeps.get(4)),
            single(2, 1, subtimes.weights(2), Guess.of(0, 0, 1), sweeps.get(5)),
            new Round(allAtOnce(subtimes, false, true, 0), 0));
    return of(subtimes, 4, warmStart(subtimes, sweeps.get(0)), rounds, sweeps.get(6));
  }

  /**
   * An explicit Runge-Kutta method, from the rows after the first, whose slopes the caller finds.
   */
  static DecTableau rungeKutta(
      double[][] rows, double[] times, double[] end, int order, int sweepsOfEnd) {
    List<Round> rounds = new ArrayList<>();
    for (int m = 1; m < times.length; m++) {
      rounds.add(single(m, times[m], Arrays.copyOf(rows[m - 1], times.length), Guess.of(), 0));
    }
    rounds.add(single(rows.length, 1, end, Guess.of(), 0));
    Subtimes subtimes = Subtimes.at(times);
    return of(subtimes, order, warmStart(subtimes, 0), rounds, sweepsOfEnd);
  }

  private static DecTableau of(
      Subtimes subtimes, int corrections, Update start, List<Round> all, int sweepsOfEnd) {
    List<Round> rounds = List.copyOf(all.subList(0, all.size() - 1));
    return new DecTableau(subtimes, corrections, start, rounds, all.getLast(), sweepsOfEnd);
  }

  private static Update warmStart(Subtimes subtimes, int sweeps) {
    int stages = subtimes.count() + 1;
    return new Update(0, 0, new double[stages], new Guess(new double[stages], 0, 1), sweeps);
  }

  private static List<Update> allAtOnce(
      Subtimes subtimes, boolean first, boolean extrapolate, int sweeps) {
    int stages = subtimes.count() + 1;
    List<Update> updates = new ArrayList<>();
    for (int m = stages - 1; m > 0; m--) {
      double subtime = subtimes.point(m);
      // The first correction extrapolates, from the start and the first subtime of the step before.
      double reach = first && extrapolate && stages > 2 ? subtime / (1 - subtimes.point(1)) : 0;
      Guess guess = new Guess(only(stages, first ? 0 : m, 1 + reach), -reach, 0);
      double[] weights = first ? only(stages, 0, subtime) : subtimes.weights(m);
      updates.add(new Update(m, subtime, weights, guess, sweeps));
    }
    return updates;
  }

  private static Round single(
      int stage, double subtime, double[] weights, Guess guess, int sweeps) {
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
