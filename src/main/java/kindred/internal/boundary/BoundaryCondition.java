package kindred.internal.boundary;

/**
 * What happens at a boundary. A condition gives the state outside, from which the solver finds the
 * flux. States start at index zero. An instance allocates nothing, and serves one rank.
 */
public interface BoundaryCondition {
  /**
   * Writes the state outside.
   *
   * @param nearby the mean of the states just inside, at the start of the step
   */
  void outside(BoundaryPoint point, double time, double[] inner, double[] nearby, double[] out);

  /** Whether {@link #outside} reads the mean nearby, which is otherwise not computed. */
  default boolean readsNearby() {
    return false;
  }

  /** Whether the state outside comes from data, which the step must then allow for. */
  default boolean bringsData() {
    return false;
  }

  /** Whether nothing may cross. The state outside is then the mirror image of the inner one. */
  default boolean isImpermeable() {
    return false;
  }

  /** Removes from an outward flux all that may not cross. */
  default void restrict(BoundaryPoint point, double[] flux) {}
}
