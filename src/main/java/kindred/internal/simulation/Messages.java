package kindred.internal.simulation;

/** What a run tells its user. Only rank 0 speaks. */
public interface Messages {
  Messages NONE = new Messages() {};

  /** What the run is doing. */
  default void info(String line) {}

  /** What the user may not expect. */
  default void note(String line) {}

  /** Called a few times a second. */
  default void progress(double time, double end, long steps, double secondsLeft) {}
}
