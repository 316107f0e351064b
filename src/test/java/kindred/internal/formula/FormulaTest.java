package kindred.internal.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final List<String> XY = List.of("x", "y");

  static Formula formula(String text) {
    return new Formula(text, "case.toml:7: initial.u");
  }

  static double value(Evaluator evaluator, double... in) {
    double[] out = new double[1];
    evaluator.evaluate(in, 0, out, 0);
    return out[0];
  }

  private static double value(Definitions definitions, String text, double x, double y) {
    return value(definitions.compile(List.of(formula(text)), XY), x, y);
  }

  private static Definitions define(String... namesAndTexts) {
    Map<String, Formula> helpers = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      helpers.put(
          namesAndTexts[i], new Formula(namesAndTexts[i + 1], "define." + namesAndTexts[i]));
    }
    return Definitions.of(helpers);
  }

  private static void assertRefused(String expected, Runnable action) {
    Failure failure = assertThrows(Failure.class, action::run);
    assertEquals(Failure.Kind.INPUT, failure.kind());
    assertTrue(failure.getMessage().contains(expected), failure.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + x * y - 4 / x; 5
          -x^2; -4
          x^y^x; 512
          x^-y + x**x; 4.125
          x - y - 1; -2
          12 / x / y; 2
          .5e1 + 5. + 1E-1 * x; 10.2
          (x < y) + (x > y) + (x <= x) + (y >= x) + (x == y) + (x != y); 4
          1 < y < x; 0
          1 < x <= y; 1
          x > y && y > x || !(x == y); 1
          x && y; 1
          if(x > y, sqrt(-x), y); 3
          min(y, x, 7) + max(x, y); 5
          mod(-x, y) + mod(7, -y); -1
          floor(-y / x) + ceil(y / x) + sign(-x) + abs(-y); 2
          sin(pi / x) + cos(pi / y) + tan(pi / x^2); 2.5
          asin(1 / x) + acos(1 / x) + atan(x - 1) + atan2(x, -x); 4.71238898038469
          exp(log(y)) + log10(50 * x) + hypot(y, x^2) + pow(x + 2, 1.5); 18
          cosh(x) - sinh(x) + tanh(log(y)); 0.9353352832366127
          SIN(PI / X) \u2212 Y; -2
          root(s, s^2 - x, 0, y); 1.4142135623730951
          root(s, root(r, r^3 - s, 0, 9) - x, 1, 27); 8
          root(s, (s - x)^3, y, -100); 2
          root(s, if(s < x, -1e-30, 1), 0, y); 2
          root(s, log(s) - log(x), 0, y); 2
          """)
  void computesTheSameWhetherFoldedOrCompiled(String text, double expected) {
    double compiled = value(Definitions.none(), text, 2, 3);
    assertEquals(expected, compiled, 4e-15);
    assertEquals(compiled, define("x", "2", "y", "3").constant(formula(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1 + sine(x) | case.toml:7: initial.u: column 5 of the formula: unknown function 'sine'; did you mean 'sin'?
          x * yy | column 5 of the formula: unknown name 'yy'; did you mean 'y'?
          2x | write a product with '*'
          (x + 1 | column 7 of the formula: expected ')' but found the end
          x = 1 | compare with '=='
          atan2(x) | atan2 takes 2 arguments, not 1
          sin + 1 | 'sin' is a function
          1e999 | too large
          "" | expected a number, a name or '('
          root(1, x, 0, 1) | root starts with its unknown
          root(s, s, s, 1) | unknown name 's'
          root(a, root(b, root(c, c, 0, 1), 0, 1), 0, 1) | roots nest at most 2 deep
          """)
  void explainsMistakes(String text, String message) {
    assertRefused(message, () -> value(Definitions.none(), text, 0, 0));
  }

  @Test
  void refusesWhatIsBeyondTheLimits() {
    for (String opening : List.of("(", "-", "2^", "sin(")) {
      assertRefused("200 deep", () -> value(Definitions.none(), opening.repeat(2000), 0, 0));
    }
    assertRefused("10000 characters", () -> value(Definitions.none(), "x+".repeat(6000), 0, 0));
    String sum = "x+".repeat(4900) + "x";
    assertRefused("20000 terms", () -> define("a", sum, "b", sum, "c", sum, "d", sum, "e", sum));
    assertRefused("must be a finite", () -> Definitions.none().constant(formula("1/0")));
  }

  @Test
  void helpersComeInAnyOrderAndSeeTheirUsersVariables() {
    Definitions definitions = define("f", "s^2 - R2", "r2", "x^2 + y^2", "e", "1", "E", "2");
    assertEquals(5, value(definitions, "root(s, f, 0, 9)", 3, 4), 1e-15);
    assertEquals(21, value(definitions, "e + 10 * E", 0, 0));
    assertRefused("a -> b -> a", () -> define("a", "1 + b", "b", "2 * a"));
    assertRefused("define.unused: column 4", () -> define("unused", "1 +"));
    assertRefused("not a name", () -> define("a-b", "1"));
    assertRefused("also in [define]", () -> value(define("x", "1"), "x", 0, 0));
    assertRefused("unknown name 'AB'", () -> value(define("ab", "1", "Ab", "2"), "AB", 0, 0));
  }

  @Test
  void nestedHelpersAreComputedOnce() {
    String[] table = new String[200];
    for (int i = 0; i < 100; i++) {
      table[2 * i] = "a" + i;
      table[2 * i + 1] = i == 0 ? "x" : "a%d + a%d".formatted(i - 1, i - 1);
    }
    assertEquals(0x1p99 * 3, value(define(table), "a99", 3, 0));
  }

  @Test
  void longProgramsAreCutIntoMethodsThatTheJitAccepts() {
    StringBuilder sum = new StringBuilder("0");
    for (int i = 1; i <= 500; i++) {
      sum.append("+if(x<").append(i).append(",x,y)*").append(i);
    }
    List<Expression> outputs =
        Definitions.none().parse(List.of(formula("x*y"), formula(sum + ""), formula("7")), XY);
    double[] data = {-1, 100.5, 2, -1};
    Evaluator.of(outputs).evaluate(data, 1, data, 1);
    assertArrayEquals(new double[] {-1, 201, 2 * 5050 + 100.5 * (125250 - 5050), 7}, data);
    for (MethodModel method :
        ClassFile.of().parse(new Bytecode(outputs, new Signature.Row()).classFile()).methods()) {
      assertTrue(((CodeAttribute) method.code().orElseThrow()).codeLength() < 8000);
    }
  }

  @Test
  void aRootWithoutAChangeOfSignIsNotANumber() {
    assertEquals(Double.NaN, value(Definitions.none(), "root(s, s^2 + 1, x, y)", -1, 1));
  }

  @Test
  void sineCosineAndPowerAgreeWithTheJdk() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double x = random.nextGaussian() * Math.pow(10, random.nextInt(-3, 8));
      assertEquals(StrictMath.sin(x), Arithmetic.sin(x), 2 * Math.ulp(StrictMath.sin(x)));
      assertEquals(StrictMath.cos(x), Arithmetic.cos(x), 2 * Math.ulp(StrictMath.cos(x)));
      double y = i % 2 == 0 ? random.nextDouble(-9, 9) : random.nextInt(-30, 30);
      double power = StrictMath.pow(x, y);
      double tolerance = Double.isNaN(power) ? 0 : (2 * Math.abs(y) + 3) * Math.ulp(power);
      assertEquals(power, Arithmetic.pow(x, y), tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sin(x) + cos(x) + tan(x)",
        "x^y",
        "exp(x) + log(x) + tanh(x) + sinh(x) + cosh(x)",
        "atan2(x, y) + asin(y) + acos(y) + mod(x, y)",
        "root(s, s^3 - x, 0, 9)"
      })
  void evaluationAllocatesNothing(String text) {
    Evaluator evaluator = Definitions.none().compile(List.of(formula(text)), XY);
    double[] in = {2.7, 0.3};
    double[] out = new double[1];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    evaluator.evaluate(in, 0, out, 0);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 5000; i++) {
      evaluator.evaluate(in, 0, out, 0);
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < 5000, bytes + " bytes");
  }
}
