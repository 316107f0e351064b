package kindred.internal.simulation;

import java.io.File;
import java.util.Arrays;
import kindred.internal.hdf5.Disk;
import kindred.internal.parallel.Communicator;
import org.jspecify.annotations.Nullable;

/**
 * Turns what single ranks notice (clocks, signals, the stop file) into decisions that all share,
 * with one reduction after a step, or after several if they are short.
 */
final class RunControl {
  private static final double TICK_SECONDS = 0.25;

  /** Ranks confer about so often, which hides the latency of a reduction. */
  private static final double POLL_SECONDS = 0.01;

  private static final int MOST_STEPS_UNPOLLED = 15;

  /** What the JVM's start and exit, and a slow file system, may add to the wall time. */
  private static final double LEAST_RESERVE = 1;

  private static final double RESERVE_SHARE = 0.02;
  private static final double MOST_RESERVE = 60;

  private static final Termination[] TERMINATIONS = Termination.values();
  private static final int STOP = 0;
  private static final int TICK = 1;
  private static final int CHECKPOINT = 2;
  private static final int STEP_SECONDS = 3;

  private final Communicator ranks;
  private final @Nullable RunOptions options;
  private final @Nullable File stopFile;
  private final double checkpointSeconds;
  private final double[] shared = new double[STEP_SECONDS + 1];
  private long lastTick = System.nanoTime();
  private long lastCheckpoint = lastTick;
  private boolean polled;
  private int stepsUntilPoll;
  private double stepSeconds;
  private double writeSeconds;

  /** Without options, nothing stops the run. */
  RunControl(Discretisation part, @Nullable RunOptions options) {
    this.ranks = part.ranks();
    this.options = options;
    checkpointSeconds = part.given().schedule().checkpointSeconds();
    stopFile =
        options == null || ranks.rank() > 0
            ? null
            : new RunDirectory(options.destination().directory()).stopFile().toFile();
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) * 1e-9;
  }

  /** A stop file that is older than the command was meant for an earlier run. */
  void removeOldStopFile(Messages messages) {
    if (options != null && stopFile != null && stopFile.isFile()) {
      double age = (System.currentTimeMillis() - stopFile.lastModified()) * 1e-3;
      // Both readings of the calendar are rounded to milliseconds.
      if (age + 1e-3 >= secondsSince(options.startNanos())) {
        Disk.delete(stopFile.toPath());
        messages.note("removed " + stopFile + ", which was there before this run");
      }
    }
  }

  /** Collective, after each step. So every run takes at least one, however short its wall time. */
  @SuppressWarnings("EnumOrdinal") // A reduction carries numbers, and the order is the priority.
  void poll(double lastStepSeconds) {
    // A fading maximum, which forgets the slow steps before the JIT has compiled the kernels.
    stepSeconds = Math.max(lastStepSeconds, stepSeconds / 2);
    if (stepsUntilPoll-- > 0) {
      Arrays.fill(shared, 0);
      return;
    }
    boolean tick = ranks.rank() == 0 && (!polled || secondsSince(lastTick) >= TICK_SECONDS);
    polled = true;
    if (tick) {
      lastTick = System.nanoTime();
    }
    Termination request = request(tick);
    shared[STOP] = request == null ? 0 : request.ordinal();
    shared[TICK] = tick ? 1 : 0;
    shared[CHECKPOINT] = secondsSince(lastCheckpoint) >= checkpointSeconds ? 1 : 0;
    shared[STEP_SECONDS] = stepSeconds;
    ranks.max(shared);
    stepsUntilPoll =
        ranks.size() == 1
            ? 0
            : (int) Math.min(POLL_SECONDS / shared[STEP_SECONDS], MOST_STEPS_UNPOLLED);
  }

  @Nullable Termination stop() {
    return shared[STOP] == 0 ? null : TERMINATIONS[(int) shared[STOP]];
  }

  /** True on the first step, and then a few times a second. */
  boolean tick() {
    return shared[TICK] > 0;
  }

  boolean checkpointDue() {
    return shared[CHECKPOINT] > 0;
  }

  /** Notes how long a file took that was begun at the given time, and has just been written. */
  void wrote(long startNanos, boolean checkpoint) {
    writeSeconds = Math.max(writeSeconds, secondsSince(startNanos));
    if (checkpoint) {
      lastCheckpoint = System.nanoTime();
    }
  }

  private @Nullable Termination request(boolean tick) {
    if (options == null) {
      return null;
    }
    if (options.signalled().getAsBoolean()) {
      return Termination.SIGNAL;
    }
    // The file goes, so that it does not stop the restart too.
    if (tick && stopFile != null && stopFile.isFile() && (stopFile.delete() || stopFile.exists())) {
      return Termination.STOP_FILE;
    }
    double reserve =
        Math.clamp(RESERVE_SHARE * options.walltime(), LEAST_RESERVE, MOST_RESERVE)
            + 2 * stepSeconds
            + 3 * Math.max(writeSeconds, stepSeconds);
    return secondsSince(options.startNanos()) + reserve >= options.walltime()
        ? Termination.WALLTIME
        : null;
  }
}
