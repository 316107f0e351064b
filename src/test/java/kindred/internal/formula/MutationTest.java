package kindred.internal.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;

class MutationTest {
  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          ",",
          "-",
          "+",
          "*",
          "/",
          "^",
          "!",
          "<",
          "=",
          "&&",
          ".",
          "e",
          "0",
          "9",
          "x",
          "y",
          " ",
          "\n",
          "\0",
          "\u00e9",
          "\ud83d",
          "1e308",
          "root(s,s-",
          "f",
          "if(",
          "");

  /** Any damaged formula gives a located error, or the same value folded as compiled. */
  @Test
  void damagedFormulasGiveResultsOrClearErrors() {
    Random random = new Random(10);
    Definitions numbers =
        Definitions.of(Map.of("x", FormulaTest.formula("0.3"), "y", FormulaTest.formula("-0.7")));
    int results = 0;
    for (int trial = 0; trial < 6000; trial++) {
      List<Formula> formula = List.of(FormulaTest.formula(damaged(random)));
      Evaluator compiled;
      try {
        compiled = Definitions.none().compile(formula, List.of("x", "y"));
      } catch (Failure failure) {
        assertTrue(failure.getMessage().startsWith("case.toml:7: initial.u: column "));
        continue;
      }
      assertEquals(
          FormulaTest.value(numbers.compile(formula, List.of())),
          FormulaTest.value(compiled, 0.3, -0.7),
          0,
          formula.toString());
      results++;
    }
    assertTrue(results > 300 && results < 5000, results + " results");
  }

  private static String damaged(Random random) {
    List<String> seeds = CalculusTest.FUNCTIONS;
    StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
    if (random.nextInt(4) == 0) {
      text.insert(0, "root(s, s^3 - (").append("), -9, 9)");
    }
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }
}
