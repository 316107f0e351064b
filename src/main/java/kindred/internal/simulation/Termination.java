package kindred.internal.simulation;

import java.util.Locale;

/** Why a run ended. Of several reasons to stop, the last one here counts. */
public enum Termination {
  FINISHED,
  WALLTIME,
  STOP_FILE,
  SIGNAL,
  MAX_STEPS,
  INADMISSIBLE;

  public String status() {
    return this == FINISHED ? "finished" : this == INADMISSIBLE ? "failed" : "stopped";
  }

  public String reason() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
