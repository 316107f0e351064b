package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users bring themselves: a flux, a kinetic state, a mesh. */
class OwnProblemsTest {
  @TempDir Path directory;

  @Test
  void eulerTypedInMatchesTheBuiltInEquation() {
    String[] same = {"mesh.file=builtin:square-1.msh", "time.step=0.04", "scheme.theta=0.002"};
    Results builtIn = Results.in(directory).run("moving-vortex", same);
    Results typed = Results.in(directory).run("examples/custom-euler.toml", same);
    for (double x = -9.5; x < 10; x += 0.5) {
      for (String variable : List.of("rho", "E")) {
        assertEquals(builtIn.at(variable, x, x + 0.3), typed.at(variable, x, x + 0.3), 1e-10);
      }
    }
  }

  /** Tables of oblique shocks give p2 / p1 = 2.4675 at Mach 2.5 and 15 degrees. */
  @Test
  void theWedgeBearsTheObliqueShockPressure() {
    Results run = Results.in(directory).run("wedge", "time.end=1");
    double[] pressure = run.column("probes.csv", "behind_shock.p");
    assertEquals(2.4675, pressure[pressure.length - 1], 0.01 * 2.4675);
    assertEquals(-2.4675, run.number("forces/wedge.fy"), 0.01 * 2.4675);
    assertEquals(2.4675, run.at("exact_p", 1.2, 0.33), 1e-4);
  }

  @Test
  void anAerofoilAtMach08HasLiftAndDrag() {
    Path mesh = Path.of("../shared/meshes/su2-naca0012_5deg.su2");
    assumeTrue(Files.exists(mesh), mesh + " is absent");
    Results run =
        Results.in(directory)
            .run("examples/aerofoil.toml", "mesh.file=" + mesh, "scheme.degree=1", "time.end=0.5");
    // Linear theory starts the lift of a plate at 4 alpha / M, which is 0.44.
    assertEquals(0.44, run.number("forces/airfoil.lift"), 0.15);
    assertTrue(run.number("forces/airfoil.drag") > 0);
  }

  /** With no gradient, f - M(u) decays as exp(-t / epsilon). */
  @Test
  void dataOffEquilibriumRelax() {
    Results run =
        Results.in(directory)
            .run(
                "transport",
                "initial.u=1",
                "initial.off_equilibrium.u=[-0.1, 0.1]",
                "kinetic.epsilon=0.06",
                "kinetic.lambda=2",
                "output.fields=['f', 'nonequilibrium']");
    double left = 0.1 * Math.exp(-2);
    assertEquals(Math.sqrt(2) * left, run.at("nonequilibrium", 0.3, 0), 1e-5);
    assertEquals(0.75 + left, run.at("f2_u", 0.3, 0), 1e-5);
  }

  @Test
  void theUserHearsOfALambdaThatIsTooSmallOrGrows() {
    Outcome.ofCase("check", "sod", List.of("kinetic.lambda=1")).succeeded().noted("no effect");
    String kinetic = "kinetic.epsilon=1e-3";
    Outcome.ofCase("check", "sod", List.of(kinetic, "kinetic.lambda=1"))
        .succeeded()
        .noted("too small");
    Results.in(directory)
        .attempt("run", "sod", kinetic, "mesh.cells=32")
        .succeeded()
        .noted("grown");
  }
}
