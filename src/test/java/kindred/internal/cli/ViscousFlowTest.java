package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.mesh.Meshes;
import kindred.internal.output.Extras;
import kindred.internal.output.Probes;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Navier-Stokes equations, against exact solutions and published figures. */
class ViscousFlowTest {
  private static final String VISCOUS = "equation.name=navier-stokes";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void beckersShockHasFullOrder(int degree) {
    Trial shock = Trial.of("becker", "time.end=0.2").degree(degree);
    assertTrue(Trial.order(shock.l2("rho"), shock.with("mesh.cells=200").l2("rho")) > degree + 0.6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void soHasAManufacturedFlowAroundACurvedWall(int degree) throws Exception {
    Summary[] runs = new Summary[2];
    for (int k = 0; k < runs.length; k++) {
      Path mesh = directory.resolve(k + ".msh");
      Meshes.run(
          directory,
          "gmsh",
          "-2",
          "-setnumber",
          "h",
          k == 0 ? "0.25" : "0.125",
          Path.of("src/test/resources/meshes/ring.geo").toAbsolutePath().toString(),
          "-o",
          mesh.toString());
      runs[k] =
          Trial.problem("manufactured", "mesh.file=" + mesh, "time.end=0.1").degree(degree).solve();
    }
    for (String name : List.of("rho", "u", "p")) {
      double order =
          2
              * Math.log(runs[0].errors().get(name).l2() / runs[1].errors().get(name).l2())
              / Math.log((double) runs[1].elements() / runs[0].elements());
      assertTrue(order > degree + 0.6, name + ": " + order);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"time.steady=true", "time.steady=false"})
  void couetteFlowHasItsHeatAndItsStress(String kind) {
    Results run =
        Results.in(directory)
            .run("couette", kind, "time.end=4", "mesh.cells=[2,2]", "output.history_every=1000");
    assertEquals(0.438806, run.at("temperature", 0, 0.5) - 300, 4e-4);
    assertEquals(1, run.number("totals/final/0") / run.number("totals/initial/0"), 1e-11);
    assertEquals(2 * 0.417 * 70, run.number("forces/bottom.friction_drag"), 0.01);
    // Each wall takes half of the work μU².
    for (String wall : List.of("bottom", "top")) {
      for (double[] row : profile(run, wall, "shear_stress,heat_flux")) {
        assertEquals((wall.equals("top") ? -1 : 1) * 0.417 * 70, row[3], 0.03);
        assertEquals(0.417 * 70 * 70 / 2, row[4], 2);
      }
    }
    Outcome.of("plot", run.directory(), "--boundary=top", "--field=heat_flux").succeeded();
  }

  /** A typed-in gas, driven along a channel, has Poiseuille's profile. */
  @Test
  void aTypedInGasSticksToItsWalls() {
    assertEquals(0, Trial.problem("poiseuille").l2("m"), 1e-6);
  }

  /** The torque is 4πμΩ/(1/r₁² − 1/r₂²). */
  @Test
  void aTurningCylinderHasItsTorque() {
    Map<String, Double> forces = Trial.problem("taylor-couette").solve().forces();
    assertEquals(-0.16 * Math.PI, forces.get("inner.moment"), 1e-3);
    assertEquals(0.16 * Math.PI, forces.get("outer.moment"), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void strongShocksStayAdmissibleOnAnyRanksAndAcrossARestart(int degree) {
    String[] settings = {
      "mesh.cells=[12,6]",
      "scheme.degree=" + degree,
      "equation.viscosity=0.3*temperature^1.5/(temperature + 0.4)",
      "boundary.right.type=farfield",
      "boundary.right.rho=1.2",
      "boundary.right.u=0.1",
      "boundary.right.v=0",
      "boundary.right.p=1",
      "time.end=0.1"
    };
    Results whole = Results.in(directory).run("viscous-shock-tube", settings);
    assertTrue(whole.number("range/p/0") > 0.3);
    Results broken = Results.in(directory);
    for (String leg :
        List.of("time.max_steps=" + ((int) whole.number("steps") - 5), "--restart=auto")) {
      broken.run(
          "viscous-shock-tube",
          Stream.concat(Stream.of(settings), Stream.of(leg, "--ranks=3")).toArray(String[]::new));
    }
    assertEquals(whole.hash(), broken.hash());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aVanishingViscosityLeavesEulersShock(int degree) {
    Trial tube = Trial.of("sod", "mesh.cells=64").degree(degree);
    assertEquals(1, tube.with(VISCOUS, "equation.viscosity=1e-8").l2("rho") / tube.l2("rho"), 0.01);
  }

  /** Stokes' first problem: a wall that starts to move drags an error function after it. */
  @Test
  void theLimiterLeavesAResolvedLayerAlone() {
    Trial wall = Trial.of("couette", "time.steady=false", "time.end=0.02", "mesh.cells=[2,12]");
    Discretisation awake = wall.start();
    awake.solver().resume(Map.of("time", 0.0, "steps", 0.0, "seen_front", 1.0));
    Trial.finish(awake, () -> {});
    assertEquals(velocity(wall.with("scheme.residual=galerkin").finish()), velocity(awake), 0.01);
  }

  /** Were the wake taken for sound, the exit's pressure would be off by ρcΔu = 0.07. */
  @ParameterizedTest
  @CsvSource({"farfield, true", "farfield, false", "outflow, false"})
  void aWakeLeavesAtTheOuterPressure(String type, boolean steady) {
    String[] settings = {"time.steady=" + steady, "boundary.right.type=" + type};
    double[] range = Trial.problem("wake", settings).solve().range().get("p");
    assertEquals(1, range[0], 0.004);
    assertEquals(1, range[1], 0.004);
  }

  @Test
  void aClosedRunMayGoOnWithAnOpenBoundary() {
    Results closed =
        Results.in(directory).run("viscous-shock-tube", "mesh.cells=4", "time.end=0.01");
    Results open =
        Results.in(directory)
            .run(
                "viscous-shock-tube",
                "mesh.cells=4",
                "time.end=0.4",
                "boundary.right.type=outflow",
                "--restart=" + closed.files("checkpoint-").getLast());
    assertTrue(open.number("totals/final/0") < 0.99 * closed.number("totals/final/0"));
  }

  @ParameterizedTest
  @CsvSource({
    "boundary.top.v=70, across itself",
    "boundary.top.temperature=-x, positive temperature",
    "equation.viscosity=-1, zero or more",
    "equation.viscosity=300-temperature-1, negative diffusivity"
  })
  void badDataAreRefused(String setting, String fragment) {
    Results.in(directory).attempt("run", "couette", setting).failed(2, fragment);
  }

  @Test
  @Tag("slow")
  void aFlatPlateHasBlasiusFriction() {
    for (double[] row : profile(Results.in(directory).run("flat-plate"), "plate", "cf")) {
      if (row[0] > 0.2 && row[0] < 0.9) {
        assertEquals(1, row[3] * Math.sqrt(1e6 * row[0]) / 0.664115, 0.02);
      }
    }
  }

  @Test
  @Tag("slow")
  void aCylinderShedsAtItsStrouhalNumber() {
    Results run = Results.in(directory).run("cylinder");
    double[] time = run.column("forces.csv", "time");
    double[] lift = run.column("forces.csv", "cylinder.lift");
    int[] rising =
        IntStream.range(1, lift.length).filter(k -> lift[k - 1] < 0 && lift[k] >= 0).toArray();
    int first = rising[rising.length - 5];
    int last = rising[rising.length - 1];
    assertEquals(0.165, 4 / (0.2 * (time[last] - time[first])), 0.0033);
    assertEquals(
        1.34,
        Arrays.stream(run.column("forces.csv", "cylinder.drag"), first, last)
            .average()
            .orElseThrow(),
        0.04);
  }

  @Test
  @Tag("slow")
  void anAerofoilHasItsDrag() {
    Trial aerofoil =
        Trial.of(
                "naca",
                VISCOUS,
                "equation.viscosity=gamma*speed/5000",
                "define.alpha=0",
                "boundary.airfoil.type=no-slip",
                "mesh.refine=1")
            .degree(3);
    assertEquals(0.0556, aerofoil.solve().forces().get("airfoil.drag"), 0.000556);
  }

  @Test
  @Tag("slow")
  void daruAndTenaudsVortexHasItsHeight() {
    Results run = Results.in(directory).run("viscous-shock-tube");
    double height = 0.1;
    while (run.at("rho", 0.81, height) < 85) {
      height += 0.001;
    }
    assertEquals(0.1665, height, 0.008);
  }

  private static double velocity(Discretisation part) {
    return new Probes(
            part.space(), part.equation(), Extras.NONE, Map.of("point", new double[] {0, 0.9}))
        .measure(part.solver().solution(), 0)[1];
  }

  private static List<double[]> profile(Results run, String boundary, String fields) {
    return Outcome.of("sample", run.directory(), "--boundary=" + boundary, "--field=" + fields)
        .succeeded()
        .out()
        .lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
