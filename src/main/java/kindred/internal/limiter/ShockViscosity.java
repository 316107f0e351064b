package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.mesh.MeshPart;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The share of the low-order viscosity that a shock keeps, on triangles. A sharp shock leaves
 * streaks behind it, which grow into jets at walls and in thin cells. Viscosity along the front
 * evens them out, and does not widen the shock. One that hardly moves feeds the same streaks for
 * good, so it also keeps some viscosity across its front.
 */
final class ShockViscosity {
  private static final KernelInput.Array SHARES = new KernelInput.Array("keptShares");

  /** What a standing shock keeps in every direction. */
  private static final double OF_STANDING = 0.6;

  /** A shock counts as standing as far as waves cross less than this share of a side in a step. */
  private static final double BRISK = 0.08;

  /** A flow is head-on while the squared cosine of its angle to the normal exceeds 1 over this. */
  private static final double HEAD_ON = 1.5;

  private final Region region;
  private final StateSpace states;
  private final ControlNet net;

  /** By element and side; none on intervals. */
  private final double[] shares;

  ShockViscosity(Region region, ControlNet net) {
    this.region = region;
    this.net = net;
    states = region.states;
    shares = new double[net.sides > 1 ? states.space().mesh().elementCount() * net.sides : 0];
  }

  double share(int e, int side) {
    return shares.length == 0 ? 0 : shares[e * net.sides + side];
  }

  Pass supply(Pass pass) {
    return pass.takes(SHARES) ? pass.with(SHARES, shares) : pass;
  }

  /** In a kernel: takes the kept share of the viscous fluxes off the whole ones. */
  Operand[] withoutKept(Program program, Operand[] whole, Operand[] viscous) {
    Operand[] rest = whole.clone();
    for (int k = 0; net.sides > 1 && k < rest.length; k++) {
      Operand share = program.perItem(SHARES, net.sides, net.edges[k].side());
      rest[k] = rest[k].minus(share.times(viscous[k]));
    }
    return rest;
  }

  /** The cones hold the velocity and the sound speed at each selected node; null for no shares. */
  void find(double @Nullable [] cones, double dt) {
    for (int k = 0; shares.length > 0 && k < region.selection.elementCount(); k++) {
      int e = region.selection.element(k);
      // The rim follows the high-order step, so it can keep nothing of the other.
      if (cones == null || !region.boundsAllOf(e) || !findInShock(e, cones, dt)) {
        Arrays.fill(shares, e * net.sides, (e + 1) * net.sides, 0);
      }
    }
  }

  /**
   * A shock is as strong as the velocity falls across the element, in speeds of sound. A side lies
   * along its front as far as the velocity changes less along it than along another. The shock
   * stands as far as the gas runs into it, towards a higher speed of sound, or as the step is
   * short.
   */
  private boolean findInShock(int e, double[] cones, double dt) {
    MeshPart mesh = states.space().mesh();
    int[] offsets = states.assembly().offsets();
    int first = e * states.element().size();
    double compression = 0;
    double inflow = 0;
    double sound = 0;
    // These four are squares.
    double speed = 0;
    double longest = 0;
    double largestChange = 0;
    double rises = Double.MIN_NORMAL;
    for (int side = 0; side < net.sides; side++) {
      int[] corners = ControlNet.SIDES[side];
      int from = offsets[first + corners[0]];
      int to = offsets[first + corners[1]];
      double x = mesh.coordinate(e, corners[1], 0) - mesh.coordinate(e, corners[0], 0);
      double y = mesh.coordinate(e, corners[1], 1) - mesh.coordinate(e, corners[0], 1);
      double u = cones[to] - cones[from];
      double v = cones[to + 1] - cones[from + 1];
      double rise = cones[to + 2] - cones[from + 2];
      compression -= u * x + v * y;
      inflow += rise * ((cones[from] + u / 2) * x + (cones[from + 1] + v / 2) * y);
      sound += cones[offsets[first + side] + 2] / net.sides;
      longest = Math.max(longest, x * x + y * y);
      shares[e * net.sides + side] = u * u + v * v;
      largestChange = Math.max(largestChange, u * u + v * v);
      rises += rise * rise;
      speed =
          Math.max(
              speed,
              (cones[from] + u / 2) * (cones[from] + u / 2)
                  + (cones[from + 1] + v / 2) * (cones[from + 1] + v / 2));
    }
    if (!(compression > 0 && largestChange > 0 && sound > 0)) {
      return false;
    }
    double scale = sound * Math.sqrt(longest);
    double strength = Math.min(1, compression / scale);
    double slowness = 1 - dt * Math.sqrt(sound * sound + speed) / (BRISK * Math.sqrt(longest));
    double mach = inflow / (scale * Math.sqrt(rises));
    // Gas that meets the front obliquely sweeps the streaks along it.
    double headOn =
        Math.min(1, HEAD_ON * mach * mach * sound * sound / (speed + Double.MIN_NORMAL));
    double standing =
        OF_STANDING * Math.clamp(Math.max(Math.min(mach, 1) * headOn, slowness), 0, 1);
    for (int at = e * net.sides; at < (e + 1) * net.sides; at++) {
      double sine = 1 - shares[at] / largestChange;
      shares[at] = strength * (standing + (1 - standing) * (sine * sine) * (sine * sine));
    }
    return true;
  }
}
