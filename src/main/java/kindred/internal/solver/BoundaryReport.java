package kindred.internal.solver;

import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Rates;
import kindred.internal.space.Field;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/** The scheme's own fluxes through the boundary, at a solver's present state. */
final class BoundaryReport {
  private final SemiDiscretisation space;
  private final double[][] values;
  private final FrozenState frozen;
  private final Rates rates;

  /** The caller keeps the values, in the working basis, and the frozen state up to date. */
  BoundaryReport(SemiDiscretisation space, double[] values, FrozenState frozen) {
    this.space = space;
    this.values = new double[][] {values};
    this.frozen = frozen;
    rates = new Rates(space.states(), new double[1][]);
  }

  /** See {@link Solver#boundaryFluxes}. */
  Field outflow(double time) {
    space.lawBoundary().evaluate(time, values, frozen, rates.boundaryFluxes);
    ViscousTerm term = space.operator().viscous();
    if (term != null) {
      term.find(time, values[0], rates.viscous(term));
    }
    return space.states().view(space.operator().wholeOutflow(rates));
  }

  /** See {@link Solver#viscousFluxes}. */
  @Nullable Field viscous(double time) {
    ViscousTerm term = space.operator().viscous();
    return term == null
        ? null
        : space.states().view(term.onWalls(time, values[0], rates.viscous(term)));
  }
}
