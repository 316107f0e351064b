package kindred.internal.casefile;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/**
 * When a run ends and when it writes.
 *
 * @param maxSteps the step after which to stop
 * @param snapshotEvery simulated time between snapshots; infinite if only the last is wanted
 * @param checkpointSteps steps between checkpoints
 * @param checkpointSeconds wall time between checkpoints
 * @param historySteps steps between the rows of the CSV files
 * @param tolerance the fall of the residual that ends a steady run; zero for a run in time
 */
public record Schedule(
    double end,
    long maxSteps,
    double snapshotEvery,
    long checkpointSteps,
    double checkpointSeconds,
    long historySteps,
    double tolerance) {
  /** More steps than this take months even on the smallest mesh, so they are a mistake. */
  static final double MAX_STEPS = 1e12;

  private static final long NEVER = Long.MAX_VALUE;
  private static final int MAX_SNAPSHOTS = 100_000;

  /**
   * A multiple of the interval this near the end, in intervals, is the end. It allows for an
   * interval such as 0.0333333 that stands for a fraction.
   */
  private static final double COINCIDENT = 1e-3;

  static Schedule read(Settings settings) {
    Value asked = settings.find(Key.TIME_STEADY);
    boolean steady = asked != null && asked.truth();
    double end = steady ? Double.POSITIVE_INFINITY : settings.get(Key.TIME_END).notNegative();
    Value maxSteps = settings.find(Key.TIME_MAX_STEPS);
    Value every = steady ? null : settings.find(Key.OUTPUT_EVERY);
    if (every != null && end / every.above(0) > MAX_SNAPSHOTS) {
      throw every.error("gives more than the limit of " + MAX_SNAPSHOTS + " snapshots; raise it.");
    }
    Value checkpoints = settings.get(Key.OUTPUT_CHECKPOINT_EVERY);
    boolean bySteps = checkpoints.raw() instanceof Number;
    return new Schedule(
        end,
        maxSteps == null ? NEVER : maxSteps.whole(0, NEVER),
        every == null ? Double.POSITIVE_INFINITY : every.number(),
        bySteps ? checkpoints.whole(1, NEVER) : NEVER,
        bySteps ? Double.POSITIVE_INFINITY : seconds(checkpoints),
        steady ? 1 : settings.get(Key.OUTPUT_HISTORY_EVERY).whole(1, NEVER),
        steady ? settings.get(Key.TIME_TOLERANCE).above(0) : 0);
  }

  public boolean isSteady() {
    return tolerance > 0;
  }

  private static double seconds(Value value) {
    OptionalDouble seconds = Durations.parse(String.valueOf(value.raw()));
    if (seconds.isEmpty()) {
      throw value.mustBe("a wall time such as \"30s\", \"10m\" or \"2h\", or a number of steps");
    }
    return seconds.getAsDouble();
  }

  /** Whether snapshots are periodic, and so begin with the initial state. */
  public boolean hasSeries() {
    return Double.isFinite(snapshotEvery);
  }

  /** The time of the first snapshot after the given time. */
  public double snapshotAfter(double time) {
    if (!hasSeries()) {
      return end;
    }
    // In decimal, so that the seventh snapshot of every 0.01 is at 0.07 and not one bit beside it.
    BigDecimal interval = BigDecimal.valueOf(snapshotEvery);
    BigDecimal passed = BigDecimal.valueOf(time).divide(interval, 0, RoundingMode.FLOOR);
    double next;
    do {
      passed = passed.add(BigDecimal.ONE);
      next = passed.multiply(interval).doubleValue();
    } while (next <= time);
    return next < end - COINCIDENT * snapshotEvery ? next : end;
  }
}
