package kindred.internal.solver;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import kindred.internal.equation.Equation;
import kindred.internal.equation.LevelState;
import kindred.internal.equation.StateFunction;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Bed;
import kindred.internal.space.Geometry;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Projection;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** Projects the initial data of water, which may be given by its level, and may meet dry land. */
final class InitialWater {
  /**
   * Beside a coefficient this much shallower than the rest, a momentum says nothing of the
   * velocity.
   */
  private static final double SHALLOW = 1e-3;

  private InitialWater() {}

  /** As {@link InitialData#project}. Collective. */
  static boolean project(
      StateSpace states, StateFunction data, Equation equation, @Nullable Bed bed, double[] u) {
    StateFunction withVelocity = withVelocity(data, equation);
    boolean jumps;
    if (data instanceof LevelState level) {
      // The level is projected in place of the depth, so a lake is flat over any bed.
      double[] given = new double[equation.components()];
      StateFunction withLevel =
          (x, y, t, out, at) -> {
            level.evaluate(x, y, t, out, at);
            level.given.evaluate(x, y, t, given, 0);
            out[at] = given[0];
          };
      jumps = InitialData.project(states, withLevel.with(data.sharpness()), null, u);
      for (int node = 0; bed != null && node < states.space().nodeCount(); node++) {
        u[states.lanes().at(node)] -= bed.at(node, true);
      }
    } else {
      jumps = InitialData.project(states, data, equation, u);
    }
    double[] shore = NodeNumbers.largest(states, (e, _) -> isShallow(states, u, e) ? 1 : 0);
    double[] values = new double[equation.components()];
    for (int c = 1; c < values.length; c++) {
      int component = c;
      double[] velocity =
          NodeNumbers.largest(
              states,
              (e, i) ->
                  shore[states.space().node(e, i)] > 0
                      ? sample(states, withVelocity, e, i, values)[component]
                      : 0);
      for (int node = 0; node < shore.length; node++) {
        int at = states.lanes().at(node);
        u[at + c] = shore[node] > 0 ? u[at] * velocity[node] : u[at + c];
      }
    }
    for (int at = Lanes.ORIGIN; at < u.length; at += states.lanes().stride()) {
      equation.settle(u, at);
    }
    return jumps;
  }

  /** A function whose second and third values are the velocity. */
  private static StateFunction withVelocity(StateFunction data, Equation equation) {
    double[] state = new double[equation.components()];
    return data instanceof LevelState level
        ? level.given
        : (x, y, t, out, _) -> {
          data.evaluate(x, y, t, state, 0);
          equation.toPrimitive(state, 0, out);
        };
  }

  private static double[] sample(
      StateSpace states, StateFunction function, int e, int i, double[] out) {
    double[] point = Projection.inwards(states.element().latticePoint(i));
    Geometry geometry = states.space().geometry();
    function.evaluate(geometry.position(e, point, 0), geometry.position(e, point, 1), 0, out, 0);
    return out;
  }

  private static boolean isShallow(StateSpace states, double[] u, int e) {
    DoubleSummaryStatistics depths =
        IntStream.range(0, states.element().size())
            .mapToDouble(i -> u[states.lanes().at(states.space().node(e, i))])
            .summaryStatistics();
    return depths.getMin() <= Math.max(SHALLOW * depths.getMax(), 0);
  }
}
