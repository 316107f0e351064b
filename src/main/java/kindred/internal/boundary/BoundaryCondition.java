package kindred.internal.boundary;

import org.jspecify.annotations.Nullable;

/**
 * What happens at a boundary. A condition gives the state outside, from which the solver finds the
 * flux. States start at index zero. An instance allocates nothing, and serves one rank.
 */
public interface BoundaryCondition {
  /**
   * Writes the state outside. Only its incoming waves act, unless it is a mirror image or exact.
   *
   * @param exterior the initial data continued beyond the boundary, if the condition reads them
   */
  void outside(BoundaryPoint point, double time, double[] inner, double[] exterior, double[] out);

  /** Whether {@link #outside} reads the exterior, which is otherwise not kept. */
  default boolean readsExterior() {
    return false;
  }

  /** The formulas that it takes from the case, which the step must allow for. */
  default @Nullable BoundaryData data() {
    return null;
  }

  default boolean bringsData() {
    return data() != null;
  }

  /** Whether it finds the state on the boundary itself, whose flux is then the boundary's. */
  default boolean isExact() {
    return false;
  }

  /** Whether nothing may cross. The state outside is then the mirror image of the inner one. */
  default boolean isImpermeable() {
    return false;
  }

  /** The share of Rusanov's speed that an impermeable boundary's high-order flux uses. */
  default double penaltyShare() {
    return 1;
  }

  /** Refuses a point at which the condition cannot hold. */
  default void check(BoundaryPoint point) {}

  /** Removes from an impermeable boundary's outward flux all that may not cross. */
  default void restrict(BoundaryPoint point, double[] flux) {}

  /** Whether the viscous term keeps the boundary at a state. If not, normal derivatives vanish. */
  default boolean holds() {
    return false;
  }

  /** Writes that state. */
  default void held(BoundaryPoint point, double time, double[] inner, double[] out) {
    outside(point, time, inner, inner, out);
  }

  /** As {@link #restrict}, for the viscous flux beside the state that is held. */
  default void restrictViscous(BoundaryPoint point, double[] held, double[] flux) {
    restrict(point, flux);
  }
}
