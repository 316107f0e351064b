package kindred.internal.equation;

import static kindred.internal.equation.Laws.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Messages;
import kindred.internal.simulation.Preview;
import kindred.internal.simulation.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a wall reflects in a typed-in system. */
class WallSymmetryTest {
  private static WallSymmetry wall(Equation law) {
    return ((TypedLaw) law.formulas()).wall();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h; m          | m; m^2/h + h^2                          | ''        |      | 1  | m
          u; h          | u^2/2 + h; h*u                          | ''        |      | -1 | u
          v; u          | -u; v^-1.4                              | ''        |      | -1 | u
          r; m          | m; m^2/r                                | ''        |      | 1  | m
          r; q; n; m    | m; q*m/r; n*m/r; m^2/r + r              | ''        |      | 3  | m
          a; b; m       | a*m/(a + b); b*m/(a + b); m^2/(a + b) + a | ''      |      | -1 | m
          r; m; s; n    | m; m^2/r + r + s; n; n^2/s + s          | ''        |      | 1  | m and n
          r; m; s; n    | m; m^2/r + r + s; n; n^2/s + s          | ''        | n    | 3  | n and m
          u; p          | p; 4*u                                  | ''        | u    | 0  | u
          r; m; z       | m; z; m                                 | ''        | m    | 1  | m
          p; u; v       | 4*u; p; 0                               | 4*v; 0; p |      | -1 | the normal component of (u, v)
          p; u; v       | u; p; 0                                 | v; 0; p   |      | 1  | the normal component of (u, v)
          e; f; g       | -g; 0; -e                               | f; e; 0   | e; e | -1 | e
          e; f; g       | -g; 0; -e                               | f; e; 0   | g; f | -1 | the normal component of (g, -f)
          """)
  void findsWhatChangesSign(
      String variables, String fluxX, String fluxY, String momentum, int index, String expected) {
    Equation law = Laws.custom(variables, fluxX, fluxY, null, null, momentum);
    assertEquals(expected, wall(law).explanation());
    assertEquals(index, law.momentumIndex());
    assertTrue(
        wall(law).holdsAt(fluxY.isEmpty() ? new double[] {-1} : new double[] {0.28, -0.96}, 0, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u; p    | p; 4*u          | ''      | ["u"] or ["p"]
          r; m; z | m; z; m         | ''      | ["m"] or ["r", "z"]
          e; f; g | -g; 0; -e       | f; e; 0 | ["e", "e"] or ["g", "f"]
          u; p; v | p; u; 0         | 0; v; p | ["u", "v"]
          a; b    | a + b; a + b    | ''      | no change of sign
          p; u; v | u + p; p + u; v | v; 0; p | no mirror symmetry that serves every wall
          """)
  void makesNoGuess(String variables, String fluxX, String fluxY, String expected) {
    WallSymmetry wall = wall(Laws.custom(variables, fluxX, fluxY));
    assertTrue(wall.reflection().isEmpty());
    assertTrue(wall.explanation().contains(expected), wall.explanation());
  }

  @Test
  void aMagneticFieldLeavesAChoiceThatTheMomentumAloneDoesNotSettle() {
    for (Equation law : List.of(Laws.planeMhd(null, null), Laws.planeMhd(null, "m; n"))) {
      assertTrue(wall(law).reflection().isEmpty());
      assertTrue(
          wall(law).explanation().contains("[\"m\", \"n\", \"a\", \"b\"]"),
          wall(law).explanation());
      assertArrayEquals(new int[] {0, 3, 4, 5}, law.sensedComponents());
    }
    assertEquals("m", wall(Laws.mhd(5.0 / 3, 0, null)).explanation());
    double[] normal = {0.6, 0.8};
    double[] conducting = {1, 3, 4, 5, 0, 9};
    wall(Laws.planeMhd(null, "m; n; a; b")).reflection().orElseThrow().apply(normal, conducting);
    assertArrayEquals(new double[] {1, -3, -4, 1.4, -4.8, 9}, conducting, 1e-14);
    double[] axial = {1, 3, 4, 5, 0, 9};
    wall(Laws.planeMhd(null, "m; n; b; a")).reflection().orElseThrow().apply(normal, axial);
    assertArrayEquals(new double[] {1, -3, -4, -1.4, 4.8, 9}, axial, 1e-14);
  }

  /** The stresses are a = σxx, b = σyy and c = σxy. */
  @Test
  void aStressThatTurnsWithTheWallIsReflectedAlongTheAxesOnly() {
    Function<String, WallSymmetry> solid =
        momentum ->
            wall(
                Laws.custom(
                    "a; b; c; u; v",
                    "-3*u; -u; -v; -a; -c",
                    "-v; -3*v; -u; -c; -b",
                    null,
                    null,
                    momentum));
    assertTrue(solid.apply(null).reflection().isEmpty());
    assertTrue(solid.apply("u; v").reflection().isEmpty());
    assertTrue(solid.apply("u; u; v; v").holdsAt(new double[] {0.6, 0.8}, 0, 0));
    assertTrue(solid.apply("u; v; c; c").holdsAt(new double[] {0, 1}, 0, 0));
    assertFalse(solid.apply("u; v; c; c").holdsAt(new double[] {0.6, 0.8}, 0, 0));
  }

