package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.residual.JumpMeter;
import kindred.internal.space.Marks;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Finds rough elements: those where the normal derivative of a sensed component jumps by much,
 * beside both its local range and its size. On smooth flow the jump vanishes faster than the range.
 *
 * <p>A smooth flow on a coarse mesh can be as rough as the foot of a shock, but never as rough as
 * its front. So the sensor stays at rest until it has seen one front.
 */
final class Sensor {
  private static final double OF_RANGE = 0.02;
  private static final double OF_SIZE = 0.005;

  /** The shares of the range that make a front, by degree: a strong one, and one of any size. */
  private static final double[] STRONG_FRONT = {0.85, 0.2, 0.06};

  private static final double[] ANY_FRONT = {1.4, 0.9, 0.45};
  private static final double STRONG_OF_SIZE = 0.04;

  /** Before any front, this share of a strong one counts where a scalar leaves its range. */
  private static final double ESCAPING = 0.5;

  /** At rest, the jumps are measured only if the penalty's reached this share of a threshold. */
  private static final double FOREWARNING = 0.5;

  private final Memory memory;
  private final int[] sensed;
  private final double strongFront;
  private final double anyFront;
  private final FaceJumps faces;
  private final Neighbourhoods neighbourhoods;
  private final Region region;
  private final Marks suspects;
  private final @Nullable JumpMeter penalised;
  private final FaceJumps.Threshold least = this::leastThreshold;
  private double leastOfRange;
  private double leastOfSize;
  private double tolerance;

  /** See {@link Limiter} for the meter. Collective. */
  Sensor(Region region, Equation equation, Memory memory, @Nullable JumpMeter penalised) {
    this.penalised = penalised;
    StateSpace states = region.states;
    this.region = region;
    this.memory = memory;
    sensed = equation.sensedComponents();
    strongFront = STRONG_FRONT[states.element().degree() - 1];
    anyFront = ANY_FRONT[states.element().degree() - 1];
    faces = new FaceJumps(states);
    neighbourhoods = new Neighbourhoods(states, region.selection, region.marked, sensed);
    suspects = new Marks(states.space().mesh().elementCount());
  }

  /** Marks the nodes of rough elements, in a region that is clear. Collective. */
  void markRough(double[] u) {
    if (!memory.hasSeenFront() && !isForewarned(u)) {
      return;
    }
    faces.measure(u);
    if (!memory.hasSeenFront()) {
      if (!examine(u)) {
        return;
      }
      if (region.onAnyRank(holdsFront())) {
        memory.seeFront();
      }
    }
    if (memory.hasSeenFront() && !examine(u)) {
      return;
    }
    for (int k = 0; k < suspects.count(); k++) {
      if (isRough(suspects.member(k))) {
        region.boundElement(suspects.member(k));
      }
    }
  }

  private boolean isForewarned(double[] u) {
    if (penalised == null) {
      return true;
    }
    faces.borrow(penalised, FOREWARNING);
    return examine(u) && region.onAnyRank(holdsFront() || holdsRough());
  }

  /** Finds the elements that may be rough or hold a front, and the ranges around them. */
  private boolean examine(double[] u) {
    boolean awake = memory.hasSeenFront();
    leastOfRange = awake ? OF_RANGE : memory.isScalar() ? ESCAPING * strongFront : strongFront;
    leastOfSize = memory.isScalar() ? 0 : OF_SIZE;
    tolerance = memory.tolerance();
    suspects.clear();
    int last = awake ? sensed.length - 1 : 0;
    for (int s = 0; s <= last; s += 2) {
      faces.suspect(u, sensed[s], sensed[Math.min(s + 1, last)], least, suspects);
    }
    if (!region.onAnyRank(suspects.list() > 0)) {
      return false;
    }
    neighbourhoods.measure(u, suspects);
    return true;
  }

  private double leastThreshold(double value, double other) {
    double threshold = leastOfRange * Math.abs(value - other) + leastOfSize * Math.abs(value);
    return threshold > tolerance ? threshold : tolerance;
  }

  private boolean holdsFront() {
    for (int k = 0; k < suspects.count(); k++) {
      int e = suspects.member(k);
      if (jumpsBeyond(strongFront, STRONG_OF_SIZE, e, 0) || jumpsBeyond(anyFront, OF_SIZE, e, 0)) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsRough() {
    for (int k = 0; k < suspects.count(); k++) {
      if (isRough(suspects.member(k))) {
        return true;
      }
    }
    return false;
  }

  private boolean isRough(int e) {
    boolean rough = false;
    for (int s = 0; s < sensed.length && memory.hasSeenFront() && !rough; s++) {
      rough = jumpsBeyond(OF_RANGE, OF_SIZE, e, s);
    }
    return rough || (memory.isScalar() && escapes(e));
  }

  private boolean jumpsBeyond(double ofRange, double ofSize, int e, int s) {
    double high = neighbourhoods.high(e, s);
    double low = neighbourhoods.low(e, s);
    // A scalar has no natural zero.
    double size =
        memory.isScalar() ? memory.high() - memory.low() : Math.max(Math.abs(high), Math.abs(low));
    double threshold = ofRange * (high - low) + ofSize * size;
    return faces.exceeds(e, sensed[s], Math.max(threshold, memory.tolerance()));
  }

  /** No wiggle is too small if it leaves the range of the data. */
  private boolean escapes(int e) {
    double high = neighbourhoods.high(e, 0);
    double low = neighbourhoods.low(e, 0);
    double threshold = (memory.hasSeenFront() ? OF_RANGE : ESCAPING * strongFront) * (high - low);
    return (memory.excess(high) > 0 || memory.excess(low) > 0)
        && faces.exceeds(e, 0, Math.max(threshold, memory.tolerance()));
  }
}
