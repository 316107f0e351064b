package kindred.internal.residual;

import java.util.List;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/** The condition and the place of each of a rank's {@link BoundaryNodes}. */
public final class Boundaries {
  private final StateSpace states;
  private final Lanes lanes;
  private final BoundaryNodes nodes;
  private final BoundaryCondition[] conditions;
  private final BoundaryPoint[] points;
  private final boolean bringData;
  private final double[] nearby;

  /** There is one condition for each patch of the mesh. */
  public Boundaries(StateSpace states, List<BoundaryCondition> byPatch) {
    this.states = states;
    lanes = states.lanes();
    Space space = states.space();
    nodes = space.boundary();
    bringData = byPatch.stream().anyMatch(BoundaryCondition::bringsData);
    conditions = new BoundaryCondition[nodes.count()];
    points = new BoundaryPoint[nodes.count()];
    for (int b = 0; b < conditions.length; b++) {
      conditions[b] = byPatch.get(nodes.patch(b));
      double[] place = states.basis().point(space.element(), nodes.localNode(b));
      points[b] =
          new BoundaryPoint(
              space.geometry().position(nodes.element(b), place, 0),
              space.geometry().position(nodes.element(b), place, 1),
              nodes.normal(b));
    }
    nearby = new double[lanes.components()];
  }

  /** Whether any boundary, on any rank, brings data in. */
  public boolean bringData() {
    return bringData;
  }

  public BoundaryCondition condition(int b) {
    return conditions[b];
  }

  public BoundaryPoint point(int b) {
    return points[b];
  }

  /** Writes the state outside a boundary node. Both states start at index zero. */
  public void outside(int b, double time, double[] inner, FrozenState frozen, double[] out) {
    if (conditions[b].readsNearby()) {
      findNearby(b, frozen.coefficients);
    }
    conditions[b].outside(points[b], time, inner, nearby, out);
  }

  /**
   * Halfway between the means over the face and over its element. Where waves come in, either mean
   * alone lets noise grow, and a copy of the inner state does so faster.
   */
  private void findNearby(int b, double[] coefficients) {
    states.mean(coefficients, nodes.element(b), nearby);
    int first = b - b % nodes.perFace();
    for (int c = 0; c < nearby.length; c++) {
      double sum = 0;
      for (int onFace = first; onFace < first + nodes.perFace(); onFace++) {
        sum += coefficients[lanes.at(nodes.node(onFace)) + c];
      }
      nearby[c] = (nearby[c] + sum / nodes.perFace()) / 2;
    }
  }
}
