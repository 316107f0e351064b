package kindred;

import java.util.List;

/**
 * A system u_t + fx(u)_x + fy(u)_y + N(u, u_x, u_y) = vx_x + vy_y + S(u), in which N, v and S are
 * optional. It needs no Riemann solver and no eigenvectors.
 *
 * <p>All ranks call one instance at the same time, in their innermost loops: keep it free of
 * mutable state, allocate nothing, and neither change nor keep {@code u}.
 */
public interface ConservationLaw {
  /** The name and every parameter. A checkpoint continues only under the same description. */
  String description();

  /** The names of the conserved variables, in which the case gives its data. */
  List<String> variables();

  /** Writes the flux at a state. On an interval, {@code fy} is ignored. */
  default void flux(double[] u, double[] fx, double[] fy) {
    throw new UnsupportedOperationException("this flux depends on place and time");
  }

  /** The same for a flux that depends on place and time. A law gives one of the two. */
  default void flux(double[] u, double x, double y, double t, double[] fx, double[] fy) {
    flux(u, fx, fy);
  }

  /** Writes N, which must be linear in the derivatives of u, to an array of zeros. */
  default void nonconservative(
      double[] u, double x, double y, double t, double[] dudx, double[] dudy, double[] out) {}

  /** Writes the viscous flux, which must be linear in the derivatives of u, to arrays of zeros. */
  default void viscousFlux(
      double[] u,
      double x,
      double y,
      double t,
      double[] dudx,
      double[] dudy,
      double[] vx,
      double[] vy) {}

  /** Writes S to an array of zeros. It may be stiff, and is added to the case's own source. */
  default void source(double[] u, double x, double y, double t, double[] out) {}

  /**
   * A bound on the size of the wave speeds in any direction, at any place and time, N included. If
   * the flux is not convex, it must hold for the states between neighbouring ones too; a constant
   * does that.
   */
  double maxSpeed(double[] u);

  /** The names of the quantities that the default scheme keeps positive in a system. */
  default List<String> positiveQuantities() {
    return List.of();
  }

  /**
   * The value of one of the {@link #positiveQuantities}. It must be a concave function of {@code u}
   * wherever the earlier ones are positive.
   */
  default double positiveQuantity(int index, double[] u) {
    throw new IndexOutOfBoundsException(index);
  }

  /** The variable that a wall reflects along x, followed in 2D by that along y; -1 for none. */
  default int momentumIndex() {
    return -1;
  }
}
