package kindred.internal.time;

/** Finds the state at the end of a step, and leaves the present one as it is. */
sealed interface Stepper permits RelaxedStepper, KineticStepper {
  /** Writes the next u and f - M(u) of the state. Collective. */
  void advance(State state, double dt, boolean limit);
}
