package kindred.internal.residual;

import java.util.List;
import java.util.function.Predicate;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.equation.Equation;
import kindred.internal.equation.NavierStokes;
import kindred.internal.equation.Source;
import kindred.internal.equation.StateFunction;
import kindred.internal.source.NodeSolver;
import kindred.internal.space.Bed;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** The condition and the place of each of a rank's {@link BoundaryNodes}. */
public final class Boundaries {
  private final List<BoundaryCondition> byPatch;
  private final BoundaryCondition[] conditions;
  private final BoundaryPoint[] points;

  /** The same for Bernstein coefficients, whose bed differs from that at the nodes. */
  private final BoundaryPoint[] ofCoefficients;

  /** Null if no condition reads it. */
  private final @Nullable Exterior exterior;

  private final double[] beyond;

  /** Null unless a viscous gas has an open boundary. */
  private final @Nullable Wakes wakes;

  final Source.@Nullable Values source;

  /** There is one condition for each patch of the mesh. Collective. */
  public Boundaries(
      StateSpace states,
      List<BoundaryCondition> byPatch,
      Equation equation,
      StateFunction initial,
      @Nullable Source source,
      @Nullable NodeSolver solver,
      @Nullable Bed bed) {
    this.byPatch = byPatch;
    Space space = states.space();
    BoundaryNodes nodes = space.boundary();
    conditions = new BoundaryCondition[nodes.count()];
    points = new BoundaryPoint[nodes.count()];
    ofCoefficients = points.clone();
    for (int b = 0; b < conditions.length; b++) {
      conditions[b] = byPatch.get(nodes.patch(b));
      double[] place = states.basis().point(space.element(), nodes.localNode(b));
      double x = space.geometry().position(nodes.element(b), place, 0);
      double y = space.geometry().position(nodes.element(b), place, 1);
      double[] normal = nodes.normal(b);
      points[b] = new BoundaryPoint(x, y, normal, bed == null ? 0 : bed.at(nodes.node(b), false));
      ofCoefficients[b] =
          bed == null ? points[b] : new BoundaryPoint(x, y, normal, bed.at(nodes.node(b), true));
    }
    exterior =
        byPatch.stream().anyMatch(BoundaryCondition::readsExterior)
            ? new Exterior(
                states, byPatch, new InitialTrace(states, equation, initial, source), solver, bed)
            : null;
    beyond = new double[states.lanes().components()];
    this.source = source == null ? null : source.values();
    wakes =
        equation.formulas() instanceof NavierStokes && any(Wakes::passes)
            ? new Wakes(states, this)
            : null;
  }

  /** Whether any boundary, on any rank, has such a condition. */
  public boolean any(Predicate<BoundaryCondition> test) {
    return byPatch.stream().anyMatch(test);
  }

  /** The first such condition, on any rank. */
  public @Nullable BoundaryCondition first(Predicate<BoundaryCondition> test) {
    return byPatch.stream().filter(test).findFirst().orElse(null);
  }

  public BoundaryCondition condition(int b) {
    return conditions[b];
  }

  public BoundaryPoint point(int b) {
    return points[b];
  }

  public @Nullable Wakes wakes() {
    return wakes;
  }

  public @Nullable Exterior exterior() {
    return exterior;
  }

  /** Writes the state outside a boundary node. Both states start at index zero. */
  public void outside(int b, double time, double[] inner, FrozenState frozen, double[] out) {
    outside(b, false, time, inner, frozen, out);
  }

  /** The same outside a node's value, or outside its Bernstein coefficient. */
  void outside(
      int b, boolean ofCoefficient, double time, double[] inner, FrozenState frozen, double[] out) {
    given(b, ofCoefficient, time, inner, frozen, out);
    if (wakes != null) {
      wakes.adjust(b, inner, out);
    }
  }

  /** The same as the condition itself gives it. */
  void given(
      int b, boolean ofCoefficient, double time, double[] inner, FrozenState frozen, double[] out) {
    BoundaryPoint point = ofCoefficient ? ofCoefficients[b] : points[b];
    // The low-order step has no source, so it must not see what the source does outside.
    boolean known =
        exterior != null
            && conditions[b].readsExterior()
            && exterior.find(b, ofCoefficient ? frozen.time() : time, point.bed(), frozen, beyond);
    conditions[b].outside(point, time, inner, known ? beyond : inner, out);
  }
}
