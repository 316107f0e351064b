package kindred.internal.limiter;

import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;

/**
 * An unlimited step of one field, taken apart: C times its change is the sum of the elements'
 * contributions, less the outflow through the boundary.
 */
public interface HighOrderStep {
  double start();

  double length();

  /** Writes the selected elements' contributions, which sum to zero in each. Collective. */
  void writeContributions(Selection selection, ElementValues out);

  /** Writes the outflow through a boundary node, at its index. */
  void boundaryOutflow(int b, double[] out);
}