  @Test
  void aStreamAllowsOnlyWallsAlongIt() {
    WallSymmetry wall =
        wall(Laws.custom("p; u; v", "u + p; p + u; v", "v; 0; p", null, null, "u; v"));
    assertTrue(wall.holdsAt(new double[] {0, -1}, 0, 0));
    assertFalse(wall.holdsAt(new double[] {1, 0}, 0, 0));
    WallSymmetry local = wall(Laws.custom("u; p", "p + x*u; u + x*p", "", null, null, "u"));
    assertTrue(local.holdsAt(new double[] {-1}, 0, 0));
    assertFalse(local.holdsAt(new double[] {1}, 1, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e-9"})
  void aPulseReturnsWithTheSignThatWasAskedFor(String epsilon) {
    String kinetic = "kinetic.epsilon=" + epsilon;
    Summary rigid = solve("acoustics", 1, kinetic, "equation.momentum=[\"u\"]");
    assertTrue(rigid.errors().get("p").l1() < 1e-3);
    Summary soft = solve("acoustics", 1, kinetic, "equation.momentum=[\"p\"]", "exact.p=-pulse");
    assertTrue(soft.errors().get("p").l1() < 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"1, 8", "2, 2", "2, 4", "2, 20", "3, 2", "3, 4", "3, 20"})
  void aWallIsStableHoweverLooseTheSpeedBound(int degree, int speed) {
    Summary wave =
        solve(
            "acoustics",
            1,
            "scheme.degree=" + degree,
            "mesh.cells=20",
            "initial.p=cos(pi*x)",
            "exact.p=-cos(pi*x)",
            "equation.momentum=[\"u\"]",
            "equation.max_speed=" + speed);
    assertTrue(wave.errors().get("p").linf() < Math.pow(0.1, degree + 1));
  }

  @Test
  void anUnsettledWallIsRefusedByItsKey() {
    Failure failure = assertThrows(Failure.class, () -> solve("acoustics", 1));
    assertEquals(Failure.Kind.INPUT, failure.kind());
    assertTrue(failure.getMessage().contains("equation.momentum = [\"u\"]"), failure.getMessage());
  }

  /** The exact solution of each run is that of the whole tube, with mirrored data. */
  @ParameterizedTest
  @CsvSource({"my, sin(pi*x)/10, cos(pi*x)/2", "by, cos(pi*x)/10, sin(pi*x)/2"})
  void aMagneticWallActsAsAMirror(String odd, String my, String by) {
    String[] settings = {
      "initial.rho=1",
      "initial.E=2 + cos(pi*x)/4",
      "initial.my=" + my,
      "initial.by=" + by,
      "time.end=0.3",
      "equation.momentum=[\"mx\", \"" + odd + "\"]",
      "",
      ""
    };
    settings[6] = "boundary.default.type=wall";
    settings[7] = "mesh.cells=40";
    Summary half = solve("magnetic-tube", 1, settings);
    settings[6] = "mesh.periodic=[\"x\"]";
    settings[7] = "mesh.interval=[-1, 1]";
    Summary whole = solve("magnetic-tube", 1, settings);
    assertTrue(whole.range().get("rho")[1] > 1.01);
    assertArrayEquals(whole.range().get("rho"), half.range().get("rho"), 1e-3);
    assertArrayEquals(whole.range().get("E"), half.range().get("E"), 1e-3);
    assertEquals(half.initialTotals()[4], half.finalTotals()[4], 1e-12);
  }

  @Test
  void anAnisotropicMediumHasWallsAlongItsAxesOnly() {
    Summary coarse = solve("plane-acoustics", 1, "define.stiffness=4");
    Summary fine = solve("plane-acoustics", 1, "define.stiffness=4", "mesh.cells=12");
    assertTrue(coarse.errors().get("p").l1() > Math.pow(2, 2.5) * fine.errors().get("p").l1());
    String disk = "mesh.file=src/test/resources/cases/disk.msh";
    assertEquals(0.01, solve("plane-acoustics", 1, disk, "time.end=0.01").time());
    Failure failure =
        assertThrows(Failure.class, () -> solve("plane-acoustics", 2, disk, "define.stiffness=4"));
    assertTrue(failure.getMessage().contains("cannot be a wall at x = "), failure.getMessage());
  }

  @Test
  void checkPrintsAllThatWasInferred() {
    Map<String, String> facts = Preview.of(Laws.load("magnetic-tube"), Messages.NONE);
    assertTrue(facts.get("wave speeds").contains("eigenvalues"));
    assertEquals("rho, internal energy (found from the flux)", facts.get("positive"));
    assertTrue(
        facts.get("wall").endsWith("[\"mx\", \"my\"] or [\"mx\", \"by\"]"), facts.get("wall"));
    assertEquals("rho, my, by, E", facts.get("sensed"));
    assertEquals("rho", facts.get("bounded"));
    assertEquals("reflects m", Preview.of(Laws.load("blast"), Messages.NONE).get("wall"));
  }
}
