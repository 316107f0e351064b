package kindred.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  private static double sum(double... terms) {
    ExactSum sum = new ExactSum();
    for (double term : terms) {
      sum.add(term);
    }
    return sum.value();
  }

  @Test
  void roundsTheExactSumOnce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] terms = new double[1 + random.nextInt(12)];
      int least = random.nextInt(-1100, 900);
      BigDecimal exact = BigDecimal.ZERO;
      for (int i = 0; i < terms.length; i++) {
        terms[i] = Math.scalb(random.nextGaussian(), least + random.nextInt(100));
        exact = exact.add(new BigDecimal(terms[i]));
      }
      assertEquals(exact.doubleValue(), sum(terms), 0);
    }
  }

  @Test
  void survivesCancellationTiesAndInfinities() {
    double max = Double.MAX_VALUE;
    assertEquals(Double.MIN_VALUE, sum(max, max, Double.MIN_VALUE, -max, -max));
    assertEquals(1, sum(1, 0x1p-53));
    assertEquals(Math.nextUp(1.0), sum(1, 0x1p-53, 0x1p-900));
    assertEquals(Double.POSITIVE_INFINITY, sum(max, max));
    assertEquals(Double.NEGATIVE_INFINITY, sum(1, Double.NEGATIVE_INFINITY));
    assertEquals(Double.NaN, sum(1, Double.NaN));
  }

  @Test
  void addsOverRanks() {
    double[] terms = {1e300, -3, -1e300};
    List<Double> totals =
        Ranks.threads(
            3,
            ranks -> {
              ExactSum sum = new ExactSum();
              sum.add(terms[ranks.rank()]);
              return sum.total(ranks);
            });
    assertEquals(List.of(-3.0, -3.0, -3.0), totals);
  }
}
