package kindred.internal.time;

import java.util.List;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryData;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.formula.Sharpness;
import kindred.internal.residual.Boundaries;
import kindred.internal.space.Space;

/**
 * Shortens a step until it resolves the formulas that drive the flow: those of the boundaries, the
 * source and the flux. So no pulse falls between two subtimes, and steps land on both sides of a
 * jump in time. All methods are collective.
 */
public final class ForcingScale {
  /** The {@link Sharpness} that a step may have, for the trapezoidal rule and for better ones. */
  private static final double OF_SECOND_ORDER = 0.05;

  private static final double OF_HIGHER_ORDER = 0.12;

  /** A jump is crossed by a step of about this share of the usual one. */
  private static final double SHORTEST = 1e-12;

  /** The search for a smooth feature's step ends within this share of the longest that would do. */
  private static final double NEAR_ENOUGH = 0.7;

  /** Whatever lies between two switches of a formula gets at least so many steps. */
  private static final int PULSE_STEPS = 16;

  /** A front along a boundary counts as travelling up to this sharpness over a face. */
  private static final double TRAVELLING = 1;

  private final Space space;
  private final Boundaries boundaries;
  private final Sharpness[] inside;
  private final boolean idle;
  private final double tolerance;
  private final double[] box = new double[4];

  /** Takes the sharpness of whatever acts inside the domain. */
  public ForcingScale(
      Space space, Boundaries boundaries, List<Sharpness> inside, DecTableau tableau) {
    this.space = space;
    this.boundaries = boundaries;
    this.inside = inside.stream().filter(Sharpness::hasFeaturesInTime).toArray(Sharpness[]::new);
    idle = this.inside.length == 0 && !boundaries.any(c -> formulas(c).hasFeaturesInTime());
    tolerance = tableau.subtimes().count() > 1 ? OF_HIGHER_ORDER : OF_SECOND_ORDER;
  }

  /** The longest step, up to dt, that resolves the forcing. */
  double limit(double time, double dt) {
    double atBad = idle ? 0 : largestSharpness(time, dt, dt);
    if (atBad <= tolerance) {
      return dt;
    }
    double shortest = Math.max(SHORTEST * dt, 2 * Math.ulp(time + dt));
    double good = 0;
    double bad = dt;
    while (bad - good > shortest
        && (atBad == Double.POSITIVE_INFINITY || good < NEAR_ENOUGH * bad)) {
      double trial = (good + bad) / 2;
      double found = largestSharpness(time, trial, dt);
      if (found <= tolerance) {
        good = trial;
      } else {
        bad = trial;
        atBad = found;
      }
    }
    if (good > 2 * shortest) {
      return good;
    }
    // No step resolves a formula that seems to switch at every instant, as t − t < 0 does.
    double crossing = Math.min(4 * shortest, dt);
    return largestSharpness(time + crossing, crossing, dt) == Double.POSITIVE_INFINITY
        ? dt
        : crossing;
  }

  private double largestSharpness(double time, double step, double usualStep) {
    double largest = 0;
    for (Sharpness formulas : inside) {
      int boxes = formulas.travels() ? space.mesh().elementCount() : 1;
      for (int e = 0; e < boxes; e++) {
        double[] where = formulas.travels() ? space.geometry().box(e, box) : box;
        largest = Math.max(largest, sharpness(formulas, where, time, time + step));
      }
    }
    for (int b = 0; b < space.boundary().count(); b++) {
      if (formulas(boundaries.condition(b)).hasFeaturesInTime()) {
        largest = Math.max(largest, atBoundary(b, time, time + step, PULSE_STEPS * usualStep));
      }
    }
    return space.largestOnAnyRank(largest);
  }

  /**
   * Boundary data are sampled at the nodes, so each node must resolve them. The exception is a lone
   * front that moves along the boundary, which is captured as any shock is.
   */
  private double atBoundary(int b, double from, double to, double window) {
    Sharpness formulas = formulas(boundaries.condition(b));
    double sharpness = sharpness(formulas, between(b, b), from, to);
    if (sharpness < Double.POSITIVE_INFINITY
        || !switchesOnce(formulas, box, from - window, to + window)) {
      return sharpness;
    }
    int perFace = space.boundary().perFace();
    int first = b - b % perFace;
    double ofFace = formulas.inTime(between(first, first + Math.min(1, perFace - 1)), from, to);
    return ofFace <= TRAVELLING ? 0 : sharpness;
  }

  /** A polynomial has no scale of its own, so the switches on either side of it must set one. */
  private static double sharpness(Sharpness formulas, double[] where, double from, double to) {
    double sharpness = formulas.inTime(where, from, to);
    // A step across the top of a pulse sees little change, but a step twice as long does.
    double ofTwo = formulas.inTime(where, from, to + (to - from));
    sharpness = ofTwo < Double.POSITIVE_INFINITY ? Math.max(sharpness, ofTwo / 2) : sharpness;
    double window = PULSE_STEPS * (to - from);
    boolean between =
        switches(formulas, where, to, to + window)
            && ((from < window && !formulas.travels())
                || switches(formulas, where, from - window, from));
    return between ? Math.max(sharpness, 1) : sharpness;
  }

  /** Bisects towards the switch, and looks for another in each half that it leaves. */
  private static boolean switchesOnce(Sharpness formulas, double[] where, double from, double to) {
    double low = from;
    double high = to;
    for (double share = 1; share > SHORTEST; share /= 2) {
      double middle = (low + high) / 2;
      boolean early = switches(formulas, where, low, middle);
      if (early
          && switches(formulas, where, Math.nextUp(middle), high)
          && Math.nextUp(middle) < high) {
        return false;
      }
      low = early ? low : middle;
      high = early ? middle : high;
    }
    return true;
  }

  private static boolean switches(Sharpness formulas, double[] where, double from, double to) {
    return formulas.inTime(where, from, to) == Double.POSITIVE_INFINITY;
  }

  /** Writes the box around two boundary nodes. A face lists its corners first. */
  private double[] between(int one, int other) {
    BoundaryPoint a = boundaries.point(one);
    BoundaryPoint b = boundaries.point(other);
    box[0] = Math.min(a.x(), b.x());
    box[1] = Math.max(a.x(), b.x());
    box[2] = Math.min(a.y(), b.y());
    box[3] = Math.max(a.y(), b.y());
    return box;
  }

  private static Sharpness formulas(BoundaryCondition condition) {
    BoundaryData data = condition.data();
    return data == null ? Sharpness.NONE : data.sharpness();
  }
}
