package kindred.internal.residual;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import kindred.internal.simulation.Discretisation;
import kindred.internal.solver.SemiDiscretisation;
import kindred.internal.space.Block;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;
import kindred.internal.time.SchemeChoices;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each term of the operator alone, and the mass operator, against integrals that are known. */
class SpatialOperatorTest {
  /** Advection at (2, −1) on graded triangles, against data that equal the state. */
  private record Bench(SemiDiscretisation space, StateSpace states, FrozenState frozen) {
    static Bench of(int degree, String u, String... settings) {
      Discretisation part =
          Trial.problem(
                  "manufactured-flux",
                  "equation.flux_x=['2*u']",
                  "equation.flux_y=['-u']",
                  Trial.GRADED,
                  "mesh.periodic=[]",
                  "boundary.default.type=inflow",
                  "boundary.default.u=" + u)
              .with(settings)
              .degree(degree)
              .start();
      SemiDiscretisation space =
          SemiDiscretisation.of(
              part.space(),
              part.setup().problem(),
              new SchemeChoices(part.given().scheme(), 2, degree));
      StateSpace states = space.states();
      FrozenState frozen = new FrozenState(states, states.newField(), states.newField(), false);
      frozen.freeze(0, 3, 3, new double[0]);
      return new Bench(space, states, frozen);
    }

    double[] field(DoubleBinaryOperator function) {
      double[][] positions = NodeNumbers.positions(states);
      double[] field = states.newField();
      for (int node = 0; node < positions[0].length; node++) {
        field[states.lanes().at(node)] =
            function.applyAsDouble(positions[0][node], positions[1][node]);
      }
      return field;
    }

    /** The rates, tested with a function of the space. */
    double tested(double[] rates, DoubleBinaryOperator test) {
      double[] weights = field(test);
      return IntStream.range(0, rates.length).mapToDouble(at -> weights[at] * rates[at]).sum();
    }

    double area() {
      return Arrays.stream(states.space().geometry().volumes()).sum();
    }

    double[] slope(double time, double[] u) {
      Rates rates = new Rates(states, states.newFields(1));
      space.operator().apply(time, new double[][] {u}, frozen, rates);
      double[] slope = states.newField();
      new ChebyshevSweeps(space.mass()).solve(rates.atNodes[0], slope, 400);
      return slope;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theSlopeOfAPolynomialIsExact(int degree) {
    Bench bench = Bench.of(degree, "(1 + x + 3*y)^" + degree);
    // u_t = −(2, −1)·∇u
    assertArrayEquals(
        bench.field((x, y) -> degree * Math.pow(1 + x + 3 * y, degree - 1)),
        bench.slope(0, bench.field((x, y) -> Math.pow(1 + x + 3 * y, degree))),
        1e-8);
  }

  @Test
  void aFluxMayReadPositionAndTime() {
    Bench bench = Bench.of(3, "x + y", "equation.flux_x=['t*x*y*u']", "equation.flux_y=['-x*u']");

    assertArrayEquals(
        bench.field((x, y) -> x - 0.5 * y * (2 * x + y)),
        bench.slope(0.5, bench.field((x, y) -> x + y)),
        1e-8);
  }

  /** For u = 1, ∫ ∇φ·a u is a·∇φ times the area. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void transportIsTheWeakDerivativeOfTheFlux(int degree) {
    Bench bench = Bench.of(degree, "1");
    TransportTerm term = new TransportTerm(bench.states, bench.space.law(), false, null);
    double[] u = bench.field((_, _) -> 1);
    double[] rates = bench.states.newField();
    for (Block block : bench.states.assembly().walk()) {
      term.add(block, 0, u, bench.frozen, rates);
    }
    assertEquals(0, bench.tested(rates, (_, _) -> 1), 1e-13);
    assertEquals(2 * bench.area(), bench.tested(rates, (x, _) -> x), 1e-13);
    assertEquals(-bench.area(), bench.tested(rates, (_, y) -> y), 1e-13);
  }

  /** By Gauss' theorem, −∮ a·n x is −2 times the area. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theBoundaryTermIsWhatFlowsIn(int degree) {
    Bench bench = Bench.of(degree, "x");
    BoundaryTerm term = bench.space.operator().boundary();
    Rates rates = new Rates(bench.states, bench.states.newFields(1));
    term.findFluxes(0, new double[][] {bench.field((x, _) -> x)}, bench.frozen, rates);
    term.add(
        bench.states.assembly().walk().iterator().next(),
        rates.boundaryFluxes[0],
        rates.atNodes[0]);
    assertEquals(-2 * bench.area(), bench.tested(rates.atNodes[0], (_, _) -> 1), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thePenaltyDampsAKinkAndSparesAPolynomial(int degree) {
    Bench bench = Bench.of(degree, "1");
    JumpPenalty term = bench.space.operator().penalty();
    double[] rates = bench.states.newField();
    term.apply(bench.field((x, y) -> Math.pow(x - y, degree)), 1, rates);
    assertArrayEquals(bench.states.newField(), rates, 1e-13);
    DoubleBinaryOperator kink = (x, _) -> Math.abs(x - 0.5);
    term.apply(bench.field(kink), 1, rates);
    assertTrue(bench.tested(rates, kink) < -1e-9);
    assertEquals(0, bench.tested(rates, (x, y) -> 1 + x - y), 1e-14);
  }

  /** The look-ahead for a source must leave alone the speeds that scale the viscosity. */
  @ParameterizedTest
  @ValueSource(strings = {"lxf", "psi", "galerkin"})
  void aStrongSourceDoesNotDisturbTheViscosity(String residual) {
    Trial cooling =
        Trial.of(
            "isentropic",
            "equation.gamma=1.4",
            "initial.rho=1 + 0.1*sin(pi*x)",
            "initial.p=1",
            "source.E=-1200*(p - 0.1)/0.4",
            "scheme.residual=" + residual,
            "mesh.cells=16",
            "time.step=0.001",
            "time.end=0.01");
    double expected = 0.1 + 0.9 * Math.exp(-12);
    assertArrayEquals(
        new double[] {expected, expected}, cooling.degree(1).solve().range().get("p"), 1e-5);
  }
}
