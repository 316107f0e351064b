package kindred.internal.limiter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import kindred.internal.mesh.Meshes;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What surrounds a front: no overshoot, no dip ahead of it, and no jet along a wall. */
class FrontsTest {
  /** The velocity between the waves of Sod's problem. */
  private static final double SOD = 0.92745;

  private static Trial riemann(String rho, String u, String p) {
    return Trial.problem(
        "tube",
        "mesh.cells=100",
        "define.left=x <= 0.5",
        "initial.rho=" + rho,
        "initial.u=" + u,
        "initial.p=" + p);
  }

  private static Trial channel(int rows, double aspect) {
    return Trial.problem(
        "stream",
        "mesh.rectangle=[0.2, 0.95, 0, " + rows * 0.025 / aspect + "]",
        "mesh.cells=[30, " + rows + "]",
        "boundary.default.type=wall",
        "initial.rho=if(x < 0.5, 1, 0.125)",
        "initial.p=if(x < 0.5, 1, 0.1)",
        "define.noise=0",
        "time.end=0.2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noJetRunsAlongTheWallsOfThinCells(int degree) {
    for (double aspect : new double[] {1, 10}) {
      assertEquals(SOD, channel(3, aspect).degree(degree).solve().range().get("u")[1], 0.05 * SOD);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("slow")
  void norAtAnAspectOfAThousand(int degree) {
    assertEquals(SOD, channel(3, 1000).degree(degree).solve().range().get("u")[1], 0.05 * SOD);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void gasThatPartsIsNeverCompressed(int degree) {
    for (double speed : new double[] {2, 3, 5}) {
      Trial parting =
          riemann("1", "if(left, -%s, %s)".formatted(speed, speed), "0.4")
              .with("time.end=" + 0.25 / speed);
      assertEquals(1, parting.degree(degree).solve().range().get("rho")[1], 0.005, "at " + speed);
    }
  }

  /** Toro's third problem, and his fifth, which is the same in a moving frame. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thePressureDoesNotDipAheadOfAShock(int degree) {
    for (String frame : List.of("0", "-19.59745")) {
      Trial tube = riemann("1", frame, "if(left, 1000, 0.01)").with("time.end=0.008");
      assertEquals(0.01, tube.degree(degree).solve().range().get("p")[0], 0.0002);
    }
    Trial waves = Trial.of("shu-osher", "time.end=0.6");
    assertEquals(1, waves.degree(degree).solve().range().get("p")[0], 0.02);
  }

  /** By linear acoustics the velocity between the waves is Δp/(2ρc), and ρc is 1.4. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aWeakShockDoesNotOvershoot(int degree) {
    for (double jump : new double[] {1e-3, 1e-6}) {
      Trial tube =
          riemann(
              "if(left, 1.4 + %s, 1.4)".formatted(jump),
              "0",
              "if(left, 1 + %s, 1)".formatted(jump));
      double[] range = tube.with("time.end=0.3").degree(degree).solve().range().get("u");
      assertEquals(1, range[1] * 2.8 / jump, 0.01);
      assertEquals(0, range[0] * 2.8 / jump, 0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void norOneThatComesInLater(int degree) {
    Trial tube =
        Trial.problem(
            "tube",
            "mesh.cells=100",
            "define.jump=if(t > 0.1, 1e-3, 0)",
            "boundary.left.type=farfield",
            "boundary.left.rho=1.4*(1 + jump)",
            "boundary.left.u=jump",
            "boundary.left.p=1 + 1.4*jump",
            "time.end=0.7");
    double[] range = tube.degree(degree).solve().range().get("u");
    assertEquals(1e-3, range[1], 1e-5);
    assertEquals(0, range[0], 1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aContactDoesNotOvershoot(int degree) {
    Trial contact = riemann("if(left, 1, 0.138)", "1", "1").with("time.end=0.3");
    assertArrayEquals(
        new double[] {0.138, 1}, contact.degree(degree).solve().range().get("rho"), 0.002);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noPeakOutlivesTheFlowBesideAStandingShock(int degree) {
    double peak = Trial.of("burgers").degree(degree).solve().range().get("u")[1];
    assertTrue(peak < 0.7365 && peak > 0.7, "peak " + peak);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSymmetricBlastStaysSymmetric(int degree) {
    Discretisation end =
        Trial.problem(
                "stream",
                "mesh.rectangle=[-1, 1, -1, 1]",
                "mesh.cells=12",
                "boundary.default.type=wall",
                "define.noise=0",
                "initial.p=0.1 + 10*exp(-(x^2 + y^2)/0.04)",
                "time.end=0.6")
            .degree(degree)
            .finish();
    assertEquals(1, end.solver().storedNumbers().get("seen_front"));
    Random random = new Random(degree);
    for (int k = 0; k < 40; k++) {
      double x = random.nextDouble(-1, 1);
      double y = random.nextDouble(-1, 1);
      assertEquals(Trial.at(end, x, y), Trial.at(end, y, x), 1e-9);
      assertEquals(Trial.at(end, x, y), Trial.at(end, -x, -y), 1e-9);
    }
  }

  /** Rayleigh's formula gives the pressure behind a normal shock at Mach 3, brought to rest. */
  @Test
  @Tag("slow")
  void aPlaneOfSymmetryLeavesTheNosePressureRight(@TempDir Path directory) throws Exception {
    Path source = Path.of("src/test/resources/meshes/half-cylinder.geo").toAbsolutePath();
    Path mesh = directory.resolve("half.msh");
    Meshes.run(directory, "gmsh", "-2", source.toString(), "-o", mesh.toString());
    double nose = Trial.problem("half-cylinder", "mesh.file=" + mesh).solve().range().get("p")[1];
    assertEquals(12.061, nose, 0.12);
  }

  /** Its coefficients are negative in the troughs, but its values are not. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aDeepSmoothWaveIsLeftAlone(int degree) {
    Trial wave =
        Trial.problem(
                "tube",
                "mesh.interval=[-1, 1]",
                "mesh.cells=16",
                "mesh.periodic=[x]",
                "define.density=1 + 0.98*sin(2*pi*(x - 0.03 - 0.1*t))",
                "initial.rho=density",
                "initial.u=0.1",
                "initial.p=20",
                "exact.rho=density",
                "time.end=0.5")
            .degree(degree);

    assertEquals(1, wave.l2("rho") / wave.with("scheme.residual=galerkin").l2("rho"), 1e-9);
  }

  /** A shock that arrives later finds such coefficients, and must conserve all the same. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aShockCanFormOnADeepWave(int degree) {
    Trial wave =
        Trial.problem(
                "tube",
                "mesh.interval=[-1, 1]",
                "mesh.cells=16",
                "mesh.periodic=[x]",
                "initial.rho=1 + 0.98*sin(2*pi*(x - 0.03))",
                "initial.u=sin(pi*x)",
                "time.end=0.6")
            .degree(degree);
    Summary run = wave.solve();
    assertEquals(run.initialTotals()[0], run.finalTotals()[0], 1e-13);
    assertEquals(run.initialTotals()[2], run.finalTotals()[2], 1e-13);
    assertTrue(run.range().get("rho")[0] > 0);
    assertEquals(run.stateHash(), wave.solve(3).stateHash());
  }

  /**
   * Between two shocks that run apart lies a fan, in which u³ − 2.5u = (x + y − 2)/t. A single
   * standing shock would solve the law too, but not the entropy condition.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anObliqueFrontKeepsTheEntropyCondition(int degree) {
    Discretisation end =
        Trial.of("src/test/resources/laws/oblique-quartic.toml").degree(degree).finish();
    assertEquals(0, Trial.at(end, 0.96, 0.96), 0.6);
  }
}
