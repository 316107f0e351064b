package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.MassSolver;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * Measures how fast the jump penalty damps at unit speed, by power iteration. No formula serves:
 * the rate changes tenfold with the shapes of neighbouring elements.
 */
public final class JumpSpectrum {
  private static final int ITERATIONS = 8;

  private JumpSpectrum() {}

  /** Of M⁻¹J, with so many sweeps for M⁻¹. Collective, and the same on any partition. */
  public static double largestEigenvalue(
      StateSpace states, JumpPenalty penalty, MassSolver mass, int sweeps) {
    try (Workspace.Lease work = states.lease(3)) {
      return iterate(states, penalty, mass, sweeps, work.field(0), work.field(1), work.field(2));
    }
  }

  private static double iterate(
      StateSpace states,
      JumpPenalty penalty,
      MassSolver mass,
      int sweeps,
      double[] mode,
      double[] rates,
      double[] image) {
    Lanes lanes = states.lanes();
    for (int node = 0; node < states.space().nodeCount(); node++) {
      for (int c = 0; c < lanes.components(); c++) {
        mode[lanes.at(node) + c] = noise(states.space().globalId(node) * lanes.components() + c);
      }
    }
    double[] growth = {1};
    for (int k = 0; k < ITERATIONS && growth[0] > 0; k++) {
      Arrays.fill(rates, 0);
      Arrays.fill(image, 0);
      penalty.apply(mode, 1, rates);
      mass.solve(rates, image, sweeps);
      growth[0] = largestSize(image);
      states.communicator().max(growth);
      new Combination().add(growth[0] > 0 ? 1 / growth[0] : 0, image).into(mode);
    }
    return growth[0];
  }

  private static double largestSize(double[] field) {
    double largest = 0;
    for (double value : field) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** Between -1 and 1. */
  private static double noise(long key) {
    long mixed = (key + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
    return mixed / (double) Long.MAX_VALUE;
  }
}
