package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts from a file, profiles along a boundary, fluxes, moments and averages. */
class EngineeringOutputsTest {
  private static final String BEND = Trial.problem("bend").name();

  @TempDir Path directory;

  @Test
  void aRunStartsFromAnotherMeshAndDegree() {
    Results coarse = Results.in(directory).run(BEND, "time.steady=true", "scheme.degree=3");
    Trial fine =
        Trial.problem("bend", "initial.file=" + coarse.directory(), "mesh.refine=1", "time.end=0");
    assertEquals(0, fine.with("mesh.curved=false").l2("rho"), 1e-4);
    // Nodes that the curve puts outside the coarse mesh take the nearest state, h²/8R away.
    assertEquals(0, fine.l2("rho"), 1e-3);
    assertEquals(fine.solve().stateHash(), fine.solve(3).stateHash());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aStartFromStrongShocksIsAdmissible(int degree) {
    Results first = Results.in(directory).run("leblanc", "mesh.cells=50", "time.end=1");
    Results next =
        Results.in(directory)
            .run(
                "leblanc",
                "initial.file=" + first.directory(),
                "mesh.cells=37",
                "time.end=1",
                "scheme.degree=" + degree);
    assertTrue(next.number("range/p/0") > 0);
    assertEquals(1, next.number("totals/initial/0") / first.number("totals/final/0"), 0.01);
  }

  @Test
  void aFileThatDoesNotFitIsRefused() {
    String file = "initial.file=" + Results.in(directory).run("sod", "time.end=0").directory();
    Results.in(directory).attempt("run", "dam-break", file).failed(2, "same equation");
    Results.in(directory).attempt("run", "leblanc", file).failed(2, "the point");
    Results.in(directory).attempt("run", "sod", "initial.file=nowhere").failed(2, "nowhere");
  }

  @Test
  void aWallsProfileFollowsItsCurve() {
    Results run =
        Results.in(directory)
            .run(
                BEND,
                "time.steady=true",
                "scheme.degree=3",
                "forces.boundaries=outer",
                "forces.speed=2",
                "forces.centre=[1,0]",
                "fluxes.boundaries=[inlet,exit,outer]");
    List<String> lines =
        Outcome.of("sample", run.directory(), "--boundary=outer", "--field=rho,cp")
            .succeeded()
            .out()
            .lines()
            .toList();
    assertEquals("x,y,arc_length,rho,cp", lines.getFirst());
    double p = Math.pow(2.682350, 1.4) / 1.4;
    for (String line : lines.subList(1, lines.size())) {
      double[] row = Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      assertEquals(1.384, Math.hypot(row[0], row[1]), 1e-6);
      assertArrayEquals(
          new double[] {1.384 * Math.atan2(row[1], row[0]), 2.682350, p / 2},
          Arrays.copyOfRange(row, 2, 5),
          3e-4);
    }
    // The force passes through the origin, and each of its parts is p times the radius.
    assertEquals(-p * 1.384 / 2, run.number("forces/outer.moment"), 1e-4);
    double[] in = run.column("fluxes.csv", "inlet.rho");
    int last = in.length - 1;
    assertEquals(-1.353562, in[last], 1e-6);
    assertEquals(-in[last], run.column("fluxes.csv", "exit.rho")[last], 1e-7);
    assertEquals(0, run.column("fluxes.csv", "outer.rho")[last], 1e-14);
    Outcome.of("plot", run.directory(), "--boundary=outer").succeeded();
    Outcome.of("sample", run.directory(), "--boundary=outr").failed(2, "outer");
  }

  /** The mean of sin 2π(x − t) over 0.1 < t < 0.6 is −(2/π) cos 2π(x − 0.1). */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anAverageSurvivesARestart(int degree) throws IOException {
    List<String> wave =
        List.of(
            "initial.u=sin(2*pi*x)",
            "mesh.cells=128",
            "time.end=0.6",
            "output.average_from=0.1",
            "scheme.degree=" + degree);
    Results whole = Results.in(directory).run("transport", wave.toArray(String[]::new));
    Results broken = Results.in(directory);
    for (String leg : List.of("time.max_steps=100", "--restart=auto")) {
      broken.run(
          "transport",
          Stream.concat(wave.stream(), Stream.of(leg, "--ranks=2")).toArray(String[]::new));
    }
    Path average = whole.directory().resolve("average.h5");
    assertEquals(-1, Files.mismatch(average, broken.directory().resolve("average.h5")));
    assertEquals(
        -2 / Math.PI * Math.cos(0.4 * Math.PI), new Results(average).at("u", 0.3, 0), 1e-3);
  }
}
