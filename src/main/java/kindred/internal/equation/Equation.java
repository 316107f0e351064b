package kindred.internal.equation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A conservation law, as pointwise functions that allocate nothing. A state is the conserved
 * variables at {@code u[at]}, {@code u[at + 1]} and so on. Each rank has an instance of its own.
 */
public interface Equation {
  /** The name and every parameter: equal descriptions mean the same law. */
  String description();

  int dimension();

  List<String> conservedNames();

  /** The variables in which users give data; as many as there are conserved ones. */
  List<String> primitiveNames();

  default int components() {
    return conservedNames().size();
  }

  /** Converts {@code primitive[0...]} to the state at {@code u[at]}. */
  void toConserved(double[] primitive, double[] u, int at);

  /** Converts the state at {@code u[at]} to {@code primitive[0...]}. */
  void toPrimitive(double[] u, int at, double[] primitive);

  /** Writes the flux to {@code fx[at...]} and, in 2D only, {@code fy[at...]}. */
  void flux(double[] u, int at, double[] fx, double[] fy);

  /**
   * As {@link #flux}, for a trial state that may be wild. Returns false, with the flux undefined,
   * if the state is inadmissible or, where that is cheap to tell, far faster than {@code speed}.
   */
  default boolean guardedFlux(double[] u, int at, double speed, double[] fx, double[] fy) {
    flux(u, at, fx, fy);
    return admissible(u, at);
  }

  /** The largest wave speed in any direction. */
  double maxSpeed(double[] u, int at);

  /**
   * A cheap estimate of {@link #maxSpeed}, within about one per cent. It tells at which nodes the
   * accurate speed is worth finding.
   */
  default double fastSpeedEstimate(double[] u, int at) {
    return maxSpeed(u, at);
  }

  /** A bound on the size of the wave speeds along the unit vector n. */
  double speed(double[] u, int at, double nx, double ny);

  /**
   * Writes a drift v and a radius c to {@code cone[at...]}, such that no wave along a unit vector n
   * is faster than |v . n| + c. It spares finding {@link #speed} anew for each direction.
   */
  default void waveCone(double[] u, int at, double[] cone) {
    cone[at] = 0;
    cone[at + 1] = 0;
    cone[at + 2] = maxSpeed(u, at);
  }

  /**
   * A speed along the unit vector n that makes Rusanov's flux between two states keep them
   * admissible, and a scalar within their range. A non-convex flux must look between the states.
   */
  default double speedBetween(double[] u, int at, double[] w, int wAt, double nx, double ny) {
    return Math.max(speed(u, at, nx, ny), speed(w, wAt, nx, ny));
  }

  /** A bound on the largest (signed) eigenvalue of the Jacobian of {@code a fx + b fy}. */
  double largestEigenvalue(double[] u, int at, double a, double b);

  /** The names of the quantities that must stay positive. */
  default List<String> constraintNames() {
    return List.of();
  }

  /** The number of {@link #constraintNames}. */
  default int constraints() {
    return 0;
  }

  /** A quantity that must stay positive. It is concave wherever the earlier ones are positive. */
  default double constraint(int index, double[] u, int at) {
    throw new IndexOutOfBoundsException(index);
  }

  /** Whether the state is finite and every constraint is positive. */
  boolean admissible(double[] u, int at);

  /** Some of these functions as kernels, which are quicker; null if there are none. */
  default @Nullable KernelLaw kernels() {
    return null;
  }

  /** The components in which to look for shocks. The limiter bounds the first of them. */
  int[] sensedComponents();

  /** The first of the {@link #dimension} components that a wall reflects, or -1 if none. */
  default int momentumIndex() {
    return -1;
  }

  /**
   * Writes the left eigenvectors (as rows) and right eigenvectors (as columns) of the flux Jacobian
   * along the unit vector n, row by row, so that their product is the identity.
   *
   * @return false if they are not known
   */
  default boolean eigenvectors(
      double[] u, int at, double nx, double ny, double[] left, double[] right) {
    return false;
  }
}
