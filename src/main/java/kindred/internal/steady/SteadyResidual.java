package kindred.internal.steady;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Boundaries;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.LawFlux;
import kindred.internal.residual.Rates;
import kindred.internal.residual.SpatialOperator;
import kindred.internal.residual.Wakes;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.Block;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.viscous.ViscousSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * R(u) = L(u) + J(u) + M S(u) − ∫ ν ∇φ·∇u, for values at the nodes. Its zero is the steady state,
 * which depends on no step. All methods are collective.
 */
final class SteadyResidual {
  /** A share of the first-order viscosity that is too small to change any bit that counts. */
  private static final double NEGLIGIBLE = 1e-13;

  final SpatialOperator operator;
  final StateSpace states;
  final LawFlux law;
  final @Nullable SourceTerm source;
  final ElementMatrices matrices;
  final JumpViscosity viscosity;
  final FrozenState frozen;
  final Rates rates;

  /** The largest wave speed at each node. */
  final double[] speeds;

  /** The rate at which the viscous term relaxes each node. */
  final double[] viscousRates;

  /** The size of each variable, or of what its flux would make of it. */
  final double[] sizes;

  private final Lanes lanes;
  private final boolean captures;
  private final @Nullable ViscousSpectrum spectrum;
  private final double extent;
  private final boolean readsCoefficients;
  private final double[] jumps;
  private final double[] level;
  private final double[] sources;
  private final double[] matrix;
  private final double[] entry;
  private final Combination sum = new Combination();

  /** The least share of the first-order viscosity, which eases the way from a rough start. */
  double blur;

  SteadyResidual(
      SpatialOperator operator,
      LawFlux law,
      Boundaries boundaries,
      @Nullable SourceTerm source,
      @Nullable ViscousSpectrum spectrum,
      boolean captures) {
    this.spectrum = spectrum;
    this.operator = operator;
    this.law = law;
    this.source = source;
    this.captures = captures;
    states = operator.states();
    lanes = states.lanes();
    readsCoefficients = boundaries.exterior() != null;
    matrices = new ElementMatrices(states.space());
    viscosity = new JumpViscosity(states, law.equation(), operator.penalty().meter().points());
    frozen = new FrozenState(states, states.newField(), states.newField(), false);
    rates = new Rates(states, new double[1][]);
    speeds = new double[states.space().nodeCount()];
    sizes = new double[lanes.components()];
    viscousRates = new double[speeds.length];
    extent = NodeNumbers.extent(states);
    Wakes wakes = boundaries.wakes();
    if (wakes != null) {
      wakes.assumeSteady();
    }
    jumps = operator.penalty().keptJumps();
    level = states.newField();
    sources = source == null ? new double[0] : states.newField();
    matrix = new double[matrices.size * matrices.size];
    entry = new double[lanes.stride()];
  }

  /** Takes the wave speeds and the sizes from a state, which must be admissible. */
  void freeze(double[] u) {
    Equation equation = law.equation();
    double[][] flux = new double[equation.dimension()][lanes.components()];
    double[] largest = new double[1 + 2 * sizes.length];
    for (int node = 0; node < speeds.length; node++) {
      double[] site = law.sites().at(node, 0);
      speeds[node] = equation.waves().maxSpeed(u, lanes.at(node), site);
      if (spectrum != null) {
        double diffusivity = Math.abs(spectrum.diffusivity(u, lanes.at(node), node, 0));
        viscousRates[node] = diffusivity * spectrum.ratesOfDiagonal[node];
        speeds[node] = Math.max(speeds[node], diffusivity / extent);
      }
      equation.flux(u, lanes.at(node), site, flux, 0);
      largest[0] = Math.max(largest[0], speeds[node]);
      for (int c = 0; c < sizes.length; c++) {
        largest[1 + 2 * c] = Math.max(largest[1 + 2 * c], Math.abs(u[lanes.at(node) + c]));
        for (double[] along : flux) {
          largest[2 + 2 * c] = Math.max(largest[2 + 2 * c], Math.abs(along[c]));
        }
      }
    }
    states.communicator().max(largest);
    // A state at rest may have no speed and no size, and any will do to get it going.
    double speed = largest[0] > 0 ? largest[0] : 1;
    Arrays.setAll(speeds, node -> Math.max(speeds[node], speed / 10));
    Arrays.setAll(sizes, c -> Math.max(largest[1 + 2 * c], largest[2 + 2 * c] / speed));
    Arrays.setAll(sizes, c -> sizes[c] > 0 ? sizes[c] : 1);
    System.arraycopy(u, 0, frozen.values, 0, u.length);
    frozen.freeze(0, Double.MAX_VALUE / 4, speed, speeds);
    viscosity.freeze(speeds, sizes);
  }

  void evaluate(double[] u, double[] out) {
    if (readsCoefficients) {
      states.toBernstein(u, frozen.coefficients);
    }
    double[][] fields = {u};
    rates.atNodes[0] = out;
    operator.findFluxes(0, fields, frozen, rates);
    for (Block block : states.assembly().walk()) {
      operator.applyGalerkin(block, 0, fields, 0, frozen, rates);
    }
    operator.withBed(sum.add(u)).into(level);
    operator.penalty().meter().measure(level, jumps);
    for (Block block : states.assembly().walk()) {
      operator.penalty().add(block, jumps, 1, frozen.penaltySpeed(), out);
    }
    if (captures) {
      viscosity.find(u, jumps);
    }
    if (source != null) {
      source.evaluate(0, u, sources);
    }
    try (Workspace.Lease rest = states.lease(1)) {
      Arrays.fill(rest.field(0), 0);
      for (int e = 0; e < viscosity.shares.length; e++) {
        addElement(e, rest.field(0));
      }
      states.assembly().finish(rest.field(0));
      sum.add(out).add(rest.field(0)).into(out);
    }
  }

  /** An element's share of the first-order viscosity, at the last state. */
  double share(int e) {
    return blur + (1 - blur) * viscosity.shares[e];
  }

  private void addElement(int e, double[] out) {
    boolean smooths = share(e) > NEGLIGIBLE;
    if (smooths) {
      matrices.stiffness(e, -share(e) * viscosity.firstOrder[e], matrix);
    }
    int[] offsets = states.assembly().offsets();
    int size = matrices.size;
    for (int i = 0; (smooths || source != null) && i < size; i++) {
      lanes.clear(entry, 0);
      for (int j = 0; smooths && j < size; j++) {
        lanes.addScaled(matrix[i * size + j], level, offsets[e * size + j], entry, 0);
      }
      for (int j = 0; source != null && j < size; j++) {
        lanes.addScaled(
            states.space().volume(e) * matrices.mass[i][j],
            sources,
            offsets[e * size + j],
            entry,
            0);
      }
      states.assembly().add(e, i, 1, entry, 0, out);
    }
  }
}
