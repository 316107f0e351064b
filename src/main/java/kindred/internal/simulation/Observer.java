package kindred.internal.simulation;

/** Watches the time loop, on every rank. On an ordinary step it allocates nothing. */
interface Observer {
  /**
   * Called after each step.
   *
   * @param onTarget whether the step landed on the time of a snapshot, or on the end
   */
  void afterStep(boolean onTarget);

  /** Follows the run to another share of the mesh. */
  void moveTo(Discretisation part);
}
