package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Jumps;
import kindred.internal.residual.Stage;
import kindred.internal.space.Block;
import kindred.internal.space.MassSolver;
import kindred.internal.space.StateSpace;

/**
 * Measures how fast the jump penalty damps at unit speed, by power iteration. No formula serves:
 * the rate changes tenfold with the shapes of neighbouring elements.
 */
final class JumpSpectrum {
  private static final int ITERATIONS = 8;

  private JumpSpectrum() {}

  /** Uses up the stage's fields. Collective, and the same on any partition. */
  static double largestEigenvalue(
      StateSpace states, Jumps jumps, MassSolver mass, int sweeps, Stage work) {
    Lanes lanes = states.lanes();
    double[] mode = work.values[0];
    double[] image = work.slopes[0];
    for (int node = 0; node < states.space().nodeCount(); node++) {
      for (int c = 0; c < lanes.components(); c++) {
        mode[lanes.at(node) + c] = noise(states.space().globalId(node) * lanes.components() + c);
      }
    }
    double[] growth = {1};
    for (int k = 0; k < ITERATIONS && growth[0] > 0; k++) {
      jumps.meter().measure(mode);
      Arrays.fill(work.rates[0], 0);
      Arrays.fill(image, 0);
      mass.improveAfter(
          Block.Work.NONE, jumps.addingRates(1, work.rates[0]), work.rates[0], image, sweeps);
      growth[0] = largestSize(image, lanes);
      states.communicator().max(growth);
      new Combination().add(growth[0] > 0 ? 1 / growth[0] : 0, image).into(mode);
    }
    Arrays.fill(image, 0);
    return growth[0];
  }

  private static double largestSize(double[] field, Lanes lanes) {
    double largest = 0;
    for (int c = 0; c < lanes.components(); c++) {
      for (int at = Lanes.ORIGIN + c; at < field.length; at += lanes.stride()) {
        largest = Math.max(largest, Math.abs(field[at]));
      }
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
