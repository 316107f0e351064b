package kindred.internal.limiter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.residual.Flux;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;

/**
 * The edges between neighbouring Bernstein coefficients of an element, with the vectors of the dual
 * faces that they cross. The vectors around a node close up, so a uniform state stays as it is.
 *
 * <p>The faces are Voronoi's, normal to the edges. With the median dual, a long edge of a thin
 * triangle would carry the viscosity of the short one, and diagonals would push a shock along
 * walls.
 */
final class ControlNet {
  static final KernelInput.Array VALUES = new KernelInput.Array("values");
  static final List<KernelInput.Array> FLUXES = KernelInput.arrays("flux", 2);

  static final KernelInput.Array CONES = new KernelInput.Array("cones");

  private static final KernelInput.Array VISCOSITIES = new KernelInput.Array("viscosities");
  private static final KernelInput.Array FACES = new KernelInput.Array("dualFaces");

  /** A face has the x and the y of its vector, and its length. */
  private static final int PER_FACE = 3;

  /** The corners that each side of an element leads from and to. */
  static final int[][] SIDES = {{0, 1}, {0, 2}, {1, 2}};

  /** A step from a tail to a head node, along one side of the element. */
  record Edge(int tail, int head, int side) {}

  final Edge[] edges;
  final int sides;

  private final StateSpace states;
  private final double[] faces;
  private final double[] viscosities;

  ControlNet(StateSpace states) {
    this.states = states;
    ReferenceElement element = states.element();
    sides = element.dimension() == 1 ? 1 : SIDES.length;
    edges = new Edge[element.lower().size() * sides];
    for (int k = 0; k < edges.length; k++) {
      int[] corners = SIDES[k % sides];
      edges[k] =
          new Edge(
              element.raise(k / sides, corners[0]),
              element.raise(k / sides, corners[1]),
              k % sides);
    }
    int elements = states.space().mesh().elementCount();
    viscosities = new double[elements * edges.length];
    faces = new double[elements * sides * PER_FACE];
    for (int e = 0; e < elements; e++) {
      findFaces(e);
    }
  }

  /** Gives a pass whichever of the net's arrays it reads. */
  Pass supply(Pass pass) {
    if (pass.takes(VISCOSITIES)) {
      pass.with(VISCOSITIES, viscosities);
    }
    return pass.takes(FACES) ? pass.with(FACES, faces) : pass;
  }

  /** Finds the viscosity d_ij of each edge of an element, for a flux that has no cones. */
  void findViscosities(int e, Flux flux, double time, double[] values) {
    int[] offsets = states.assembly().offsets();
    int first = e * states.element().size();
    for (int k = 0; k < edges.length; k++) {
      Edge edge = edges[k];
      int at = (e * sides + edge.side) * PER_FACE;
      viscosities[e * edges.length + k] =
          flux.viscosity(
              values,
              offsets[first + edge.tail],
              offsets[first + edge.head],
              time,
              faces[at],
              faces[at + 1],
              faces[at + 2]);
    }
  }

  double viscosity(int e, int edge) {
    return viscosities[e * edges.length + edge];
  }

  /** A component of the vector of an edge. */
  double face(int e, int edge, int axis) {
    return faces[(e * sides + edges[edge].side) * PER_FACE + axis];
  }

  /** In a kernel: the viscosities that have been found. */
  Operand[] viscosities(Program program) {
    Operand[] found = new Operand[edges.length];
    Arrays.setAll(found, k -> program.perItem(VISCOSITIES, edges.length, k));
    return found;
  }

  /** In a kernel: finds a system's viscosities, the larger |v·s| + c |s| of each edge's ends. */
  Operand[] viscositiesFromCones(Program program) {
    int size = states.element().size();
    Operand[] sound = program.gatherNumbers(CONES, StateSpace.NODES, size, 2);
    Operand[] found = new Operand[edges.length];
    for (int k = 0; k < edges.length; k++) {
      int[] ends = {edges[k].tail, edges[k].head};
      Operand[] speeds = program.zeros(ends.length);
      for (int end = 0; end < ends.length; end++) {
        for (int axis = 0; axis < states.element().dimension(); axis++) {
          Operand[] velocity = program.gatherNumbers(CONES, StateSpace.NODES, size, axis);
          speeds[end] = speeds[end].plusProduct(face(program, k, axis), velocity[ends[end]]);
        }
        speeds[end] = speeds[end].abs().plusProduct(face(program, k, 2), sound[ends[end]]);
      }
      found[k] = Operand.largest(speeds);
      program.storePerItem(VISCOSITIES, edges.length, k, found[k]);
    }
    return found;
  }

