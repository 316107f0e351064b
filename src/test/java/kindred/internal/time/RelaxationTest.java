package kindred.internal.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.space.Field;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scheme preserves the asymptotic limit, and its order, for every epsilon. */
class RelaxationTest {
  private static final double[] EPSILONS = {1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12, 0};
  private static final double LAMBDA = 3;
  private static final double END = 0.1;

  /** Velocities over lambda, and the Maxwellians' shares of u, of advection at (1, 0.5). */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Model(double[][] velocities, double[] shares) {
    static final Model LINE =
        new Model(new double[][] {{-1, 0}, {1, 0}}, new double[] {1.0 / 3, 2.0 / 3});
    static final Model DIAGONAL =
        new Model(new double[][] {{-1, 0}, {0, -1}, {1, 1}}, new double[] {1.0 / 6, 1.0 / 3, 0.5});
    static final Model ORTHOGONAL =
        new Model(
            new double[][] {{-1, 0}, {0, -1}, {1, 0}, {0, 1}},
            new double[] {1.0 / 12, 1.0 / 6, 5.0 / 12, 1.0 / 3});

    /**
     * The exact u at the end, from u = sin 2 pi (x + y) and f - M(u) = off (1, -1, 0, 0) u. The
     * sines and cosines in each f obey linear equations, solved by a matrix exponential.
     */
    String exact(double epsilon, double off) {
      int size = shares.length;
      SimpleMatrix rates = new SimpleMatrix(2 * size, 2 * size);
      SimpleMatrix start = new SimpleMatrix(2 * size, 1);
      for (int n = 0; n < size; n++) {
        double frequency = 2 * Math.PI * LAMBDA * (velocities[n][0] + velocities[n][1]);
        rates.set(n, size + n, frequency);
        rates.set(size + n, n, -frequency);
        for (int m = 0; m < size; m++) {
          rates.set(n, m, (shares[n] - (m == n ? 1 : 0)) / epsilon);
          rates.set(size + n, size + m, rates.get(n, m));
        }
        start.set(n, shares[n] + (n == 0 ? off : n == 1 ? -off : 0));
      }
      SimpleMatrix end = exponential(rates.scale(END)).mult(start);
      return "(%s)*sin(2*pi*(x + y)) + (%s)*cos(2*pi*(x + y))"
          .formatted(end.rows(0, size).elementSum(), end.rows(size, 2 * size).elementSum());
    }

    /** Scaling and squaring, on the difference from the identity so as to keep its digits. */
    private static SimpleMatrix exponential(SimpleMatrix matrix) {
      int squarings = 20 + Math.getExponent(matrix.normF());
      SimpleMatrix small = matrix.scale(Math.scalb(1.0, -squarings));
      SimpleMatrix change = small.plus(0.5, small.mult(small));
      for (int k = 0; k < squarings; k++) {
        change = change.mult(change).plus(2, change);
      }
      return change.plus(SimpleMatrix.identity(matrix.getNumRows()));
    }
  }

  private static void assertOrder(double least, Trial wave, Model model, double epsilon) {
    for (double off : new double[] {0, 0.2}) {
      String zeros = ", 0".repeat(model.shares.length - 2);
      Trial trial =
          wave.epsilon(epsilon)
              .with(
                  "define.pulse=sin(2*pi*(x + y))",
                  "define.off=" + off,
                  "initial.off_equilibrium.u=['off*pulse', '-off*pulse'" + zeros + "]",
                  "exact.u=" + model.exact(epsilon, off),
                  "kinetic.lambda=" + LAMBDA,
                  "time.end=" + END);
      double order = Trial.order(trial.l2("u"), trial.with("mesh.refine=1").l2("u"));
      assertTrue(order >= least, "epsilon " + epsilon + ", off by " + off + ": order " + order);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theOrderHoldsForEveryEpsilon(int degree) {
    for (double epsilon : new double[] {1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6}) {
      Trial wave = Trial.of("transport").degree(degree);
      assertOrder(degree + 0.8, wave, Model.LINE, epsilon);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"diagonal", "orthogonal"})
  void theOrderHoldsOnTriangles(String model) {
    Trial wave =
        Trial.of(
            "transport",
            "equation.velocity=[1, 0.5]",
            "mesh.rectangle=[0, 1, 0, 1]",
            "mesh.cells=10",
            "mesh.periodic=[x, y]",
            "kinetic.model=" + model);
    for (int degree = 1; degree <= 3; degree++) {
      for (double epsilon : new double[] {1, 1e-2, 1e-5}) {
        Model exact = model.equals("diagonal") ? Model.DIAGONAL : Model.ORTHOGONAL;
        assertOrder(degree + 0.5, wave.degree(degree), exact, epsilon);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void oneStepServesEveryEpsilon(int degree) {
    Trial pulse = Trial.of("transport", "kinetic.lambda=1.5", "time.end=2").degree(degree);
    Summary free = pulse.epsilon(1).solve();
    for (double epsilon : EPSILONS) {
      Trial trial = pulse.with("scheme.residual=galerkin").epsilon(epsilon);
      Summary run =
          (epsilon > 0 ? trial : trial.with("time.step=" + free.parameters().step())).solve();
      assertEquals(free.steps(), run.steps());
      assertTrue(run.range().get("u")[0] > -0.05 && run.range().get("u")[1] < 1.01);
    }
  }

  /** To first order, f - M(u) is epsilon (lambda^2 - 1) / (2 lambda) times the slope of u. */
  @Test
  void theDistanceFromEquilibriumFollowsEpsilon() {
    double steepest = Math.sqrt(160 / Math.E);
    for (double epsilon : new double[] {1e-4, 1e-6, 1e-9, 1e-12}) {
      Discretisation end =
          Trial.of("transport", "kinetic.lambda=2", "mesh.cells=128").epsilon(epsilon).finish();
      Field off = end.solver().offEquilibrium().getFirst();
      double largest = 0;
      for (int node = 0; node < end.space().nodeCount(); node++) {
        largest = Math.max(largest, Math.abs(off.values()[off.at(node)]));
      }
      assertEquals(0.75 * steepest, largest / epsilon, 0.02 * steepest);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aTinyEpsilonConvergesToTheRelaxedLimit(int degree) {
    for (Trial trial :
        List.of(Trial.of("isentropic", "mesh.cells=32"), Trial.of("vortex", "time.end=0.3"))) {
      Trial stiff = trial.degree(degree).epsilon(1e-9);
      double fine = stiff.with("mesh.refine=1").l2("rho");
      assertTrue(Trial.order(stiff.l2("rho"), fine) >= degree + 0.5, trial.name());
      assertEquals(1, fine / trial.degree(degree).with("mesh.refine=1").l2("rho"), 0.5);
    }
  }
}
