package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.residual.Jumps;
import kindred.internal.space.StateSpace;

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

  private final Jumps jumps;
  private final Memory memory;
  private final int[] sensed;
  private final double strongFront;
  private final double anyFront;
  private final FaceJumps faces;
  private final Neighbourhoods neighbourhoods;
  private final boolean[] suspects;

  /** Collective. */
  Sensor(StateSpace states, Equation equation, Jumps jumps, Memory memory) {
    this.jumps = jumps;
    this.memory = memory;
    sensed = equation.sensedComponents();
    strongFront = STRONG_FRONT[states.element().degree() - 1];
    anyFront = ANY_FRONT[states.element().degree() - 1];
    faces = new FaceJumps(states, jumps.points());
    neighbourhoods = new Neighbourhoods(states, sensed);
    suspects = new boolean[states.space().mesh().elementCount()];
  }

  /** Marks the nodes of rough elements. Collective. */
  void markRough(double[] u, Region region) {
    double[] measured = jumps.ofBernstein(u);
    if (!memory.hasSeenFront()) {
      if (!examine(u, measured, 1, region)) {
        return;
      }
      if (region.onAnyRank(holdsFront(measured))) {
        memory.seeFront();
      }
    }
    if (memory.hasSeenFront() && !examine(u, measured, sensed.length, region)) {
      return;
    }
    for (int e = 0; e < suspects.length; e++) {
      if (suspects[e] && isRough(e, measured)) {
        region.markElement(e, Region.BOUNDED);
      }
    }
  }

  /** Finds the elements that may be rough in the first components, and the ranges around them. */
  private boolean examine(double[] u, double[] measured, int components, Region region) {
    Arrays.fill(suspects, false);
    double ofSize = memory.isScalar() ? 0 : OF_SIZE;
    boolean any = false;
    for (int s = 0; s < components; s++) {
      any |= faces.suspect(measured, u, sensed[s], ofSize, memory.tolerance(), suspects);
    }
    if (!region.onAnyRank(any)) {
      return false;
    }
    neighbourhoods.measure(u, suspects);
    return true;
  }

  private boolean holdsFront(double[] measured) {
    for (int e = 0; e < suspects.length; e++) {
      if (suspects[e]
          && (jumpsBeyond(strongFront, STRONG_OF_SIZE, e, 0, measured)
              || jumpsBeyond(anyFront, OF_SIZE, e, 0, measured))) {
        return true;
      }
    }
    return false;
  }

  private boolean isRough(int e, double[] measured) {
    boolean rough = false;
    for (int s = 0; s < sensed.length && memory.hasSeenFront() && !rough; s++) {
      rough = jumpsBeyond(OF_RANGE, OF_SIZE, e, s, measured);
    }
    return rough || (memory.isScalar() && escapes(e, measured));
  }

  private boolean jumpsBeyond(double ofRange, double ofSize, int e, int s, double[] measured) {
    double high = neighbourhoods.high(e, s);
    double low = neighbourhoods.low(e, s);
    // A scalar has no natural zero.
    double size =
        memory.isScalar() ? memory.high() - memory.low() : Math.max(Math.abs(high), Math.abs(low));
    double threshold = ofRange * (high - low) + ofSize * size;
    return faces.exceeds(measured, e, sensed[s], Math.max(threshold, memory.tolerance()));
  }

  /** No wiggle is too small if it leaves the range of the data. */
  private boolean escapes(int e, double[] measured) {
    double high = neighbourhoods.high(e, 0);
    double low = neighbourhoods.low(e, 0);
    double threshold = (memory.hasSeenFront() ? OF_RANGE : ESCAPING * strongFront) * (high - low);
    return (memory.excess(high) > 0 || memory.excess(low) > 0)
        && faces.exceeds(measured, e, 0, Math.max(threshold, memory.tolerance()));
  }
}
