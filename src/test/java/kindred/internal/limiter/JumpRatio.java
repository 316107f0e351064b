package kindred.internal.limiter;

import kindred.internal.element.Basis;
import kindred.internal.limiter.JumpThresholds.Reading;
import kindred.internal.residual.JumpMeter;
import kindred.internal.simulation.Discretisation;
import kindred.internal.space.IndexSet;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/** Measures what the {@link Sensor} compares with its thresholds for a front, in a system. */
public final class JumpRatio {
  private static final double LEAST = 1e-3;
  private static final double LARGEST = 100;
  private static final double RESOLUTION = 1.01;

  private final Discretisation part;
  private final int[] sensed;
  private final JumpMeter meter;
  private final Reading reading;
  private final JumpThresholds faces;
  private final Neighbourhoods neighbourhoods;
  private final IndexSet elements;

  public JumpRatio(Discretisation part) {
    this.part = part;
    StateSpace states = new StateSpace(part.space(), part.equation().components(), Basis.BERNSTEIN);
    sensed = part.equation().sensedComponents();
    meter = new JumpMeter(states, 1, Basis.BERNSTEIN);
    reading = new Reading(meter.points(), meter.points().assembly().newField(), 1);
    faces = new JumpThresholds(states, meter.points());
    neighbourhoods = new Neighbourhoods(new Region(states), sensed);
    elements = new IndexSet(part.space().mesh().elementCount());
    elements.addFrom(0);
    elements.list();
  }

  /**
   * The largest (jump − ofSize × size) / range of the present solution over all elements, to 1%. It
   * is zero if no jump exceeds that share of the size by a thousandth of the range.
   */
  public double largest(double ofSize) {
    double[] u = part.solver().solution().values();
    meter.measure(u, reading.jumps());
    double ratio = LEAST;
    try (Workspace.Lease lease = neighbourhoods.lease()) {
      neighbourhoods.measure(u, elements, lease.field(0));
      for (int e = 0; e < elements.count(); e++) {
        double high = neighbourhoods.high(lease.field(0), e, 0);
        double low = neighbourhoods.low(lease.field(0), e, 0);
        double floor = ofSize * Math.max(Math.abs(high), Math.abs(low));
        while (ratio < LARGEST
            && faces.exceeds(reading, e, sensed[0], ratio * (high - low) + floor)) {
          ratio *= RESOLUTION;
        }
      }
    }
    return ratio > LEAST ? ratio : 0;
  }
}
