package kindred.internal.equation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiemannSolutionTest {
  private static final Equation AIR = new Euler(1, 1.4, 1).compile();

  private static double[] state(double... primitive) {
    return primitive;
  }

  private static double[] sample(RiemannSolution solution, double x, int size) {
    double[] primitive = new double[size];
    solution.sample(x, 1, primitive);
    return primitive;
  }

  /** The star states of Toro's five tests and of LeBlanc's tube, to the digits usually printed. */
  @ParameterizedTest
  @CsvSource({
    "1.4, 1, 0, 1, 0.125, 0, 0.1, 0.30313, 0.92745, 0.42632, 0.26557, 2e-5",
    "1.4, 1, -2, 0.4, 1, 2, 0.4, 0.00189, 0, 0.02185, 0.02185, 3e-3",
    "1.4, 1, 0, 1000, 1, 0, 0.01, 460.894, 19.5975, 0.57506, 5.99924, 1e-5",
    "1.4, 1, 0, 0.01, 1, 0, 100, 46.0950, -6.19633, 5.99242, 0.57511, 1e-5",
    "1.4, 5.99924, 19.5975, 460.894, 5.99242, -6.19633, 46.0950, 1691.64, 8.68975, 14.2823,"
        + " 31.0426, 1e-5",
    "1.6666666666666667, 1, 0, 0.06666666666666667, 1e-3, 0, 6.666666666666667e-11, 5.15578e-4,"
        + " 0.621839, 5.40793e-2, 3.99999e-3, 1e-5"
  })
  void givesTheKnownStarStates(
      double gamma,
      double rhoLeft,
      double uLeft,
      double pLeft,
      double rhoRight,
      double uRight,
      double pRight,
      double p,
      double u,
      double rhoBehind,
      double rhoAhead,
      double tolerance) {
    RiemannSolution solution =
        RiemannSolution.of(
            new Euler(1, gamma, 1).compile(),
            state(rhoLeft, uLeft, pLeft),
            state(rhoRight, uRight, pRight));
    for (int side = -1; side <= 1; side += 2) {
      double[] star = sample(solution, u + side * 0.01, 3);
      assertEquals(1, star[0] / (side < 0 ? rhoBehind : rhoAhead), tolerance);
      assertEquals(u, star[1], tolerance * Math.abs(u) + 1e-14);
      assertEquals(1, star[2] / p, tolerance);
    }
  }

  /**
   * A self-similar weak solution has d(f - x u) / dx = -u at t = 1. So f - x u is continuous, which
   * is the Rankine-Hugoniot condition, and its change over any cell is bounded by the cell's u.
   */
  @Test
  void isAWeakSolutionForRandomData() {
    Random random = new Random(7);
    for (Equation equation :
        List.of(AIR, new Euler(2, 3, 1).compile(), new ShallowWater(2, 1).compile())) {
      int size = equation.components();
      for (int trial = 0; trial < 25; trial++) {
        double[][] ends = new double[2][size];
        for (double[] end : ends) {
          equation.toPrimitive(Laws.state(equation, random), 1, end);
        }
        assertWeakSolution(equation, RiemannSolution.of(equation, ends[0], ends[1]));
      }
    }
  }

  private static void assertWeakSolution(Equation equation, RiemannSolution solution) {
    int size = equation.components();
    double dx = 1.0 / 128;
    double[] before = new double[size];
    double[] fluxBefore = new double[size];
    for (int k = -2560; k <= 2560; k++) {
      double[] u = new double[size];
      double[] flux = new double[size];
      equation.toConserved(sample(solution, k * dx, size), u, 0);
      if (u[0] > 0) {
        equation.flux(u, 0, new double[1], new double[][] {flux, new double[size]}, 0);
      }
      for (int i = 0; i < size && k > -2560; i++) {
        double jump = u[i] - before[i];
        double defect = flux[i] - fluxBefore[i] - (k - 0.5) * dx * jump;
        assertEquals(0, defect, 0.5001 * dx * Math.abs(jump) + 1e-5);
      }
      before = u;
      fluxBefore = flux;
    }
  }

  @Test
  void opensAVacuum() {
    RiemannSolution solution = RiemannSolution.of(AIR, state(1.4, -6, 1), state(1.4, 7, 1));
    assertArrayEquals(state(0, -0.9, 0), sample(solution, -0.9, 3));
    assertArrayEquals(state(0, 1.9, 0), sample(solution, 1.9, 3));
    assertEquals(1.4 * Math.pow(0.5, 5), sample(solution, -4, 3)[0], 1e-14);
  }

  @Test
  void givesRittersDamBreakOntoADryBed() {
    Equation water = new ShallowWater(1, 4).compile();
    RiemannSolution rightwards = RiemannSolution.of(water, state(1, 0), state(0, 0));
    RiemannSolution leftwards = RiemannSolution.of(water, state(0, 0), state(1, 0));
    assertArrayEquals(state(4.0 / 9, 4.0 / 3), sample(rightwards, 0, 2), 1e-15);
    assertArrayEquals(state(4.0 / 9, -4.0 / 3), sample(leftwards, 0, 2), 1e-15);
    assertEquals(0, sample(rightwards, 4.01, 2)[0]);
  }

  @Test
  void startsFromItsDataAndRefusesBadOnes() {
    double[] primitive = new double[3];
    RiemannSolution.of(AIR, state(1, 2, 3), state(4, 5, 6)).sample(1e-300, 0, primitive);
    assertArrayEquals(state(4, 5, 6), primitive);
    assertThrows(Failure.class, () -> RiemannSolution.of(AIR, state(1, 0, -1), primitive));
    assertThrows(
        Failure.class, () -> RiemannSolution.of(new Burgers(1).compile(), state(1), state(0)));
  }
}
