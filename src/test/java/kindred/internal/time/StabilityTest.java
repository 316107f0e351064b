package kindred.internal.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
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
  private static final double NOISE = 1e-9;
  private static final Trial STREAM = Trial.problem("stream", "scheme.residual=galerkin");
  private static final Trial TORUS = STREAM.with("mesh.periodic=[x, y]");

  @TempDir Path directory;

  private static double growth(Trial trial) {
    double[] range = trial.solve().range().get("rho");
    return Math.max(range[1] - 1.4, 1.4 - range[0]) / NOISE;
  }

  /** The speed of sound is one, so five crossings of a given width take at most five times it. */
  private static void assertQuiet(Trial trial, double width, double vx, double vy) {
    double end = 5 * width / (1 + Math.hypot(vx, vy));
    Trial run = trial.with("define.vx=" + vx, "define.vy=" + vy, "time.end=" + end);
    double growth = growth(run);
    assertTrue(growth < 10, run + " grows " + growth + " times");
  }

  private static void assertQuietWithEveryBoundary(Trial trial, double width) {
    assertQuiet(trial.with("boundary.default.type=wall"), width, 0, 0);
    for (String kind : List.of("farfield", "outflow")) {
      assertQuiet(trial.with("boundary.default.type=" + kind), width, 0.3, 0.6);
      assertQuiet(trial.with("boundary.default.type=" + kind), width, 2, -0.5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void onRegularStretchedAndUnstructuredMeshes(int degree) throws IOException {
    Trial stream = STREAM.degree(degree);
    assertQuietWithEveryBoundary(stream, 1);
    assertQuietWithEveryBoundary(stream.with("mesh.cells=[3, 24]"), 1);
    assertQuietWithEveryBoundary(stream.with(Trial.DISK), 2);
    assertQuietWithEveryBoundary(stream.with(grid(0)), 1);
    assertQuietWithEveryBoundary(stream.with(grid(0.3)), 1);
    assertQuiet(stream.with(Trial.GRADED, "boundary.default.type=wall"), 1, 0, 0);
  }

  /** Nothing leaves a torus, and a regular mesh has waves that the jumps cannot see. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void forThousandsOfStepsOnATorus(int degree) throws IOException {
    for (String mesh : List.of("mesh.cells=9", "mesh.cells=[3, 24]", grid(0))) {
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
      strings = {"theta=0", "theta=0.05", "corrections=3", "corrections=5", "residual=supg"})
  void theStepFollowsTheUsersChoices(String choice) {
    for (int degree = 1; degree <= 3; degree++) {
      assertQuiet(TORUS.degree(degree).with("scheme." + choice), 1, 0.3, 0.6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wall", "outflow", "farfield"})
  void onAnInterval(String kind) {
    Trial tube =
        Trial.of(
            "sod",
            "initial.rho=1.4 + 1e-9*sin(1e5*x^2)",
            "initial.p=1 + 1e-9*cos(1e5*x^2)",
            "initial.u=" + (kind.equals("wall") ? 0 : 0.5),
            "boundary.default.type=" + kind,
            "scheme.residual=galerkin",
            "mesh.cells=32",
            "time.end=5");
    for (int degree = 1; degree <= 3; degree++) {
      Trial run = kind.equals("farfield") ? tube.with("boundary.default.from=initial") : tube;
      assertTrue(growth(run.degree(degree)) < 10);
      assertTrue(growth(run.degree(degree).epsilon(1e-3)) < 10);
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

  /** Squares cut by alternating diagonals, their inner corners moved by a share of a side. */
  private String grid(double jitter) throws IOException {
    int cells = 8;
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("NDIME= 2\nNELEM= " + 2 * cells * cells + "\n");
    for (int cell = 0; cell < cells * cells; cell++) {
      int first = cell + cell / cells;
      int[] corners = {first, first + 1, first + cells + 2, first + cells + 1, first};
      int turn = (cell + cell / cells) % 2;
      text.append("5 %s %s %s\n".formatted(corners[turn], corners[turn + 1], corners[turn + 2]));
      text.append("5 %s %s %s\n".formatted(corners[turn], corners[turn + 2], corners[turn + 3]));
    }
    text.append("NPOIN= " + (cells + 1) * (cells + 1) + "\n");
    for (int j = 0; j <= cells; j++) {
      for (int i = 0; i <= cells; i++) {
        for (int index : new int[] {i, j}) {
          double shift = index % cells == 0 ? 0 : jitter * random.nextDouble(-1, 1);
          text.append((index + shift) / cells).append(' ');
        }
        text.append('\n');
      }
    }
    return "mesh.file="
        + Files.writeString(directory.resolve(jitter + ".su2"), text + "NMARK= 0\n");
  }
}
