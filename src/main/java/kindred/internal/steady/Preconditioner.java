package kindred.internal.steady;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.element.Basis;
import kindred.internal.equation.Products;
import kindred.internal.kernel.Lanes;
import kindred.internal.mesh.MeshPart;
import kindred.internal.mesh.flat.Buckets;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/**
 * The incomplete factors of D/CFL − ∂R/∂u on this rank's elements, with a viscosity in place of the
 * jumps. The faces towards other ranks are open boundaries, and shared nodes get the mean over
 * their ranks. Variables are scaled by their sizes.
 */
final class Preconditioner {
  /** The level of fill. With less, GMRES stalls on fine meshes and at low Mach numbers. */
  private static final int FILL = 2;

  /**
   * The share of the first-order viscosity that stands in for the jumps, and keeps the factors
   * stable.
   */
  private static final double FOR_JUMPS = 0.12;

  private final SteadyResidual residual;
  private final StateSpace states;
  private final Space space;
  private final Lanes lanes;
  private final NodeJacobians jacobians;
  private final @Nullable ViscousJacobian viscous;
  private final BlockIlu factors;
  private final int groups;
  private final double[] block;
  private final double[][] faceMass;

  /** The sides that face another rank. */
  private final int[] seams;

  /**
   * For each shared node, one of its entries among the elements' nodes, and one over its number of
   * ranks.
   */
  private final int[] entries;

  private final double[] weights;

  /** Collective. */
  Preconditioner(SteadyResidual residual) {
    this.residual = residual;
    states = residual.states;
    space = states.space();
    lanes = states.lanes();
    groups = lanes.stride() / Lanes.GROUP;
    jacobians = new NodeJacobians(residual);
    ViscousTerm term = residual.operator.viscous();
    viscous = term == null ? null : new ViscousJacobian(residual.operator, term);
    factors = new BlockIlu(SparsePattern.of(graph(), FILL));
    block = new double[lanes.stride() * lanes.stride()];
    faceMass = Basis.NODAL.mass(space.element().face()).toArray2();
    MeshPart mesh = space.mesh();
    int[] uses = new int[mesh.facePatch().length];
    Arrays.stream(mesh.elementFaces()).forEach(face -> uses[face]++);
    seams =
        IntStream.range(0, mesh.elementFaces().length)
            .filter(
                side ->
                    uses[mesh.elementFaces()[side]] == 1
                        && mesh.facePatch()[mesh.elementFaces()[side]] == MeshPart.INTERIOR)
            .toArray();
    int[] offsets = states.assembly().offsets();
    int firstShared = space.nodes().firstShared();
    entries = new int[space.nodeCount() - firstShared];
    IntStream.range(0, offsets.length)
        .filter(k -> lanes.point(offsets[k]) >= firstShared)
        .forEach(k -> entries[lanes.point(offsets[k]) - firstShared] = k);
    weights = new double[entries.length];
    Arrays.fill(weights, 1);
    double[] counts = states.newField();
    Arrays.fill(counts, 1);
    share(counts);
    Arrays.setAll(weights, k -> 1 / counts[lanes.at(firstShared + k)]);
  }

