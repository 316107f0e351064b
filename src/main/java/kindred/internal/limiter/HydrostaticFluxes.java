package kindred.internal.limiter;

import kindred.internal.equation.ShallowWater;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.FrozenState;
import kindred.internal.space.Bed;
import kindred.internal.space.StateSpace;

/**
 * The low-order step of water over a bed. Along each edge, only the water above the higher bed
 * takes part in Rusanov's flux (Chen and Noelle, SIAM J. Numer. Anal. 55, 2017). So depths stay
 * non-negative, and a lake at rest has no flux at all, even where it meets dry land.
 */
final class HydrostaticFluxes {
  private final Region region;
  private final StateSpace states;
  private final Lanes lanes;
  private final ControlNet net;
  private final ShockViscosity kept;
  private final Antidiffusion antidiffusion;
  private final double[] bed;
  private final double gravity;
  private final int dimension;
  private final int size;

  /** For each node of an element: its velocity, in the places of the momentum, and its outflow. */
  private final double[][] velocities;

  private final double[][] outflows;

  HydrostaticFluxes(
      Region region,
      ControlNet net,
      ShockViscosity kept,
      Antidiffusion antidiffusion,
      Bed bed,
      double gravity) {
    this.region = region;
    this.net = net;
    this.kept = kept;
    this.antidiffusion = antidiffusion;
    this.bed = bed.coefficients;
    this.gravity = gravity;
    states = region.states;
    lanes = states.lanes();
    dimension = states.element().dimension();
    size = states.element().size();
    velocities = new double[size][lanes.stride()];
    outflows = new double[size][lanes.stride()];
  }

  /**
   * Finishes a sub-step's sum of outflows, and adds its fluxes to the antidiffusion. Collective.
   */
  void add(double[] u, FrozenState frozen, double tau, double[] total) {
    int[] offsets = states.assembly().offsets();
    for (int position = 0; position < region.selection.elementCount(); position++) {
      int e = region.selection.element(position);
      double water = 0;
      double meanDepth = 0;
      for (int i = 0; i < size; i++) {
        water += Math.abs(u[offsets[e * size + i]]);
        meanDepth += frozen.values[offsets[e * size + i]] / size;
      }
      if (water > 0) {
        for (int i = 0; i < size; i++) {
          load(u, offsets[e * size + i], i);
        }
        for (int k = 0; k < net.edges.length; k++) {
          addEdge(e, k, u, gravity * meanDepth, tau);
        }
        for (int i = 0; i < size; i++) {
          states.assembly().add(e, i, 1, outflows[i], 0, total);
        }
      }
    }
    states.assembly().finish(total);
  }

  private void load(double[] u, int at, int i) {
    lanes.clear(outflows[i], 0);
    velocities[i][0] = 1;
    for (int c = 1; c <= dimension; c++) {
      velocities[i][c] = u[at + c] / Math.max(u[at], ShallowWater.DRY);
    }
  }

  /**
   * The antidiffusion has the pressure as the flux g h̄ (h + z), as {@link NonconservativeTerm}
   * gives it for the high-order step.
   */
  private void addEdge(int e, int k, double[] u, double weight, double tau) {
    ControlNet.Edge edge = net.edges[k];
    int tail = states.assembly().offsets()[e * size + edge.tail()];
    int head = states.assembly().offsets()[e * size + edge.head()];
    double tailDepth = Math.max(u[tail], 0);
    double headDepth = Math.max(u[head], 0);
    double tailLevel = tailDepth + bed[tail];
    double headLevel = headDepth + bed[head];
    // The sill is the higher bed, or the lower level where water falls off a step.
    double sill = Math.min(Math.max(bed[tail], bed[head]), Math.min(tailLevel, headLevel));
    double overTail = Math.min(tailLevel - sill, tailDepth);
    double overHead = Math.min(headLevel - sill, headDepth);
    double onTail = thrust(tailDepth, overTail, overHead, sill - bed[tail]);
    double onHead = thrust(headDepth, overHead, overTail, sill - bed[head]);
    double[] fromTail = velocities[edge.tail()];
    double[] fromHead = velocities[edge.head()];
    double outOfTail = 0;
    double intoHead = 0;
    for (int axis = 0; axis < dimension; axis++) {
      outOfTail += net.face(e, k, axis) * fromTail[1 + axis];
      intoHead += net.face(e, k, axis) * fromHead[1 + axis];
    }
    double viscosity = net.viscosity(e, k);
    double share = kept.share(e, edge.side());
    double[] parts = antidiffusion.inElements.values();
    for (int c = 0; c <= dimension; c++) {
      double difference = viscosity * (overTail * fromTail[c] - overHead * fromHead[c]);
      double flux =
          outOfTail * overTail * fromTail[c] + intoHead * overHead * fromHead[c] + difference;
      double normal = c == 0 ? 0 : net.face(e, k, c - 1);
      outflows[edge.tail()][c] += flux + normal * onTail;
      outflows[edge.head()][c] -= flux + normal * onHead;
      double undone = tau * (flux - share * difference + normal * weight * (tailLevel + headLevel));
      parts[antidiffusion.inElements.at(e, edge.tail()) + c] += undone;
      parts[antidiffusion.inElements.at(e, edge.head()) + c] -= undone;
    }
  }

  /**
   * Twice the pressure that a node feels along an edge, the bed's included. The last term is the
   * push on the water below the sill, without which a film on a slope would feel as little as half
   * its weight.
   */
  private double thrust(double depth, double over, double otherOver, double rise) {
    return gravity
        * ((over * over + otherOver * otherOver) / 2
            + (depth + over) * rise
            + (depth - over) * (otherOver - over));
  }
}
