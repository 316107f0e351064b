package kindred.internal.time;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.simulation.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every residual must keep, at every degree and epsilon. */
class InvariantsTest {
  private static final String STEPS = "time.max_steps=6";

  private static final double[] EPSILONS = {0, 1e-9, 0.1};

  static List<List<String>> schemes() {
    List<List<String>> schemes = new ArrayList<>();
    for (String choice :
        List.of("residual=auto", "mass=lumped", "residual=supg", "residual=lxf", "residual=psi")) {
      for (int degree = 1; degree <= 3; degree++) {
        for (double epsilon : EPSILONS) {
          // Short of scripts/test --all, each of the other residuals meets each degree and each
          // epsilon once.
          if (Boolean.getBoolean("kindred.all")
              || choice.equals("residual=auto")
              || epsilon == EPSILONS[(degree + choice.length()) % 3]) {
            schemes.add(
                List.of(
                    "scheme." + choice, "scheme.degree=" + degree, "kinetic.epsilon=" + epsilon));
          }
        }
      }
    }
    return schemes;
  }

  private static Trial with(Trial trial, List<String> scheme) {
    return trial.with(scheme.toArray(String[]::new)).with(STEPS);
  }

  /** A jump that is mild enough for the residuals that have no limiter. */
  private static Trial burst() {
    return Trial.problem(
        "stream",
        "initial.rho=if((x - 0.2)^2 + (y - 0.1)^2 < 0.2, 2, 1.4)",
        "initial.p=if(x + y < 0.7, 1.5, 1)",
        "define.vx=0.3");
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void totalsAreConserved(List<String> scheme) {
    Summary torus = with(burst(), scheme).with("mesh.periodic=[x, y]").solve();
    assertArrayEquals(torus.initialTotals(), torus.finalTotals(), 1e-13);
    for (Trial walled :
        List.of(burst(), Trial.of("sod", "mesh.cells=4", "initial.rho=2 - x", "initial.p=1 + x"))) {
      Summary run = with(walled, scheme).with("boundary.default.type=wall").solve();
      int energy = run.dimension() + 1;
      assertEquals(run.initialTotals()[0], run.finalTotals()[0], 1e-13);
      assertEquals(run.initialTotals()[energy], run.finalTotals()[energy], 1e-13);
    }
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aUniformFlowStaysUniform(List<String> scheme) {
    Trial stream = Trial.problem("stream", "define.noise=0", "define.vx=0.7", "define.vy=-2");
    Summary run = with(stream.with(Trial.GRADED), scheme).solve();
    assertArrayEquals(new double[] {1.4, 1.4}, run.range().get("rho"), 1e-12);
    assertArrayEquals(new double[] {-2, -2}, run.range().get("v"), 1e-12);
    assertArrayEquals(new double[] {1, 1}, run.range().get("p"), 1e-12);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void theBitsDoNotDependOnTheRanks(List<String> scheme) {
    Trial trial =
        with(burst().with("boundary.left.type=wall", "boundary.top.type=outflow"), scheme);
    assertEquals(trial.solve(1).stateHash(), trial.solve(3).stateHash());
  }

  /** The mesh of dmr has several blocks, which fall differently on each partition. */
  @Test
  void shocksGiveTheSameBitsOnAnyRanks() {
    for (Trial trial :
        List.of(
            Trial.of("sod-2d", "time.max_steps=8").degree(3),
            Trial.of("dmr", "time.max_steps=8", "mesh.refine=1"),
            Trial.of("dmr", "time.max_steps=8").epsilon(1e-9),
            Trial.of("kpp", "mesh.cells=20", "time.max_steps=8"),
            Trial.of("leblanc", "mesh.cells=40", "time.end=1").degree(3).epsilon(1e-9),
            Trial.of("sedov", "mesh.cells=8", "time.max_steps=30"))) {
      Summary one = trial.solve(1);
      assertTrue(one.steps() >= 8);
      for (int ranks : Boolean.getBoolean("kindred.all") ? List.of(2, 3, 7) : List.of(7)) {
        assertEquals(one.stateHash(), trial.solve(ranks).stateHash(), trial + " on " + ranks);
      }
    }
  }
}