  /**
   * Takes the state at which the residual was last evaluated, and the diagonal D/CFL. Collective.
   */
  void update(double[] u, double[] inertia) {
    jacobians.find(u);
    factors.clear();
    double[] stiffness = new double[residual.matrices.size * residual.matrices.size];
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      residual.matrices.stiffness(
          e, (FOR_JUMPS + residual.share(e)) * residual.viscosity.firstOrder[e], stiffness);
      addElement(e, stiffness);
    }
    if (viscous != null) {
      viscous.find(
          u,
          residual.sizes,
          (e, i, j, entries) -> {
            addToBlock(1, entries, 0);
            flush(space.node(e, i), space.node(e, j), 0);
          });
    }
    BoundaryNodes boundary = space.boundary();
    for (int b = 0; b < boundary.count(); b++) {
      for (int j = 0, i = b % faceMass.length; j < faceMass.length; j++) {
        addToBlock(boundary.faceSize(b) * faceMass[i][j], jacobians.boundary, b - i + j);
        flush(boundary.node(b), boundary.node(b - i + j), 0);
      }
    }
    Arrays.stream(seams).forEach(this::addSeam);
    for (int node = 0, firstShared = space.nodes().firstShared(); node < inertia.length; node++) {
      flush(node, node, inertia[node] * (node < firstShared ? 1 : weights[node - firstShared]));
    }
    factors.factor();
  }

  /** Replaces a residual by the change that would about remove it. Collective. */
  void apply(double[] field) {
    for (int k = 0; k < weights.length; k++) {
      lanes.scale(weights[k], field, lanes.at(space.nodes().firstShared() + k));
    }
    factors.solve(field);
    share(field);
  }

  private void share(double[] field) {
    int size = space.element().size();
    for (int k = 0; k < entries.length; k++) {
      states
          .assembly()
          .add(
              entries[k] / size,
              entries[k] % size,
              weights[k],
              field,
              lanes.at(space.nodes().firstShared() + k),
              field);
    }
    states.assembly().finish(field);
  }

  private void addElement(int e, double[] stiffness) {
    ElementMatrices matrices = residual.matrices;
    Products term = residual.law.equation().products();
    for (int i = 0; i < matrices.size; i++) {
      for (int j = 0; j < matrices.size; j++) {
        int node = space.node(e, j);
        for (int axis = 0; axis < jacobians.fluxes.length; axis++) {
          addToBlock(-matrices.gradient(e, axis, i, j), jacobians.fluxes[axis], node);
        }
        for (int k = 0; term != null && k < term.count(); k++) {
          addToBlock(matrices.gradient(e, term.axis(k), j, i), jacobians.products[k], node);
        }
        if (jacobians.sources.length > 0) {
          addToBlock(-space.volume(e) * matrices.mass[i][j], jacobians.sources, node);
        }
        flush(space.node(e, i), node, stiffness[i * matrices.size + j]);
      }
    }
  }

  /** Rusanov's flux against a fixed state, ½ (A′·n + s). */
  private void addSeam(int side) {
    int corners = space.mesh().dimension() + 1;
    int e = side / corners;
    int[] onFace = space.element().faceNodes(side % corners);
    for (int i = 0; i < onFace.length; i++) {
      for (int j = 0; j < onFace.length; j++) {
        int node = space.node(e, onFace[j]);
        double weight = space.geometry().faceSize(e, side % corners) * faceMass[i][j] / 2;
        for (int axis = 0; axis < jacobians.fluxes.length; axis++) {
          addToBlock(
              weight * space.geometry().normal(e, side % corners, axis),
              jacobians.fluxes[axis],
              node);
        }
        flush(space.node(e, onFace[i]), node, weight * residual.speeds[node]);
      }
    }
  }

  private void addToBlock(double factor, double[] matrices, int point) {
    for (int k = 0; k < block.length; k++) {
      block[k] += factor * matrices[point * block.length + k];
    }
  }

  /** Moves the block into the matrix, with a multiple of the identity. */
  private void flush(int node, int other, double diagonal) {
    int stride = lanes.stride();
    for (int c = 0; c < stride; c++) {
      block[c * (stride + 1)] += diagonal;
    }
    for (int row = 0; row < groups; row++) {
      for (int column = 0; column < groups; column++) {
        factors.add(
            node * groups + row,
            other * groups + column,
            block,
            Lanes.GROUP * (row * stride + column),
            stride);
      }
    }
    Arrays.fill(block, 0);
  }

  /**
   * Each node has an unknown for each group of lanes, which is coupled to all those of its
   * elements.
   */
  private int[][] graph() {
    int size = space.element().size();
    int[] holders =
        IntStream.range(0, space.mesh().elementCount() * size)
            .map(k -> space.node(k / size, k % size))
            .toArray();
    Buckets byNode = new Buckets(holders, space.nodeCount());
    int[][] graph = new int[space.nodeCount() * groups][];
    Arrays.setAll(
        graph,
        unknown ->
            Arrays.stream(byNode.items(unknown / groups))
                .flatMap(
                    k ->
                        IntStream.range(0, size * groups)
                            .map(j -> space.node(k / size, j / groups) * groups + j % groups))
                .distinct()
                .toArray());
    return graph;
  }
}
