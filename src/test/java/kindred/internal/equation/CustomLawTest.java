package kindred.internal.equation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomLawTest {
  /** That of a law which reads neither position nor time. */
  private static final double[] SITE = {0};

  private static void assertSameLaw(Equation builtIn, Equation typed, double speedTolerance) {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      double[] u = Laws.state(builtIn, random);
      double[][] flux = new double[2][u.length];
      double[][] typedFlux = new double[2][u.length];
      builtIn.flux(u, 1, SITE, flux, 1);
      double speed = builtIn.waves().maxSpeed(u, 1, SITE);
      assertTrue(typed.guardedFlux(u, 1, SITE, speed, typedFlux, 1));
      assertArrayEquals(flux[0], typedFlux[0], 1e-12);
      assertArrayEquals(flux[1], typedFlux[1], 1e-12);
      double tolerance = speedTolerance * speed;
      assertEquals(speed, typed.waves().maxSpeed(u, 1, SITE), tolerance);
      assertEquals(speed, typed.waves().fastSpeedEstimate(u, 1, SITE), 0.012 * speed);
      double nx = builtIn.dimension() == 2 ? Math.cos(trial) : -1;
      double ny = builtIn.dimension() == 2 ? Math.sin(trial) : 0;
      assertEquals(
          builtIn.waves().speed(u, 1, SITE, Laws.along(builtIn, nx, ny)),
          typed.waves().speed(u, 1, SITE, Laws.along(typed, nx, ny)),
          tolerance);
      assertEquals(
          builtIn.waves().largestEigenvalue(u, 1, SITE, Laws.along(builtIn, -2, 1)),
          typed.waves().largestEigenvalue(u, 1, SITE, Laws.along(typed, -2, 1)),
          tolerance);
    }
    assertEquals(builtIn.momentumIndex(), typed.momentumIndex());
    assertArrayEquals(builtIn.sensedComponents(), typed.sensedComponents());
  }

  @Test
  void typedLawsMatchTheBuiltInOnes() {
    assertSameLaw(new Euler(2, 1.4, 1).compile(), Laws.typedEuler(false), 1e-13);
    assertSameLaw(
        new Euler(1, 3, 1).compile(),
        Laws.custom("r; m; E", "m; 2*E; (3*E - m^2/r)*m/r", ""),
        1e-13);
    assertSameLaw(new ShallowWater(2, 9.81).compile(), Laws.typedShallowWater(), 1e-13);
    assertSameLaw(new Burgers(2).compile(), Laws.custom("q", "q^2/2", "0.5*Q*q"), 1e-15);
    assertSameLaw(new Advection(-2).compile(), Laws.custom("u", "-2*u", ""), 0);
  }

  @Test
  void theGeneralSearchFindsEulersSpeeds() {
    assertSameLaw(new Euler(2, 1.4, 1).compile(), Laws.typedEuler(true), 1e-9);
  }

  @Test
  void findsWhatMustStayPositive() {
    Equation euler = Laws.typedEuler(false);
    assertEquals(List.of("rho", "rho*c^2"), euler.constraintNames());
    assertEquals(1.4 * 0.4 * 8, euler.constraint(1, new double[] {2, 6, -2, 18}, 0), 1e-13);
    assertFalse(euler.admissible(new double[] {2, 6, -2, 9.99}, 0));
    assertFalse(euler.admissible(new double[] {-2, 0, 0, -1}, 0));
    assertFalse(euler.admissible(new double[] {1, 0, Double.NaN, 1}, 0));
    assertEquals(List.of("h"), Laws.typedShallowWater().constraintNames());
    assertEquals(List.of(), Laws.custom("p; u; v", "u; p; 0", "v; 0; p").constraintNames());
  }

  @Test
  void findsThePressureOfAGasHoweverMuchItCarries() {
    for (String pressure : List.of("0.4*(E - m^2/(2*r))", "3.4*(E - m^2/(2*r)) - 4.4*6")) {
      String variables = "r; m; E";
      String flux = "m; m^2/r + P; (E + P)*m/r".replace("P", pressure);
      for (int size = 3; size <= CustomLaw.MAX_VARIABLES; size++) {
        assertEquals(List.of("r", "r*c^2"), Laws.custom(variables, flux, "").constraintNames());
        variables += "; q" + size;
        flux += "; q" + size + "*m/r";
      }
    }
  }

  @Test
  void aConvexStiffnessIsNoConstraint() {
    assertEquals(List.of("r"), Laws.custom("r; m", "m; m^2/r + r^1.4", "").constraintNames());
  }

  @Test
  void whatTheUserGivesTakesPrecedence() {
    Equation law = Laws.custom("a; b", "b; a", "", "3 + a", "a - b", "A");
    assertEquals(5, law.waves().maxSpeed(new double[] {2, 1}, 0, SITE));
    assertEquals(
        10, law.waves().largestEigenvalue(new double[] {2, 1}, 0, SITE, Laws.along(law, -2, 0)));
    assertEquals(List.of("a - b"), law.constraintNames());
    assertTrue(law.admissible(new double[] {2, 1}, 0));
    assertFalse(law.admissible(new double[] {1, 2}, 0));
    assertEquals(0, law.momentumIndex());
    assertEquals(
        4,
        Laws.custom("u", "u", "", "u^2", null, null).waves().maxSpeed(new double[] {2}, 0, SITE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p; u; v    | 4*u; p; 0           | 9*v; 0; p          | 3 | 1e-9
          a; b; c    | a; 2*b; -5*c        | ''                 | 5 | 1e-12
          a; b; c    | 3*a; 3*b; -c        | 4*a; 4*b; c        | 5 | 1e-6
          a; b; c; d | 2*a; 2*b; 2*c; d    | ''                 | 2 | 1e-4
          a; b       | 3*a; 3*b            | -4*a; -4*b         | 5 | 1e-9
          r; m       | m; m^2/r            | ''                 | 2 | 1e-7
          a; b; c; d | 2*b; 2*a; d; c      | ''                 | 2 | 1e-12
          a; b       | 0; 0                | ''                 | 0 | 0
          """)
  void findsTheSpeedsOfSystemsUnlikeAGas(
      String variables, String fluxX, String fluxY, double speed, double tolerance) {
    Equation law = Laws.custom(variables, fluxX, fluxY);
    double[] u = {1, 2, 3, 4};
    assertTrue(law.admissible(u, 0));
    assertEquals(speed, law.waves().maxSpeed(u, 0, SITE), tolerance);
    assertTrue(law.waves().maxSpeed(u, 0, SITE) >= speed * (1 - 1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sin(u) | cos(u) | 0.7 | 11",
        "u^2/(u^2 + 0.25*(1 - u)^2) | u^2/(u^2 + (1 - u)^2)*(1 - 5*(1 - u)^2) | 0 | 1",
        "(u^2 - 1)*(u^2 - 4)/4 | u^3 | -2 | 2",
        "if(u < 0.5, u*(1 - u)/4, u^2/2 - u/2 + 3/16) | u | 0 | 1",
        "tanh(200*u) | u | -1 | 1"
      })
  void theSpeedBetweenTwoStatesBoundsEveryStateBetween(
      String fluxX, String fluxY, double low, double high) {
    Equation law = Laws.custom("u", fluxX, fluxY);
    Random random = new Random(6);
    double excess = 0;
    int trials = 200;
    for (int trial = 0; trial < trials; trial++) {
      double[] ends = {random.nextDouble(low, high), random.nextDouble(low, high)};
      double nx = Math.cos(trial + 1);
      double ny = Math.sin(trial + 1);
      double fastest = 0;
      for (int k = 0; k <= 2000; k++) {
        double[] w = {ends[0] + (ends[1] - ends[0]) * k / 2000};
        fastest = Math.max(fastest, law.waves().speed(w, 0, SITE, Laws.along(law, nx, ny)));
      }
      double bound = law.waves().speedBetween(ends, 0, ends, 1, SITE, Laws.along(law, nx, ny));
      assertTrue(bound >= fastest * (1 - 1e-12), bound + " is below " + fastest);
      excess += bound / fastest / trials;
    }
    assertTrue(excess < 1.5, "on average the bound is " + excess + " times too large");
  }

  /** A name that a law or its helpers had before fluxes could read t keeps its meaning. */
  @Test
  void theLawsOwnNamesComeBeforeTimeAndPosition() {
    Equation law = Laws.custom("T", "3*t + x", "");
    double[][] flux = new double[1][1];
    double[] site = law.auxiliaries().locate(10, 0, 100, law.auxiliaries().newSite());
    law.flux(new double[] {2}, 0, site, flux, 0);
    assertEquals(16, flux[0][0]);
  }

  @Test
  void theDescriptionFollowsTheFluxAndNotItsSpelling() {
    String description = Laws.custom("u", "u^2/2", "").description();
    assertEquals(description, Laws.custom("u", " (U ^ 2) / 2.0", "").description());
    assertNotEquals(description, Laws.custom("u", "u^2/3", "").description());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''      | u                    | ''      |      | 1 to 12 names
          u; u    | u; u                 | ''      |      | listed twice
          x       | x                    | ''      |      | rename the variable
          a b     | 1                    | ''      |      | not a name
          a; b    | a; b                 | a       |      | flux_y needs one formula for each of [a, b], not 1
          u       | u*z                  | ''      |      | unknown name 'z'
          u       | root(s, s - u, 0, 1) | ''      |      | cannot use root
          u       | u                    | ''      | u    | are for systems
          h; hu   | hu; h                | ''      | hv   | did you mean
          a; b; c | a; b; c              | a; b; c | a    | pairs of names
          h; m    | m; m^2/h + h^2       | ''      | m; m | twice
          h; m    | m; m^2/h + h^2       | ''      | h    | no mirror symmetry
          """)
  void refusesBadLaws(
      String variables, String fluxX, String fluxY, String momentum, String message) {
    Failure failure =
        assertThrows(
            Failure.class, () -> Laws.custom(variables, fluxX, fluxY, null, null, momentum));
    assertTrue(failure.getMessage().startsWith("case.toml:"), failure.getMessage());
    assertTrue(failure.getMessage().contains(message), failure.getMessage());
  }
}
