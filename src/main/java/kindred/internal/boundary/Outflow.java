package kindred.internal.boundary;

import java.util.List;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Vectors;

/**
 * An open end about which nothing is known. Waves leave, and those that come in keep the amplitudes
 * of the exterior. A copy of the inner state would let them drift, and draw mass in.
 */
public final class Outflow implements BoundaryCondition {
  static final BoundaryKind KIND = new BoundaryKind(List.of("outflow"), Outflow::new);

  private final Equation equation;
  private final double[] site;
  private final double[] inwards;

  private Outflow(BoundaryKind.Keys keys) {
    equation = keys.equation();
    site = equation.auxiliaries().newSite();
    inwards = new double[equation.dimension()];
  }

  /**
   * The exterior is only a guess, so it must not drive a shock up a stream that nothing can enter.
   */
  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] exterior, double[] out) {
    Vectors.reverse(point.normal(), inwards);
    equation.auxiliaries().locate(point.x(), point.y(), time, site);
    boolean allLeave = equation.waves().largestEigenvalue(inner, 0, site, inwards) < 0;
    System.arraycopy(allLeave ? inner : exterior, 0, out, 0, out.length);
  }

  @Override
  public boolean readsExterior() {
    return true;
  }
}
