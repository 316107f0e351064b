package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.equation.ShallowWater;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.FacePoints;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/**
 * The elements in which water is too shallow for the high-order step: those that are dry or nearly
 * so anywhere. They take the low-order step alone. Over a bed, the level of their dry parts is that
 * of the ground, so the high-order step leaves out whatever would push the water away from there.
 */
public final class Shore {
  /** An element is on the shore if its least depth is below this share of its greatest. */
  private static final double OF_ELEMENT = 0.05;

  /** Or below this share of the greatest anywhere, whose errors would swamp it. */
  private static final double OF_DEEPEST = 1e-6;

  /** Water is thin below this share of the greatest depth. */
  public static final double THIN = 0.01;

  private static final Lanes PAIRS = new Lanes(2);

  /** By element: zero on the shore, and one elsewhere. */
  final double[] wet;

  private final StateSpace states;
  private final Space space;
  private final Assembly pairs;
  private final boolean hasBed;

  /** By vertex, with a bed: whether it belongs to the shore on any rank. */
  private final double[] vertices;

  private final double[] extremes = new double[2];
  private final double[] fastest = new double[1];
  private boolean exists;

  /** Collective. */
  Shore(StateSpace states, boolean hasBed) {
    this.states = states;
    this.hasBed = hasBed;
    space = states.space();
    wet = new double[space.mesh().elementCount()];
    Arrays.fill(wet, 1);
    pairs = states.assembly(PAIRS.components());
    vertices = PAIRS.allocate(hasBed ? space.nodeCount() : 0);
  }

  /** Takes the Bernstein coefficients that the next step starts from. Collective. */
  public void find(double[] u) {
    double deepest = 0;
    double shallowest = Double.MAX_VALUE;
    for (int at = Lanes.ORIGIN; at < u.length; at += states.lanes().stride()) {
      deepest = u[at] > deepest ? u[at] : deepest;
      shallowest = u[at] < shallowest ? u[at] : shallowest;
    }
    extremes[0] = deepest;
    extremes[1] = -shallowest;
    space.communicator().max(extremes);
    if (exists || -extremes[1] <= Math.max(OF_ELEMENT * extremes[0], ShallowWater.DRY)) {
      exists = space.onAnyRank(mark(u, Math.max(OF_DEEPEST * extremes[0], ShallowWater.DRY)));
      if (exists && hasBed) {
        pairs.shareLargest(vertices);
      }
    }
  }

  /**
   * Settles dry land, and slows thin water down to the speed at which the deep water could flood
   * it, max |v| + c + c_thin. Films that the scheme leaves on a slope would else slide down far
   * faster than any wave, and set the step. Collective.
   */
  public void calm(double[] u, Equation equation) {
    double gravity = equation.formulas() instanceof ShallowWater water ? water.gravity() : 0;
    double thin = THIN * deepest();
    int stride = states.lanes().stride();
    fastest[0] = 0;
    for (int at = Lanes.ORIGIN; at < u.length; at += stride) {
      if (u[at] > -ShallowWater.DRY) {
        equation.settle(u, at);
      }
      if (u[at] > Math.max(thin, ShallowWater.DRY)) {
        fastest[0] = Math.max(fastest[0], discharge(u, at) / u[at] + Math.sqrt(gravity * u[at]));
      }
    }
    space.communicator().max(fastest);
    double allowed = fastest[0] + Math.sqrt(gravity * thin);
    for (int at = Lanes.ORIGIN; fastest[0] > 0 && at < u.length; at += stride) {
      double share = u[at] > 0 ? allowed * u[at] / discharge(u, at) : 1;
      for (int c = 1; share < 1 && c < states.lanes().components(); c++) {
        u[at + c] *= share;
      }
    }
  }

  private double discharge(double[] u, int at) {
    double squared = 0;
    for (int c = 1; c < states.lanes().components(); c++) {
      squared += u[at + c] * u[at + c];
    }
    return Math.sqrt(squared);
  }

  /** Whether there is any, on any rank. */
  public boolean exists() {
    return exists;
  }

  public boolean contains(int element) {
    return wet[element] == 0;
  }

  /** The greatest depth anywhere. */
  public double deepest() {
    return extremes[0];
  }

  /** Whether any coefficient is dry, on any rank. */
  public boolean hasDryLand() {
    return -extremes[1] <= ShallowWater.DRY;
  }

  /** Clears the jumps on every face whose vertices are on the shore, which both its sides know. */
  void silence(FacePoints points, double[] jumps) {
    int faces = space.mesh().dimension() + 1;
    int[] offsets = points.assembly().offsets();
    for (int side = 0; exists && hasBed && side < wet.length * faces; side++) {
      boolean silent = true;
      for (int k = 1; k < faces; k++) {
        silent &= vertices[PAIRS.at(space.node(side / faces, (side + k) % faces))] > 0;
      }
      for (int k = 0; silent && k < points.perFace(); k++) {
        states.lanes().clear(jumps, offsets[side * points.perFace() + k]);
      }
    }
  }

  private boolean mark(double[] u, double least) {
    int[] offsets = states.assembly().offsets();
    int size = space.element().size();
    boolean found = false;
    Arrays.fill(vertices, 0);
    for (int e = 0; e < wet.length; e++) {
      double low = Double.MAX_VALUE;
      double high = 0;
      for (int entry = e * size; entry < (e + 1) * size; entry++) {
        double depth = u[offsets[entry]];
        low = depth < low ? depth : low;
        high = depth > high ? depth : high;
      }
      wet[e] = low > least && low > OF_ELEMENT * high ? 1 : 0;
      found |= wet[e] == 0;
      for (int corner = 0; hasBed && wet[e] == 0 && corner <= space.mesh().dimension(); corner++) {
        vertices[PAIRS.at(space.node(e, corner))] = 1;
      }
    }
    return found;
  }
}
