package kindred.internal.equation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Messages;
import kindred.internal.simulation.Preview;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Complex wave speeds are found, and repeated real ones are not mistaken for them. */
class HyperbolicityTest {
  /** At time zero every state is examined. */
  private static final double[] START = {0};

  /** A matrix with the same eigenvalues, whose variables have very different units. */
  private static double[] disguised(SimpleMatrix matrix, Random random) {
    int size = matrix.getNumRows();
    SimpleMatrix basis =
        SimpleMatrix.random_DDRM(size, size, -0.4, 0.4, random)
            .divide(Math.sqrt(size))
            .plus(SimpleMatrix.identity(size));
    SimpleMatrix mixed = basis.mult(matrix).mult(basis.invert());
    double[] units = random.doubles(size, -12, 12).map(Math::exp).toArray();
    double[] entries = new double[2 * size * size];
    for (int k = 0; k < size * size; k++) {
      entries[k] = mixed.get(k) * units[k / size] / units[k % size];
    }
    return entries;
  }

  @Test
  void tellsJordanBlocksFromComplexPairs() {
    Random random = new Random(3);
    for (int trial = 0; trial < 3000; trial++) {
      int size = random.nextInt(2, CustomLaw.MAX_VARIABLES + 1);
      SimpleMatrix matrix = new SimpleMatrix(size, size);
      for (int i = 0; i < size; i++) {
        boolean repeated = i > 0 && random.nextBoolean();
        matrix.set(i, i, repeated ? matrix.get(i - 1, i - 1) : random.nextInt(-2, 3));
        if (repeated) {
          matrix.set(i - 1, i, random.nextInt(2));
        }
      }
      ComplexEigenvalues eigenvalues = new ComplexEigenvalues(size);
      assertNull(eigenvalues.find(disguised(matrix, random), 1, 0), "trial " + trial);
      matrix.insertIntoThis(0, 0, new SimpleMatrix(new double[][] {{0.5, 1e-3}, {-1e-3, 0.5}}));
      assertNotNull(eigenvalues.find(disguised(matrix, random), 1, 0), "trial " + trial);
    }
  }

  /** The states are often cold, at rest, or without a field, where the speeds coincide. */
  @Test
  void raisesNoFalseAlarmInAPlasmaOrInDust() {
    Random random = new Random(4);
    Equation dust = Laws.custom("r; m; n", "m; m^2/r; m*n/r", "n; m*n/r; n^2/r");
    Equation plane = Laws.planeMhd("1", null);
    List<Equation> tubes = List.of(Laws.mhd(2, 0, null), Laws.mhd(5.0 / 3, 1, null));
    for (int trial = 0; trial < 4000; trial++) {
      double[] u = new double[7];
      Arrays.setAll(
          u,
          _ ->
              random.nextInt(3) == 0
                  ? 0
                  : random.nextGaussian() * Math.exp(random.nextDouble(-15, 4)));
      u[0] = Math.exp(random.nextDouble(-8, 3));
      double thermal = Math.exp(random.nextDouble(-40, 3));
      assertReal(dust, u);
      u[6] =
          thermal
              + (u[1] * u[1] + u[2] * u[2] + u[3] * u[3]) / (2 * u[0])
              + (u[4] * u[4] + u[5] * u[5]) / 2;
      assertReal(tubes.getFirst(), u);
      u[6] += 0.5;
      assertReal(tubes.getLast(), u);
      u[5] = thermal + (u[1] * u[1] + u[2] * u[2]) / (2 * u[0]) + (u[3] * u[3] + u[4] * u[4]) / 2;
      assertReal(plane, u);
    }
  }

  private static void assertReal(Equation law, double[] u) {
    assertTrue(
        !law.admissible(u, 0) || law.waves().fastSpeedEstimate(u, 0, START) >= 0,
        () -> law.conservedNames() + Arrays.toString(u));
  }

  @Test
  void findsTheSlowWavesOfANegativePressure() {
    double[] u = {1, 0.3, 0, 0, 1, 0, 0.045 + 1 - 1e-4};
    assertEquals(Double.NaN, Laws.mhd(2, 1, null).waves().fastSpeedEstimate(u, 0, START));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          acoustics       | equation.flux_x=["p", "-u"]           | auto
          acoustics       | equation.flux_x=["p", "-u"]           | 2
          acoustics       | equation.flux_x=["p", "(0.7 - x)*u"]  | auto
          acoustics       | equation.flux_x=["p", "(0.7 - x)*u"]  | 2
          softening       | initial.k=0.9 - x                     | auto
          softening       | initial.k=0.9 - x                     | 2
          plane-acoustics | define.stiffness=-1                   | auto
          """)
  void refusesInitialDataThatAreNotHyperbolic(String name, String setting, String speed) {
    String[] settings = {setting, "equation.max_speed=" + speed, "boundary.default.type=outflow"};
    for (Executable command :
        List.<Executable>of(
            () -> Laws.solve(name, 2, settings),
            () -> Preview.of(Laws.load(name, settings), Messages.NONE))) {
      Failure failure = assertThrows(Failure.class, command);
      assertEquals(Failure.Kind.INPUT, failure.kind());
      assertTrue(failure.getMessage().contains("not hyperbolic"), failure.getMessage());
    }
  }

  @ParameterizedTest
  @CsvSource({"2*c, auto", "2*c, 2", "0, auto", "0, 2"})
  void stopsWhereAndWhenTheSpeedsTurnComplex(String lastFlux, String speed) {
    String[] settings = {
      "equation.flux_x=[\"0\", \"b\", \"k*a\", \"" + lastFlux + "\"]", "equation.max_speed=" + speed
    };
    Failure failure = assertThrows(Failure.class, () -> Laws.solve("softening", 1, settings));
    assertEquals(Failure.Kind.INADMISSIBLE, failure.kind());
    Matcher place =
        Pattern.compile("complex wave speeds.*k = -.* at x = (\\S+), t = (\\S+)\\. ")
            .matcher(failure.getMessage());
    assertTrue(place.find(), failure.getMessage());
    assertEquals(0.3, Double.parseDouble(place.group(1)), 0.05);
    assertEquals(0.5, Double.parseDouble(place.group(2)), 0.03);
    Failure onThree = assertThrows(Failure.class, () -> Laws.solve("softening", 3, settings));
    assertEquals(failure.getMessage(), onThree.getMessage());
  }
}
