package kindred.internal.time;

import static kindred.internal.time.Noise.QUIET;
import static kindred.internal.time.Noise.STREAM;
import static kindred.internal.time.Noise.STRETCHED;
import static kindred.internal.time.Noise.TORUS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Summary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise on a uniform stream must not grow at the automatic step, with no limiter to hide it. */
class StabilityTest {
  @TempDir Path directory;

  /** The speed of sound is one, so five crossings of a given width take at most five times it. */
  private static void assertQuiet(Trial trial, double width, double vx, double vy) {
    double end = 5 * width / (1 + Math.hypot(vx, vy));
    Trial run = trial.with("define.vx=" + vx, "define.vy=" + vy, "time.end=" + end);
    double growth = Noise.growth(run.finish());
    assertTrue(growth < QUIET, run + " grows " + growth + " times");
  }

  private static void assertQuietWithEveryBoundary(Trial trial, double width) {
    for (Noise.Flow flow : Noise.flows()) {
      assertQuiet(flow.through(trial), width, flow.vx(), flow.vy());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void onRegularStretchedAndUnstructuredMeshes(int degree) throws IOException {
    Trial stream = STREAM.degree(degree);
    assertQuietWithEveryBoundary(stream, 1);
    assertQuietWithEveryBoundary(stream.with(STRETCHED), 1);
    assertQuietWithEveryBoundary(stream.with(Trial.DISK), 2);
    assertQuietWithEveryBoundary(stream.with(Noise.grid(directory, 0)), 1);
    assertQuietWithEveryBoundary(stream.with(Noise.grid(directory, 0.3)), 1);
    assertQuiet(stream.with(Trial.GRADED, "boundary.default.type=wall"), 1, 0, 0);
  }

  /** Nothing leaves a torus, and a regular mesh has waves that the jumps cannot see. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void forThousandsOfStepsOnATorus(int degree) throws IOException {
    for (String mesh : List.of("mesh.cells=9", STRETCHED, Noise.grid(directory, 0))) {
      assertQuiet(TORUS.degree(degree).with(mesh), 40, 0, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"diagonal, 1", "diagonal, 1e-9", "orthogonal, 1", "orthogonal, 1e-9"})
  void forTheKineticModels(String model, double epsilon) {
    for (int degree = 1; degree <= 3; degree++) {
      Trial stream = STREAM.with("kinetic.model=" + model, "mesh.cells=4");
      assertQuietWithEveryBoundary(stream.degree(degree).epsilon(epsilon), 1);
      assertQuiet(TORUS.with("kinetic.model=" + model).degree(degree).epsilon(epsilon), 1, 0, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "theta=0",
        "theta=0.05",
        "theta=0.1",
        "theta=0.3",
        "corrections=3",
        "corrections=5",
        "residual=supg"
      })
  void theStepFollowsTheUsersChoices(String choice) {
    for (int degree = 1; degree <= 3; degree++) {
      assertQuiet(TORUS.degree(degree).with("scheme." + choice), 1, 0.3, 0.6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wall", "outflow", "farfield"})
  void onAnInterval(String kind) {
    for (int degree = 1; degree <= 3; degree++) {
      Trial tube = Noise.tube(kind).degree(degree);
      assertTrue(Noise.growth(tube.finish()) < QUIET);
      assertTrue(Noise.growth(tube.epsilon(1e-3).finish()) < QUIET);
    }
  }

  /** Otherwise the tests above would pass with a step of any shortness. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theAutomaticStepIsNearTheLimit(int degree) {
    Trial torus = TORUS.degree(degree).with("mesh.cells=9");
    double step = 1.5 * torus.start().solver().parameters().step();
    Trial hasty = torus.with("time.step=" + step, "time.end=" + 1000 * step);
    assertEquals(Failure.Kind.INADMISSIBLE, assertThrows(Failure.class, hasty::solve).kind());
  }

  /** An instability of the step would set the error apart from that of a much shorter one. */
  @Test
  @Tag("slow")
  void theVortexSurvivesTenPassages() {
    for (int degree = 2; degree <= 3; degree++) {
      Trial vortex = Trial.of("moving-vortex", "time.end=200", "scheme.residual=galerkin");
      Summary run = vortex.degree(degree).solve();
      Trial careful = vortex.degree(degree).with("time.step=" + 0.6 * run.parameters().step());
      assertEquals(1, run.errors().get("rho").l2() / careful.l2("rho"), 0.2);
    }
  }
}
