package kindred.internal.equation;

import static kindred.internal.equation.Laws.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import kindred.internal.casefile.Case;
import kindred.internal.simulation.Messages;
import kindred.internal.simulation.Runs;
import kindred.internal.simulation.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Typed-in laws, solved through shocks with nothing but their flux. */
class CustomShockTest {
  /** A shock at a wrong place, as with a wrong entropy solution, would stop the error's fall. */
  @ParameterizedTest
  @CsvSource({
    "sod, rho, 1",
    "dam-break, h, 2",
    "buckley-leverett, u, 3",
    "cubic, u, 1",
    "quartic, u, 1",
    "sine, u, 2"
  })
  void theErrorFallsAtNearlyFirstOrder(String name, String variable, int degree) {
    Summary coarse = solve(name, 1, "scheme.degree=" + degree, "mesh.cells=40");
    Summary fine = solve(name, 1, "scheme.degree=" + degree, "mesh.cells=160");
    double gain = coarse.errors().get(variable).l1() / fine.errors().get(variable).l1();
    assertTrue(gain > Math.pow(4, 0.7), "four times the cells gained " + gain);
  }

  @Test
  void typedEulerIsAsAccurateAsTheBuiltIn() {
    double builtIn =
        Runs.solve(Case.load("sod", List.of("mesh.cells=64")), 1, Messages.NONE)
            .errors()
            .get("rho")
            .l1();
    double custom = solve("sod", 1, "mesh.cells=64").errors().get("rho").l1();
    assertEquals(builtIn, custom, 0.03 * builtIn);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e-9"})
  void blastWavesStayPositiveAndConserve(String epsilon) {
    Summary blast = solve("blast", 1, "mesh.cells=50", "kinetic.epsilon=" + epsilon);
    assertEquals(0.038, blast.time());
    assertTrue(blast.range().get("rho")[0] > 0);
    assertEquals(1, blast.finalTotals()[0], 1e-12);
    assertEquals(1, blast.finalTotals()[2] / blast.initialTotals()[2], 1e-12);
  }

  @Test
  void aUniformDyeStaysUniformOnAnyNumberOfRanks() {
    Summary one = solve("tracer", 1, "mesh.cells=[8, 8]");
    for (int end = 0; end < 2; end++) {
      assertEquals(one.range().get("rho")[end] / 4, one.range().get("dye")[end], 1e-12);
    }
    assertEquals(one.stateHash(), solve("tracer", 3, "mesh.cells=[8, 8]").stateHash());
  }

  /** Only the total pressure and the magnetic tension at the two ends push the fluid. */
  @Test
  void aMagneticShockTubeGainsTheMomentumThatItsEndsGive() {
    Summary tube = solve("brio-wu", 1, "mesh.cells=64", "time.end=0.05");
    assertEquals(0.05 * (1 - 0.1), tube.finalTotals()[1], 1e-8);
    assertEquals(0.05 * -2 * 0.75, tube.finalTotals()[2], 1e-8);
    assertEquals(1, tube.range().get("rho")[1], 0.01);
    assertTrue(tube.range().get("rho")[0] > 0.1);
  }
}
