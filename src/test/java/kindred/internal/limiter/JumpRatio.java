package kindred.internal.limiter;

import java.util.Map;
import kindred.internal.element.Basis;
import kindred.internal.residual.JumpMeter;
import kindred.internal.simulation.Discretisation;
import kindred.internal.space.StateSpace;

/** Measures what the {@link Sensor} compares with its thresholds for a front, in a system. */
public final class JumpRatio {
  private static final double LEAST = 1e-3;
  private static final double LARGEST = 100;
  private static final double RESOLUTION = 1.01;

  private final Discretisation part;
  private final StateSpace states;
  private final LimiterState state;
  private final Sensor sensor;
  private final double[] values;
  private final double[][] work;

  public JumpRatio(Discretisation part) {
    this.part = part;
    states = new StateSpace(part.space(), part.equation().components(), Basis.NODAL);
    state = new LimiterState(new Watched(part.equation()));
    state.load(Map.of(), 0, 0);
    sensor =
        new Sensor(
            new Region(states), state, new JumpMeter(states, 1, Basis.BERNSTEIN), null, null);
    values = states.newField();
    work = states.newFields(3);
    observe();
  }

  /**
   * The largest (jump − ofSize × size) / range of the present solution over all elements, to 1%. It
   * is zero if no jump exceeds that share of the size by a thousandth of the range.
   */
  public double largest(double ofSize) {
    observe();
    double speed = 0;
    for (int node = 0; node < part.space().nodeCount(); node++) {
      double[] site = part.equation().auxiliaries().newSite();
      speed =
          Math.max(speed, part.equation().waves().maxSpeed(values, states.lanes().at(node), site));
    }
    sensor.measure(part.solver().solution().values(), values, speed, work);
    double low = LEAST;
    for (double high = LARGEST; high > RESOLUTION * low; ) {
      double middle = Math.sqrt(low * high);
      boolean exceeded = sensor.holdsFront(middle, ofSize);
      low = exceeded ? middle : low;
      high = exceeded ? high : middle;
    }
    return low > LEAST ? low : 0;
  }

  private void observe() {
    states.fromBernstein(part.solver().solution().values(), values);
    state.beginStep(0, 0, 0);
    state.observe(states, values);
  }
}
