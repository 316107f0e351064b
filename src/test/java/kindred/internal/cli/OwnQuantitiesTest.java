package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A case's helpers and a gas's derived quantities, wherever results show a variable. */
class OwnQuantitiesTest {
  @TempDir Path directory;

  /** A shear flow, just after the start. The helper called mach must not hide the Mach number. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aGasShowsItsTemperatureEntropyTotalPressureAndVorticity(int degree) {
    Results run =
        Results.in(directory)
            .run(
                "src/test/resources/problems/tube.toml",
                "equation.gas_constant=0.5",
                "mesh.rectangle=[0, 1, 0, 1]",
                "mesh.cells=24",
                "initial.u=0.5*y",
                "initial.v=0.25",
                "time.end=1e-9",
                "scheme.degree=" + degree,
                "define.mach=99",
                "define.later=x + 1e9*t + vorticity*rho",
                "output.fields=[temperature, entropy, total_pressure, vorticity, later, mach]",
                "probes.a=[0.5, 0.5]",
                "exact.vorticity=-0.5",
                "exact.later=x + 0.3");
    Map<String, Double> expected =
        Map.of(
            "temperature",
            1 / 0.7,
            "entropy",
            Math.pow(1.4, -1.4),
            "total_pressure",
            Math.pow(1 + 0.2 * 0.125, 3.5),
            "vorticity",
            -0.5,
            "later",
            0.8,
            "mach",
            Math.sqrt(0.125));
    expected.forEach(
        (name, value) -> {
          assertEquals(value, run.at(name, 0.5, 0.5), 1e-5, name);
          assertEquals(value, run.column("probes.csv", "a." + name)[1], 1e-5, name);
        });
    assertEquals(1.3, run.number("range/later/1"), 1e-5);
    assertEquals(0, run.number("errors/vorticity/linf"), 1e-5);
    assertEquals(0, run.number("errors/later/linf"), 1e-5);
  }

  @Test
  void aTypedInGasShowsItsPressure() {
    Results run =
        Results.in(directory)
            .run(
                "src/test/resources/laws/sod.toml",
                "mesh.cells=64",
                "define.twice=2*p",
                "output.fields=[p, twice]");
    assertEquals(0.30313, run.at("p", 0.65, 0), 0.005);
    assertEquals(2 * run.number("range/p/1"), run.number("range/twice/1"), 1e-14);
  }

  @Test
  void aNameThatIsNotKnownIsRefusedWithThoseThatAre() {
    Outcome.ofCase("check", "burgers", List.of("define.square=u^2", "output.fields=[temperature]"))
        .failed(2, "output.fields", "square");
  }

  /** The exterior has risen with the rain by then, and a restart must not start it afresh. */
  @Test
  void anOpenEndContinuesAcrossARestart() {
    String channel = "src/test/resources/problems/channel.toml";
    String[] rain = {
      "boundary.default.type=outflow", "source.h=1e-4*x*(1 + sin(t))", "time.end=20"
    };
    Results broken = Results.in(directory);
    broken.attempt(
        "run",
        channel,
        Stream.concat(Stream.of(rain), Stream.of("time.max_steps=17")).toArray(String[]::new));
    broken.run(
        channel,
        Stream.concat(Stream.of(rain), Stream.of("--restart=auto", "--ranks=3"))
            .toArray(String[]::new));
    assertEquals(Results.in(directory).run(channel, rain).hash(), broken.hash());
  }
}
