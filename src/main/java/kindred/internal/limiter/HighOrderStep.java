package kindred.internal.limiter;

import kindred.internal.residual.FrozenState;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import org.jspecify.annotations.Nullable;

/**
 * An unlimited step of one field, taken apart: C times its change is the sum of the elements'
 * contributions, less the outflow through the boundary.
 */
public interface HighOrderStep {

  /**
   * Writes the selected elements' contributions, which sum to zero in each. Collective.
   *
   * @param penaltyShares how much of the jump penalty each element's is to have
   */
  void writeContributions(
      FrozenState frozen,
      double dt,
      Selection selection,
      double[] penaltyShares,
      ElementValues out);

  /** Writes the outflow through a boundary node, at its index. */
  void boundaryOutflow(FrozenState frozen, double dt, int b, double[] out);

  /** The part that the viscous term adds, which the contributions and outflows leave out. */
  default @Nullable HighOrderStep viscous() {
    return null;
  }
}
