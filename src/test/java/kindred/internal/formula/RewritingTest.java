package kindred.internal.formula;

import static kindred.internal.formula.FormulaTest.value;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RewritingTest {
  private static final List<String> LEAVES = List.of("x", "y", "x", "y", "2", "0.3", "exp(x)");

  private static Expression parse(String text) {
    return Definitions.none().parse(List.of(FormulaTest.formula(text)), List.of("x", "y")).get(0);
  }

  private static double at(Expression function, double x, double y) {
    return value(Evaluator.of(List.of(function)), x, y);
  }

  /** Without subtraction, so that its value at positive arguments is well conditioned. */
  private static String randomFormula(Random random, int depth) {
    if (depth == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    String left = randomFormula(random, depth - 1);
    String right = randomFormula(random, random.nextInt(depth));
    return "(" + left + "++*/".charAt(random.nextInt(4)) + right + ")^" + random.nextInt(1, 3);
  }

  @Test
  void rewritingKeepsTheValue() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      String first = randomFormula(random, 3);
      String second = randomFormula(random, 3);
      Expression function = parse(first + " + -" + second + " - y*" + first);
      double x = random.nextDouble(0.5, 2);
      double y = random.nextDouble(0.5, 2);
      double tolerance = 1e-12 * (at(parse(first), x, y) + at(parse(second), x, y));
      double expected = at(function, x, y);
      assertEquals(expected, at(Polynomial.of(function).nested(function.graph), x, y), tolerance);
      assertEquals(expected, at(function.withReciprocals(), x, y), tolerance);
    }
  }

  @Test
  void likeTermsCancel() {
    Expression function = parse("((x + 0.1*y)^2 - x^2 - 0.01*y^2) / y * 5");
    assertEquals(3e20, at(function.simplified(), 3e20, 1), 1e5);
    assertTrue(parse("x*y/3 - y*(x/3)").simplified().is(0));
  }

  @Test
  void aShiftedQuantityKeepsItsDigits() {
    Expression function = parse("(x - 1e9)^2*y + y*(x - 1e9)^2 + (x - 1e9)*y*(x - 1e9)");
    assertEquals(3, at(function.simplified(), 1e9 + 1, 1));
  }

  @Test
  void quotientsShareOneDivision() {
    Expression function = parse("y/x + y^2/(2*x) + exp(y)/x^2 + y/3").withReciprocals();
    List<Expression> nodes = Expression.closure(List.of(function));
    assertEquals(1, nodes.stream().filter(node -> node.operation == Operation.DIVIDE).count());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 88, 89, 90, 400})
  void pointwiseResultsGoToTheirFieldsHoweverLongTheCode(int count) {
    Expression x = parse("x");
    List<Expression> multiples = new ArrayList<>();
    double[] expected = new double[1 + count];
    for (int i = 1; i <= count; i++) {
      multiples.add(x.times(i));
      expected[i] = 3 * i;
    }
    double[][] rows = new double[2][1 + count];
    List<Expression> ofSite = Collections.nCopies(count, x.variable(Pointwise.FIRST_OF_SITE + 1));
    Pointwise compiled = Pointwise.of(List.of(multiples, ofSite), x.times(x));
    assertEquals(9, compiled.evaluate(new double[] {0, 0, 3}, 2, new double[] {5, 7}, rows, 1));
    assertArrayEquals(expected, rows[0]);
    Arrays.fill(expected, 1, expected.length, 7);
    assertArrayEquals(expected, rows[1]);
  }
}
