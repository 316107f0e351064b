package kindred.internal.equation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each built-in equation's speeds and eigenvectors to differences of its own flux. */
class EquationTest {
  /** That of a law which reads neither position nor time. */
  private static final double[] SITE = {0};

  static List<Equation> equations() {
    return List.of(
        new Advection(-2).compile(),
        new Advection(1, -0.5).compile(),
        new Burgers(1).compile(),
        new Burgers(2).compile(),
        new Euler(1, 3, 1).compile(),
        new Euler(2, 1.4, 1).compile(),
        new ShallowWater(1, 9.81).compile(),
        new ShallowWater(2, 2).compile());
  }

  private static SimpleMatrix jacobian(Equation equation, double[] u, double nx, double ny) {
    int size = equation.components();
    SimpleMatrix jacobian = new SimpleMatrix(size, size);
    double[][] flux = new double[2][size];
    for (int j = 0; j < size; j++) {
      for (double step : new double[] {-1e-6, 1e-6}) {
        double[] moved = u.clone();
        moved[1 + j] += step;
        equation.flux(moved, 1, SITE, flux, 0);
        for (int i = 0; i < size; i++) {
          jacobian.set(i, j, jacobian.get(i, j) + (nx * flux[0][i] + ny * flux[1][i]) / (2 * step));
        }
      }
    }
    return jacobian;
  }

  @ParameterizedTest
  @MethodSource("equations")
  void eigenvectorsDiagonaliseTheJacobianAndGiveTheSpeeds(Equation equation) {
    Random random = new Random(2);
    int size = equation.components();
    for (int trial = 0; trial < 50; trial++) {
      double[] u = Laws.state(equation, random);
      double angle = equation.dimension() == 2 ? random.nextDouble(7) : trial * Math.PI;
      double nx = Math.cos(angle);
      double ny = Math.sin(angle);
      SimpleMatrix left = SimpleMatrix.identity(size);
      SimpleMatrix right = SimpleMatrix.identity(size);
      if (size > 1) {
        Eigenvectors.of(equation)
            .evaluate(
                Arrays.copyOfRange(u, 1, u.length),
                Laws.along(equation, nx, ny),
                left.getDDRM().data,
                right.getDDRM().data);
      }
      assertTrue(left.mult(right).isIdentical(SimpleMatrix.identity(size), 1e-11));
      SimpleMatrix diagonal = left.mult(jacobian(equation, u, nx, ny)).mult(right);
      SimpleMatrix speeds = diagonal.diag();
      assertTrue(diagonal.isIdentical(SimpleMatrix.diag(speeds.getDDRM().data), 1e-4));
      assertEquals(
          speeds.elementMaxAbs(),
          equation.waves().speed(u, 1, SITE, Laws.along(equation, nx, ny)),
          1e-4);
      assertEquals(
          2 * speeds.elementMax(),
          equation.waves().largestEigenvalue(u, 1, SITE, Laws.along(equation, 2 * nx, 2 * ny)),
          1e-4);
    }
  }

  @ParameterizedTest
  @MethodSource("equations")
  void theLargestSpeedIsThatOfTheFastestDirection(Equation equation) {
    double[] u = Laws.state(equation, new Random(3));
    double fastest = 0;
    for (int k = 0; k < (equation.dimension() == 2 ? 6300 : 1); k++) {
      fastest =
          Math.max(
              fastest,
              equation
                  .waves()
                  .speed(u, 1, SITE, Laws.along(equation, Math.cos(k * 1e-3), Math.sin(k * 1e-3))));
    }
    assertEquals(fastest, equation.waves().maxSpeed(u, 1, SITE), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("equations")
  void statesThatAreNotFiniteAreInadmissible(Equation equation) {
    double[] u = Laws.state(equation, new Random(4));
    assertTrue(equation.admissible(u, 1));
    assertTrue(
        equation.guardedFlux(
            u, 1, SITE, equation.waves().maxSpeed(u, 1, SITE), new double[2][u.length], 0));
    for (int i = 1; i < u.length; i++) {
      for (double wild : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
        double[] broken = u.clone();
        broken[i] = wild;
        assertFalse(equation.admissible(broken, 1));
        assertFalse(equation.guardedFlux(broken, 1, SITE, 1e6, new double[2][u.length], 0));
      }
    }
  }

  @Test
  void eulerHasTheTextbookFlux() {
    Equation euler = new Euler(2, 1.5, 1).compile();
    double[] u = new double[4];
    double[] fx = new double[4];
    double[] fy = new double[4];
    euler.toConserved(new double[] {2, 3, -1, 4}, u, 0);
    assertArrayEquals(new double[] {2, 6, -2, 18}, u);
    assertFalse(euler.guardedFlux(u, 0, SITE, 1, new double[][] {fx, fy}, 0));
    euler.flux(u, 0, SITE, new double[][] {fx, fy}, 0);
    assertArrayEquals(new double[] {6, 22, -6, 66}, fx);
    assertArrayEquals(new double[] {-2, -6, 6, -22}, fy);
    euler.toPrimitive(u, 0, fx);
    assertArrayEquals(new double[] {2, 3, -1, 4}, fx);
    assertFalse(euler.admissible(new double[] {2, 6, -2, 10}, 0));
    assertFalse(euler.admissible(new double[] {-2, 6, -2, 18}, 0));
  }
}
