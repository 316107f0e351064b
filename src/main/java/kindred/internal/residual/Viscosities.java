package kindred.internal.residual;

import kindred.internal.space.Space;

/** Each element's Lax-Friedrichs coefficient. At degree 1 in 1D it gives Rusanov's scheme. */
public final class Viscosities {
  final double[] values;
  private final Space space;

  public Viscosities(Space space) {
    this.space = space;
    values = new double[space.mesh().elementCount()];
  }

  /** Takes the wave speed at each node. */
  public void update(double[] speeds) {
    for (int e = 0; e < values.length; e++) {
      double fastest = 0;
      for (int i = 0; i < space.element().size(); i++) {
        fastest = Math.max(fastest, speeds[space.node(e, i)]);
      }
      values[e] = fastest * space.volume(e) / space.geometry().smallestHeight(e);
    }
  }
}
