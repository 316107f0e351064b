package kindred.internal.residual;

import kindred.internal.equation.Equation;
import kindred.internal.equation.LawKernels;
import kindred.internal.equation.Products;
import kindred.internal.equation.Waves;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.NodeSites;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The flux of the law at the nodes. Where a stage is inadmissible or far too fast, the frozen state
 * stands in, so that the high-order step stays finite for the limiter to repair.
 */
public final class LawFlux implements Flux {
  private final Equation equation;
  private final Waves waves;
  private final NodeSites sites;
  private final Lanes lanes;
  private final boolean scalar;
  private final boolean readsSites;
  private final @Nullable LawKernels kernels;
  private final double[] normal;
  private final @Nullable Shore shore;
  private final @Nullable NonconservativeTerm nonconservative;

  public LawFlux(StateSpace states, Equation equation, NodeSites sites) {
    this.equation = equation;
    this.sites = sites;
    waves = equation.waves();
    lanes = states.lanes();
    kernels = equation.kernels();
    scalar = equation.components() == 1;
    readsSites = equation.auxiliaries().count() > 0;
    normal = new double[equation.dimension()];
    shore = equation.dries() ? new Shore(states, sites.bed() != null) : null;
    Products products = equation.products();
    nonconservative =
        products == null ? null : new NonconservativeTerm(states, equation, products, sites, shore);
  }

  /** Null unless the law is that of water. */
  public @Nullable Shore shore() {
    return shore;
  }

  public @Nullable NonconservativeTerm nonconservative() {
    return nonconservative;
  }

  public Equation equation() {
    return equation;
  }

  public NodeSites sites() {
    return sites;
  }

  @Override
  public void evaluate(double[] u, int at, int node, double time, double[][] out) {
    equation.flux(u, at, sites.at(node, time), out, at);
  }

  @Override
  public void guarded(
      double[] stage, int node, double time, FrozenState frozen, double[][] out, int to) {
    double[] site = sites.at(node, time);
    if (!equation.guardedFlux(stage, lanes.at(node), site, frozen.speed(), out, to)) {
      equation.flux(frozen.values, lanes.at(node), site, out, to);
    }
  }

  @Override
  public void guarded(
      double[] stage,
      int from,
      int to,
      int shift,
      double time,
      FrozenState frozen,
      double[][] out) {
    if (kernels == null
        || !kernels.guardedFlux(
            stage, sites.fields(), time, frozen.speed(), from, to, shift, out)) {
      for (int node = from; node < to; node++) {
        guarded(stage, node, time, frozen, out, lanes.at(node + shift));
      }
    }
  }

  /** Finds the flux of a copy of a node's state, which the frozen one replaces if it is wild. */
  void guard(PointState copy, int node, double time, FrozenState frozen) {
    double[] site = sites.at(node, time);
    if (!equation.guardedFlux(copy.u, 0, site, frozen.speed(), copy.flux, 0)) {
      System.arraycopy(frozen.values, lanes.at(node), copy.u, 0, copy.u.length);
      equation.flux(copy.u, 0, site, copy.flux, 0);
    }
  }

  /** Whether the law is a system, whose speeds come from {@link #findCone}. */
  public boolean hasCones() {
    return !scalar;
  }

  /** Writes the cone of the state at a node, to one field. */
  public void findCone(double[] u, int node, double time, double[][] cones) {
    waves.cone(u, lanes.at(node), sites.at(node, time), cones, lanes.at(node));
  }

  @Override
  public double viscosity(
      double[] u, int at, int otherAt, double time, double x, double y, double length) {
    return length == 0 ? 0 : length * scalarSpeed(u, at, otherAt, time, x / length, y / length);
  }

  /** The speed between the two states, with the flux of either node. */
  private double scalarSpeed(double[] u, int at, int otherAt, double time, double nx, double ny) {
    normal[normal.length - 1] = ny;
    normal[0] = nx;
    double speed = waves.speedBetween(u, at, u, otherAt, sites.at(lanes.point(at), time), normal);
    return readsSites
        ? Math.max(
            speed,
            waves.speedBetween(u, at, u, otherAt, sites.at(lanes.point(otherAt), time), normal))
        : speed;
  }
}
