package kindred.benchmark;

import java.util.Map;
import java.util.function.DoubleSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import kindred.internal.kernel.Combination;

/** The roofs of one core: its rate of arithmetic, and its bandwidth to the caches and to memory. */
final class Peaks {
  private static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;
  private static final int CHAINS = 10;
  private static final int LINKS = 20_000;
  private static final double[] RESULT = new double[WIDEST.length()];

  private Peaks() {}

  /** In operations and bytes per nanosecond. */
  static Map<String, Double> measure() {
    return Map.of(
        "flops", bestRate(Peaks::multiplyAndAdd),
        "cache", bestRate(triad(1 << 14)),
        "memory", bestRate(triad(1 << 25)));
  }

  private static double bestRate(DoubleSupplier work) {
    double best = 0;
    for (long end = System.nanoTime() + 1_500_000_000L; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      best = Math.max(best, work.getAsDouble() / (double) (System.nanoTime() - start));
    }
    return best;
  }

  private static DoubleSupplier triad(int length) {
    double[][] arrays = new double[3][length];
    Combination sum = new Combination();
    return () -> {
      sum.add(2, arrays[0]).add(3, arrays[1]).into(arrays[2]);
      return 3.0 * Double.BYTES * length;
    };
  }

  /** Enough independent chains to hide the latency of two pipes. */
  private static double multiplyAndAdd() {
    DoubleVector half = DoubleVector.broadcast(WIDEST, 0.5);
    DoubleVector a = half.add(1);
    DoubleVector b = half.add(2);
    DoubleVector c = half.add(3);
    DoubleVector d = half.add(4);
    DoubleVector e = half.add(5);
    DoubleVector f = half.add(6);
    DoubleVector g = half.add(7);
    DoubleVector h = half.add(8);
    DoubleVector i = half.add(9);
    DoubleVector j = half.add(10);
    for (int link = 0; link < LINKS; link++) {
      a = a.fma(half, half);
      b = b.fma(half, half);
      c = c.fma(half, half);
      d = d.fma(half, half);
      e = e.fma(half, half);
      f = f.fma(half, half);
      g = g.fma(half, half);
      h = h.fma(half, half);
      i = i.fma(half, half);
      j = j.fma(half, half);
    }
    a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).intoArray(RESULT, 0);
    return 2.0 * CHAINS * LINKS * WIDEST.length();
  }
}