  /** In a kernel: the sum over each node's edges. */
  Operand[] sums(Program program, Operand[] ofEdges) {
    Operand[] sums = program.zeros(states.element().size());
    for (int k = 0; k < edges.length; k++) {
      sums[edges[k].tail] = sums[edges[k].tail].plus(ofEdges[k]);
      sums[edges[k].head] = sums[edges[k].head].plus(ofEdges[k]);
    }
    return sums;
  }

  /** In a kernel: d_ij (u_i − u_j), the viscous part of Rusanov's flux along each edge. */
  Operand[] viscousFluxes(Program program) {
    Operand[] values = states.gather(program, VALUES);
    Operand[] fluxes = viscosities(program);
    Arrays.setAll(fluxes, k -> fluxes[k].times(values[edges[k].tail].minus(values[edges[k].head])));
    return fluxes;
  }

  /** In a kernel: adds the central part s_ij·(A_i + A_j) to the flux along each edge. */
  Operand[] withCentralFluxes(
      Program program, Operand[] viscous, IntFunction<Operand[]> alongAxis) {
    Operand[] fluxes = viscous.clone();
    for (int axis = 0; axis < states.element().dimension(); axis++) {
      Operand[] flux = alongAxis.apply(axis);
      for (int k = 0; k < edges.length; k++) {
        fluxes[k] =
            fluxes[k].plusProduct(
                face(program, k, axis), flux[edges[k].tail].plus(flux[edges[k].head]));
      }
    }
    return fluxes;
  }

  /** In a kernel: what leaves each node, given what passes along each edge. */
  Operand[] outflows(Program program, Operand[] fluxes) {
    Operand[] outflows = program.zeros(states.element().size());
    for (int k = 0; k < edges.length; k++) {
      outflows[edges[k].tail] = outflows[edges[k].tail].plus(fluxes[k]);
      outflows[edges[k].head] = outflows[edges[k].head].minus(fluxes[k]);
    }
    return outflows;
  }

  /** In a kernel: a component of the vector of an edge, or after those its length. */
  Operand face(Program program, int edge, int entry) {
    return program.perItem(FACES, sides * PER_FACE, edges[edge].side * PER_FACE + entry);
  }

  /**
   * The dual face of side ij leads from its middle to a centre with barycentric coordinates b. Its
   * vector is (1 − 2b_i) G_j − (1 − 2b_j) G_i, where G is the area times a coordinate's gradient.
   * Each edge takes 1/(d + 1) of it, which holds the ½ of the central flux, and gives every node on
   * the boundary the share of its Bernstein function.
   */
  private void findFaces(int e) {
    Geometry geometry = states.space().geometry();
    double[] centre = sides == 1 ? new double[] {0.25, 0.25} : circumcentre(geometry, e);
    double share = sides == 1 ? 0.5 : 1.0 / (states.element().degree() + 1);
    for (int side = 0; side < sides; side++) {
      int i = SIDES[side][0];
      int j = SIDES[side][1];
      int at = (e * sides + side) * PER_FACE;
      for (int axis = 0; axis < 2; axis++) {
        faces[at + axis] =
            share
                * ((1 - 2 * centre[i]) * geometry.scaledGradient(e, j, axis)
                    - (1 - 2 * centre[j]) * geometry.scaledGradient(e, i, axis));
      }
      faces[at + 2] = Math.sqrt(faces[at] * faces[at] + faces[at + 1] * faces[at + 1]);
    }
  }

  /** That of an obtuse triangle lies outside, and the middle of the longest side stands in. */
  private static double[] circumcentre(Geometry geometry, int e) {
    double[] centre = new double[3];
    double sum = 0;
    for (int corner = 0; corner < 3; corner++) {
      // b is proportional to the opposite side's square, times the cotangent of the angle.
      double cotangent = -geometry.gradientProduct(e, (corner + 1) % 3, (corner + 2) % 3);
      if (cotangent <= 0) {
        Arrays.fill(centre, 0.5);
        centre[corner] = 0;
        return centre;
      }
      centre[corner] = geometry.gradientProduct(e, corner, corner) * cotangent;
      sum += centre[corner];
    }
    for (int corner = 0; corner < 3; corner++) {
      centre[corner] /= sum;
    }
    return centre;
  }
}
