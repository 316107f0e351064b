package kindred.internal.formula;

import static kindred.internal.formula.FormulaTest.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class CalculusTest {
  static final List<String> FUNCTIONS =
      List.of(
          "x^3 - 2*x*y + 1/(3 + x)",
          "(x - 0.3)^2 - (x + 2)^-2",
          "sin(9*x) * cos(7*x*y) + tan(x)",
          "exp(-x) / sqrt(2 + x) + log(2 - x)",
          "(2 + x)^(y*x) + (x - 2)^21 / 1e9",
          "asin(x/2) - acos(x*y/2) + atan(5*x)",
          "atan2(x, x - y)",
          "sinh(x) + cosh(3*x) * tanh(4*x)",
          "abs(x - y) + min(x, y, x^2) * max(-x, y)",
          "mod(3*x, 2 + x) + floor(3*x) + sign(x)",
          "if(x > y || x == 5, x^2, 3 - x) + (x <= 0)");

  private static Expression parse(String text) {
    return Definitions.none().parse(List.of(FormulaTest.formula(text)), List.of("x", "y")).get(0);
  }

  @ParameterizedTest
  @FieldSource("FUNCTIONS")
  void derivativesMatchDifferences(String text) {
    Evaluator function = Evaluator.of(List.of(parse(text)));
    Evaluator slope = Evaluator.of(List.of(parse(text).derivative(0)));
    Random random = new Random(8);
    for (int trial = 0; trial < 100; trial++) {
      double x = random.nextDouble(-1, 1);
      double y = random.nextDouble(-1, 1);
      double difference = (value(function, x + 1e-6, y) - value(function, x - 1e-6, y)) / 2e-6;
      assertEquals(difference, value(slope, x, y), 1e-6 * (1 + Math.abs(difference)));
    }
  }

  @ParameterizedTest
  @FieldSource("FUNCTIONS")
  void boundsHoldFromAboveAndFromBelow(String text) {
    for (String shifted : List.of(text + " + 50", text + " - 50")) {
      Evaluator function = Evaluator.of(List.of(parse(shifted)));
      Evaluator bound = Evaluator.of(List.of(parse(shifted).sizeBound(0, 2)));
      Random random = new Random(9);
      for (int trial = 0; trial < 200; trial++) {
        double low = random.nextDouble(-1, 1);
        double high = random.nextDouble(low, 1);
        double y = random.nextDouble(-1, 1);
        double limit = value(bound, low, y, high);
        assertTrue(Double.isFinite(limit));
        for (int k = 0; k <= 50; k++) {
          assertFalse(Math.abs(value(function, low + (high - low) * k / 50, y)) > limit + 1e-12);
        }
      }
    }
  }
}
