package kindred;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  /** Advection along (1, 0.5). */
  private record Drift(List<String> variables) implements ConservationLaw {
    @Override
    public String description() {
      return "drift";
    }

    @Override
    public void flux(double[] u, double[] fx, double[] fy) {
      fx[0] = u[0];
      fy[0] = 0.5 * u[0];
    }

    @Override
    public double maxSpeed(double[] u) {
      return Math.hypot(1, 0.5);
    }
  }

  private static final Simulation WAVE =
      Simulation.fromText(
          """
          mesh = { rectangle = [0, 1, 0, 1], cells = 12, periodic = ["x", "y"] }
          initial.c = "2 + sin(2*pi*(x + y))"
          exact.c = "2 + sin(2*pi*(x + y - 1.5*t))"
          time.end = "1/6"
          """);

  @TempDir Path directory;

  @Test
  void aPluggedLawIsSolvedOnAnyRanks() {
    Simulation wave = WAVE.equation(new Drift(List.of("c"))).set("scheme.degree", 3);
    Result result = wave.solve();
    assertEquals(0, result.maxError("c"), 2e-3);
    assertEquals(2, result.total("c"), 1e-12);
    assertEquals(1, result.minimum("c"), 2e-3);
    assertEquals(result.stateHash(), wave.ranks(3).solve().stateHash());
    assertThrows(IllegalArgumentException.class, () -> result.l2Error("u"));
  }

  /** Nothing but the flux tells which of this law's waves come in: its speeds are 3 and −1. */
  @Test
  void aPluggedLawsWavesLeaveThroughAFarField() {
    ConservationLaw sound =
        new ConservationLaw() {
          @Override
          public String description() {
            return "sound in a wind";
          }

          @Override
          public List<String> variables() {
            return List.of("p", "u");
          }

          @Override
          public void flux(double[] u, double[] fx, double[] fy) {
            fx[0] = u[0] + 4 * u[1];
            fx[1] = u[0] + u[1];
          }

          @Override
          public double maxSpeed(double[] u) {
            return 3;
          }
        };
    Result result =
        Simulation.fromText(
                """
                mesh = { interval = [0, 1], cells = 40 }
                initial = { p = "exp(-100*(x - 0.5)^2)", u = 0 }
                boundary.default = { type = "farfield", p = 0, u = 0 }
                time.end = 1
                """)
            .equation(sound)
            .solve();
    assertEquals(0, result.maximum("p") - result.minimum("p"), 1e-4);
  }

  /**
   * Jin and Xin's system, half as a flux and half as a non-conservative term, relaxes to a drift.
   */
  @Test
  void aPluggedLawMayDiffuse() {
    ConservationLaw law =
        new ConservationLaw() {
          @Override
          public String description() {
            return "advection and diffusion";
          }

          @Override
          public List<String> variables() {
            return List.of("u");
          }

          @Override
          public void flux(double[] u, double[] fx, double[] fy) {
            fx[0] = u[0];
            fy[0] = 0;
          }

          @Override
          public void viscousFlux(
              double[] u,
              double x,
              double y,
              double t,
              double[] dudx,
              double[] dudy,
              double[] vx,
              double[] vy) {
            vx[0] = t * dudx[0];
            vy[0] = 2 * t * dudy[0];
          }

          @Override
          public double maxSpeed(double[] u) {
            return 1;
          }
        };
    Result result =
        Simulation.fromText(
"""
[mesh]
rectangle = [0, "2*pi", 0, "2*pi"]
cells = 12
periodic = ["x", "y"]
[initial]
u = "sin(x + y)"
[exact]
u = "exp(-1.5*t^2)*sin(x + y - t)"
[time]
end = 1
""")
            .equation(law)
            .solve();
    assertEquals(0, result.maxError("u"), 3e-3);
  }

  @Test
  void aPluggedLawMayHaveAStiffSourceAndANonconservativeTerm() {
    ConservationLaw relaxing =
        new ConservationLaw() {
          @Override
          public String description() {
            return "Jin-Xin";
          }

          @Override
          public List<String> variables() {
            return List.of("u", "v");
          }

          @Override
          public void flux(double[] u, double x, double y, double t, double[] fx, double[] fy) {
            fx[0] = u[1] + 0.2 * t * u[0];
            fx[1] = 0;
          }

          @Override
          public void nonconservative(
              double[] u,
              double x,
              double y,
              double t,
              double[] dudx,
              double[] dudy,
              double[] out) {
            out[1] = dudx[0];
          }

          @Override
          public void source(double[] u, double x, double y, double t, double[] out) {
            out[1] = 1e9 * (0.5 * u[0] - u[1]);
          }

          @Override
          public double maxSpeed(double[] u) {
            return 1.2;
          }
        };
    Simulation wave =
        Simulation.fromText(
                """
          mesh = { interval = [0, 1], cells = 40, periodic = ["x"] }
          initial = { u = "sin(2*pi*x)", v = 0 }
          exact.u = "sin(2*pi*(x - 0.5*t - 0.1*t^2))"
          time.end = 1
          """)
            .equation(relaxing)
            .set("scheme.degree", 3);
    Result result = wave.solve();
    assertEquals(0, result.maxError("u"), 5e-6);
    assertEquals(0, result.total("u"), 1e-14);
    assertTrue(result.steps() < 200, "the waves set the step");
    assertEquals(result.stateHash(), wave.ranks(3).solve().stateHash());
  }

  /** The first steps with a stiff source have an integrator of their own. */
  @Test
  void aStiffRunResumesWithTheSameBits() {
    for (String name : List.of("broadwell", "detonation")) {
      Simulation stiff = Simulation.builtIn(name).set("mesh.cells", 60);
      for (int steps : new int[] {3, 8, 30}) {
        assertFalse(stiff.set("time.max_steps", steps).resume(directory.resolve(name)).finished());
      }
      assertEquals(
          stiff.solve().stateHash(), stiff.ranks(2).resume(directory.resolve(name)).stateHash());
    }
  }

  @Test
  void aStoppedRunResumes() {
    Simulation sod = Simulation.builtIn("sod").set("mesh.cells", 32);
    assertFalse(sod.set("time.max_steps", 5).run(directory).finished());
    assertEquals(2, assertThrows(KindredException.class, () -> sod.run(directory)).exitCode());
    Result resumed = sod.resume(directory);
    assertEquals(0.16, resumed.time());
    assertEquals(
        Simulation.fromFile(Path.of("cases/sod.toml")).set("mesh.cells", 32).solve().stateHash(),
        resumed.stateHash());
  }

  @Test
  void misuseIsExplained() {
    refused(WAVE, "equation.name is missing");
    refused(WAVE.equation(new Drift(List.of("x"))), "rename");
    refused(Simulation.builtIn("transport").equation(new Drift(List.of("u"))), "from Java");
  }

  @Test
  void theExampleCompilesAndRuns() throws Exception {
    Path printed = directory.resolve("printed.txt");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@scripts/jvm.options",
                "-cp",
                "target/kindred.jar",
                "examples/IsothermalGas.java",
                directory.resolve("out").toString())
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    int code = java.waitFor();
    String text = Files.readString(printed);
    assertEquals(0, code, text);
    // Two units of mass at first, and one more through each end.
    assertEquals(4, Double.parseDouble(text.replaceAll("(?s).*mass: (\\S+).*", "$1")), 1e-6);
    // Each of two jumps of 1.618 may be out by one cell of 0.01.
    assertEquals(
        0, Double.parseDouble(text.replaceAll("(?s).*rho: (\\S+).*", "$1")), 2 * 1.618 * 0.01);
  }

  private static void refused(Simulation simulation, String hint) {
    String message = assertThrows(KindredException.class, simulation::solve).getMessage();
    assertTrue(message.contains(hint), message);
  }
}
