package kindred.internal.residual;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import kindred.internal.failure.Failure;
import kindred.internal.output.Probes;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Non-conservative terms, and coefficients that depend on the place. */
class NonconservativeTest {
  /** A bubble in a uniform stream, which it leaves through a corner. */
  private static Trial bubble(int degree) {
    return Trial.of(
            "shock-bubble",
            "mesh.rectangle=[-1, 1, -1, 1]",
            "mesh.cells=8",
            "define.shocked=0",
            "define.u0=1",
            "initial.n=0.5*rho0",
            "initial.E=G0 + 0.625*rho0",
            "boundary.default.type=outflow",
            "output.fields=[p, u]",
            "time.end=0.8")
        .degree(degree);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anInterfaceKeepsPressureAndVelocityUniform(int degree) {
    Summary run = bubble(degree).solve();
    assertArrayEquals(new double[] {1, 1}, run.range().get("p"), 1e-10);
    assertArrayEquals(new double[] {1, 1}, run.range().get("u"), 1e-10);
    assertEquals(run.stateHash(), bubble(degree).solve(3).stateHash());
  }

  @Test
  void aShockKeepsOneGasTheSame() {
    Summary run =
        Trial.of("shock-bubble", "mesh.cells=[16, 4]", "define.G0=2.5", "time.end=1").solve();
    assertArrayEquals(new double[] {2.5, 2.5}, run.range().get("G"), 1e-12);
  }

  /** With a = 1/(2 + cos x), the quantity 2x + sin x − t is constant along the flow. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aVaryingSpeedKeepsTheOrder(int degree) {
    Trial trial =
        Trial.of(
                "layered-acoustics",
                "equation.nonconservative=[\"ddx(p)/(2 + cos(x))\", \"0\"]",
                "mesh.interval=[0, 3]",
                "define.incident=sin(2*x + sin(x) - t)",
                "exact.p=incident",
                "exact.u=incident",
                "boundary.default.type=inflow",
                "boundary.default.from=exact")
            .degree(degree);
    double order =
        Trial.order(trial.with("mesh.cells=20").l2("p"), trial.with("mesh.cells=40").l2("p"));
    assertTrue(order > degree + 0.7, "order " + order);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aJumpInTheMediumReflectsAndTransmitsTheRightShares(int degree) {
    Discretisation primitive =
        Trial.of("layered-acoustics", "mesh.cells=400").degree(degree).finish();
    assertEquals(1.0 / 3, Trial.at(primitive, -0.5), 0.005);
    assertEquals(4.0 / 3, Trial.at(primitive, 0.25), 0.015);
    Discretisation conserved = Trial.problem("layers", "mesh.cells=400").degree(degree).finish();
    assertEquals(0.6, Trial.at(conserved, -0.5), 0.012);
    assertEquals(0.4, Trial.at(conserved, 0.5), 0.005);
  }

  @Test
  void aRigidWallReflectsSoundThatHasNoFlux() {
    Trial echo =
        Trial.of(
            "layered-acoustics",
            "define.density=1",
            "equation.momentum=[u]",
            "boundary.default.type=wall",
            "time.end=2");
    assertEquals(1, Trial.at(echo.finish(), 0.5), 1e-3);
  }

  @Test
  void aRotationKeepsTheRangeOfItsData() {
    Summary run =
        Trial.of("rotation", "mesh.cells=24", "define.cone=0", "define.hump=0", "time.end=1")
            .solve();
    assertTrue(run.range().get("u")[0] > -1e-9 && run.range().get("u")[1] < 1 + 1e-9);
  }

  @Test
  @Tag("slow")
  void waterAndAirFindTheirStarState() {
    Discretisation end = Trial.of("water-air").finish();
    Probes probes =
        new Probes(
            end.space(),
            end.equation(),
            end.setup().requests().fields(),
            Map.of("star", new double[] {0.75}));
    double[] star = probes.measure(end.solver().solution(), 0);
    assertEquals(1, star[star.length - 2] / 482.610, 0.02);
    assertEquals(1, star[star.length - 1] / 1.419048e7, 0.02);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "equation.nonconservative=[\"ddx(u)^2\", \"0\"]; one ddx() or ddy() as a factor",
        "equation.nonconservative=[\"ddx(u) + p\", \"0\"]; into [source]",
        "equation.nonconservative=[\"ddx(ddx(u))\", \"0\"]; inside another",
        "equation.nonconservative=[\"ddy(u)\", \"0\"]; on an interval",
        "equation.nonconservative=[\"ddx(u)\"]; one formula for each",
        "source.p=ddx(u); only in equation.nonconservative",
        "kinetic.epsilon=0.1; no kinetic model",
        "scheme.residual=psi; non-conservative"
      })
  void whatCannotWorkIsRefusedByName(String setting, String complaint) {
    String message =
        assertThrows(Failure.class, Trial.of("layered-acoustics", setting)::solve).getMessage();
    assertTrue(message.contains(complaint), message);
  }
}
