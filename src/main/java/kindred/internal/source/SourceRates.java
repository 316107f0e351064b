package kindred.internal.source;

/**
 * Estimates the eigenvalues of the source's Jacobian J at a state. They use only the diagonal and
 * products of mirrored entries, which do not depend on the variables' units.
 */
final class SourceRates {
  /** Entries that cancel to this share are zero. It allows for a Jacobian from differences. */
  private static final double CANCELLED = 1e-5;

  /** The size of the fastest mode. */
  double stiffness;

  /**
   * The fastest growth and oscillation that are left once the fast decays have run their course.
   */
  double growth;

  double oscillation;

  private final PointSource source;
  private final int size;
  private final double[][] rows;
  private final double[] jacobian;

  /** The Jacobian that the rates belong to. A linear source has the same one at every node. */
  private final double[] last;

  SourceRates(PointSource source) {
    this.source = source;
    size = source.unknowns.length;
    jacobian = new double[size * size];
    rows = new double[][] {jacobian};
    last = jacobian.clone();
  }

  void find(int node, double time, double[] u, int at) {
    source.moveTo(node, PointSource.Defects.ALL);
    source.differentiate(time, u, at, rows);
    if (size == 1) {
      stiffness = Math.abs(jacobian[0]);
      growth = Math.max(jacobian[0], 0);
      return;
    }
    boolean same = true;
    for (int k = 0; k < last.length; k++) {
      same &= last[k] == jacobian[k];
      last[k] = jacobian[k];
    }
    if (same) {
      return;
    }
    stiffness = 0;
    for (int i = 0; i < size; i++) {
      stiffness = Math.max(stiffness, Math.abs(entry(i, i)) + coupling(i, 1) + coupling(i, -1));
    }
    for (int pivot = fastestDecay(); pivot >= 0; pivot = fastestDecay()) {
      eliminate(pivot);
    }
    growth = 0;
    oscillation = 0;
    for (int i = 0; i < size; i++) {
      growth = Math.max(growth, entry(i, i) + coupling(i, 1));
      oscillation = Math.max(oscillation, coupling(i, -1));
    }
  }

  /** Σ √|J_ij J_ji| over the pairs whose product has this sign. Negative ones oscillate. */
  private double coupling(int i, double sign) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      double product = sign * entry(i, j) * entry(j, i);
      sum += j != i && product > 0 ? Math.sqrt(product) : 0;
    }
    return sum;
  }

  /** The unknown with the largest diagonal entry, if it decays faster than it oscillates; or −1. */
  private int fastestDecay() {
    int fastest = 0;
    for (int i = 1; i < size; i++) {
      fastest = Math.abs(entry(i, i)) > Math.abs(entry(fastest, fastest)) ? i : fastest;
    }
    return -entry(fastest, fastest) > coupling(fastest, -1) ? fastest : -1;
  }

  /** Puts an unknown at its equilibrium, which leaves the Schur complement. */
  private void eliminate(int pivot) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size && i != pivot && entry(i, pivot) != 0; j++) {
        if (j != pivot) {
          double rest = entry(i, j) - entry(i, pivot) * entry(pivot, j) / entry(pivot, pivot);
          jacobian[i * size + j] = Math.abs(rest) > CANCELLED * Math.abs(entry(i, j)) ? rest : 0;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      jacobian[i * size + pivot] = 0;
      jacobian[pivot * size + i] = 0;
    }
  }

  private double entry(int i, int j) {
    return jacobian[i * size + j];
  }
}
