package kindred.internal.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.MeshSpec;
import org.junit.jupiter.api.Test;

class MeasuresTest {
  private static <T> T alone(MeshSpec mesh, int degree, Function<Still, T> work) {
    return Still.on(mesh, degree, 1, work).getFirst();
  }

  private static Map<String, Norms> errors(Still s, Exact exact) {
    return Norms.errors(s.space, s.equation, s.solution(), exact, 0);
  }

  /** The norms of a given error in the velocity, which is uniform. */
  private static Norms norms(MeshSpec mesh, DoubleBinaryOperator error) {
    Exact exact =
        new Exact(List.of("u"), (x, y, _, out, at) -> out[at] = 0.5 + error.applyAsDouble(x, y));
    return alone(mesh, 2, s -> errors(s, exact).get("u"));
  }

  private static Forces forces(Still s, String... names) {
    return new Forces(
        s.space,
        s.equation,
        List.of(names),
        new Forces.Reference(3, 4, 1, OptionalDouble.of(2), 1, List.of()));
  }

  private static Probes probes(Still s, double... point) {
    return new Probes(s.space, s.equation, Extras.NONE, Map.of("a", point));
  }

  @Test
  void totalsAndRangesAreThoseOfThePolynomial() {
    double[] totals = alone(Still.INTERVAL, 3, s -> Measures.totals(s.space, s.solution()));
    assertArrayEquals(new double[] {65 / 16.0, 65 / 32.0, 20}, totals, 1e-11);
    Map<String, double[]> ranges =
        alone(
            Still.RECTANGLE,
            3,
            s -> Measures.ranges(s.space, s.equation, Extras.NONE, s.solution(), 0));
    assertEquals(
        List.of("rho", "u", "v", "p", "rho_u", "rho_v", "E"), List.copyOf(ranges.keySet()));
    assertArrayEquals(new double[] {1, 8}, ranges.get("rho"), 1e-11);
    assertArrayEquals(new double[] {-0.25, -0.25}, ranges.get("v"), 1e-11);
  }

  @Test
  void integratesSmoothErrors() {
    for (MeshSpec mesh : List.of(Still.INTERVAL, Still.RECTANGLE)) {
      for (int degree = 1; degree <= 3; degree++) {
        Map<String, Norms> errors = alone(mesh, degree, s -> errors(s, s.exact()));
        assertEquals(2, errors.get("rho").l1(), 1e-11);
        assertEquals(Math.sqrt(8 / 3.0), errors.get("rho").l2(), 1e-11);
        assertEquals(2, errors.get("rho").linf(), 1e-8);
        assertEquals(0, errors.get("p").linf(), 1e-11);
      }
    }
  }

  @Test
  void integratesAcrossJumpsWhereverTheyAre() {
    for (double jump : new double[] {0.4, 0.4001, 0.617, 1.1999}) {
      Norms norms = norms(Still.INTERVAL, (x, _) -> x < jump ? 1 : 0);
      assertEquals(jump, norms.l1(), 3e-5);
      assertEquals(1, norms.linf(), 1e-11);
    }
    Norms disk = norms(Still.RECTANGLE, (x, y) -> Math.hypot(x - 1, y - 0.5) < 0.4 ? 3 : 0);
    assertEquals(3 * Math.PI * 0.16, disk.l1(), 2e-3);
    assertEquals(3 * Math.sqrt(Math.PI * 0.16), disk.l2(), 2e-3);
  }

  @Test
  void namesThePointAtWhichTheExactSolutionIsUndefined() {
    Failure failure =
        assertThrows(Failure.class, () -> norms(Still.INTERVAL, (x, _) -> Math.sqrt(x - 1)));
    assertTrue(failure.getMessage().startsWith("exact.u is NaN at x = "), failure.getMessage());
  }

  @Test
  void probesReadThePolynomial() {
    double[] values = alone(Still.RECTANGLE, 3, s -> probes(s, 0.7, 0.2).measure(s.solution(), 0));
    double[] expected = {Still.density(0.7, 0.2, 3), 0.5, -0.25, Still.pressure(0.7, 0.2, 3, 2)};
    assertArrayEquals(expected, values, 1e-11);
    for (Failure failure :
        Still.on(
            Still.RECTANGLE, 1, 2, s -> assertThrows(Failure.class, () -> probes(s, 2.1, 0)))) {
      assertTrue(failure.getMessage().contains("'a' at [2.1, 0.0] is outside"));
    }
  }

  @Test
  void forcesAreIntegralsOfThePressure() {
    double[] values = alone(Still.RECTANGLE, 1, s -> forces(s, "Bottom", "right").measure(s));
    double down = -2 * (Still.pressure(1, 0, 1, 2) - 1);
    double right = Still.pressure(2, 0.5, 1, 2) - 1;
    double[] expected = {0, down, 0.4 * down, 0.3 * down, right, 0, 0.3 * right, -0.4 * right};
    assertArrayEquals(expected, values, 1e-11);
    values = alone(Still.INTERVAL, 2, s -> forces(s, "left").measure(s));
    assertArrayEquals(new double[] {1 - Still.pressure(0, 0, 2, 1)}, values, 1e-11);
    Failure failure =
        assertThrows(Failure.class, () -> alone(Still.RECTANGLE, 1, s -> forces(s, "tpo")));
    assertTrue(failure.getMessage().contains("did you mean 'top'"), failure.getMessage());
  }

  @Test
  void everyFigureHasTheSameBitsOnAnyRanks() {
    Function<Still, String> figures =
        s ->
            errors(s, s.exact())
                + Arrays.toString(Measures.totals(s.space, s.solution()))
                + Arrays.toString(
                    Measures.ranges(s.space, s.equation, Extras.NONE, s.solution(), 0).get("p"))
                + Arrays.toString(probes(s, 1, 1 / 3.0).measure(s.solution(), 0))
                + Arrays.toString(forces(s, "left", "right").measure(s))
                + Measures.stateHash(s.space, s);
    for (MeshSpec mesh : List.of(Still.INTERVAL, Still.RECTANGLE)) {
      String expected = alone(mesh, 3, figures);
      for (int ranks : new int[] {2, 3, 7}) {
        Still.on(mesh, 3, ranks, figures).forEach(found -> assertEquals(expected, found));
      }
    }
  }

  @Test
  void theHashSeesOneBitOfEitherKindOfField() {
    Still s = alone(Still.RECTANGLE, 2, Function.identity());
    String before = Measures.stateHash(s.space, s);
    s.offEquilibrium().getFirst().values()[7] = Double.MIN_VALUE;
    String between = Measures.stateHash(s.space, s);
    s.solution().values()[3] = Math.nextUp(s.solution().values()[3]);
    assertNotEquals(before, between);
    assertNotEquals(between, Measures.stateHash(s.space, s));
  }
}
