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

  /** Adds the selected elements' contributions, which sum to zero in each. Collective. */
  void addContributions(Selection selection, ElementValues out);

  /** Writes the outflow through each boundary node. */
  void boundaryOutflow(double[] out);
}
