package kindred.internal.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders of convergence to exact solutions. */
class OrderTest {
  /** L2 errors of a separate implementation with an exact mass solve, by mesh and degree. */
  private static final double[][] VORTEX_ERRORS = {
    {3.2e-1, 2.2e-2, 3.9e-3}, {8.2e-2, 3.0e-3, 4.2e-4}, {1.5e-2, 4.1e-4, 3.3e-5}
  };

  private static double order(Trial trial, String variable) {
    return Trial.order(trial.l2(variable), trial.with("mesh.refine=1").l2(variable));
  }

  private static void assertOrder(double least, Trial trial, String variable) {
    double order = order(trial, variable);
    assertTrue(order >= least, trial + " has order " + order);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "galerkin", "supg"})
  void onIntervals(String residual) {
    for (int degree = 1; degree <= 3; degree++) {
      String scheme = "scheme.residual=" + residual;
      assertOrder(degree + 0.8, Trial.of("transport", scheme).degree(degree), "u");
      assertOrder(degree + 0.5, Trial.of("isentropic", scheme).degree(degree), "rho");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theMovingVortexOnUnstructuredMeshes(int degree) {
    String[] sizes = {"1", "0.5", "0.25"};
    double[] errors = new double[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      String mesh = "mesh.file=builtin:square-" + sizes[k] + ".msh";
      errors[k] = Trial.of("moving-vortex", mesh).degree(degree).l2("rho");
      assertTrue(errors[k] <= 1.3 * VORTEX_ERRORS[k][degree - 1], mesh + ": " + errors[k]);
    }
    assertTrue(Trial.order(errors[1], errors[2]) >= degree + 0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theSteadyVortexWithAFarField(int degree) {
    assertOrder(degree + 0.5, Trial.of("vortex").degree(degree), "rho");
  }

  @ParameterizedTest
  @CsvSource({"manufactured-flux, u", "manufactured-water, h"})
  void withASource(String problem, String variable) {
    for (int degree = 1; degree <= 3; degree++) {
      assertOrder(degree + 0.8, Trial.problem(problem).degree(degree), variable);
    }
  }

  @Test
  void thePublishedIterationFallsToOrderTwoForCubics() {
    Trial published =
        Trial.of(
                "transport",
                "scheme.mass=lumped",
                "scheme.residual=galerkin",
                "time.cfl=0.1",
                "mesh.cells=128")
            .degree(3);
    assertEquals(2, order(published.epsilon(1e-9), "u"), 0.1);
  }

  @Test
  void laxFriedrichsHasOrderOne() {
    Trial diffusive = Trial.of("transport", "scheme.residual=lxf", "mesh.cells=256");
    for (int degree = 1; degree <= 3; degree++) {
      assertEquals(1, order(diffusive.degree(degree), "u"), 0.1);
    }
  }
}
