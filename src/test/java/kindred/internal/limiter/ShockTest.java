package kindred.internal.limiter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Discontinuous solutions, against exact ones. */
class ShockTest {
  /** The L1 errors are those of a separate implementation of each scheme. */
  @ParameterizedTest
  @CsvSource({
    "auto, sod, 64, 8.27e-3, 4.96e-3, 3.75e-3",
    "auto, sod, 256, 2.26e-3, 1.34e-3, 9.94e-4",
    "auto, 123, 256, 5.62e-3, 3.49e-3, 3.04e-3",
    "auto, leblanc, 256, 3.00e-2, 1.85e-2, 1.67e-2",
    "psi, sod, 64, 1.71e-2, 1.20e-2, 1.04e-2",
    "psi, 123, 256, 1.27e-2, 7.9e-3, 7.0e-3",
    "psi, leblanc, 256, 5.93e-2, 5.46e-2, 3.75e-2"
  })
  void tubes(String residual, String name, int cells, double b1, double b2, double b3) {
    double[] known = {b1, b2, b3};
    Trial tube = Trial.of(name, "scheme.residual=" + residual, "mesh.cells=" + cells);
    for (int degree = 1; degree <= 3; degree++) {
      // That implementation samples the data, which at degree 1 moves this jump to its cell's
      // middle.
      Trial same =
          name.equals("leblanc") && degree == 1
              ? tube.with(
                  "define.left=x < 85.5*9/256",
                  "initial.rho=if(left, 1, 1e-3)",
                  "initial.p=if(left, 0.2/3, 2e-10/3)")
              : tube;
      double error = same.degree(degree).solve().errors().get("rho").l1();
      assertTrue(error <= 1.15 * known[degree - 1], "degree " + degree + ": " + error);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void sodHardlyOscillates(int degree) {
    double[] density = Trial.profile(Trial.of("sod").degree(degree).finish(), 4000);
    double variation = 0;
    for (int k = 1; k < density.length; k++) {
      variation += Math.abs(density[k] - density[k - 1]);
    }
    assertEquals(0.875, variation, 0.03 * 0.875);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void scalarLawsKeepTheirBounds(int degree) {
    Trial box = Trial.of("transport", "initial.u=if(abs(x - 0.4) < 0.2, 1, 0)", "time.end=0.5");
    Trial steps = Trial.of("burgers", "initial.u=if(x < 0.3, 1, 0)", "time.end=0.3");
    for (Trial trial : List.of(box, box.epsilon(1e-9), steps, steps.epsilon(1e-9))) {
      double[] range = trial.degree(degree).solve().range().get("u");
      assertTrue(range[0] > -1e-9 && range[1] < 1 + 1e-9, trial + ": " + range[0] + " " + range[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.01})
  void sodConvergesToTheKineticModel(double epsilon) {
    double[] fine = kineticSod(epsilon);
    for (int degree = 1; degree <= 3; degree++) {
      double[] errors = new double[2];
      for (int level = 0; level < 2; level++) {
        Trial tube = Trial.of("sod", "kinetic.lambda=2.5", "mesh.cells=" + (level == 0 ? 32 : 128));
        double[] density =
            Trial.profile(tube.degree(degree).epsilon(epsilon).finish(), fine.length);
        for (int k = 0; k < fine.length; k++) {
          errors[level] += Math.abs(density[k] - fine[k]) / fine.length;
        }
      }
      assertTrue(errors[1] < errors[0] / 2 && errors[1] < 5e-3, errors[0] + " " + errors[1]);
    }
  }

  /** The gas ahead has a sound speed of 1, so the shock moves at 10. */
  @Test
  void theIncidentShockOfTheDoubleMachReflectionIsInPlace() {
    Discretisation end = Trial.of("dmr", "mesh.file=builtin:dmr-coarse.msh").finish();
    double cell = 0.095;
    assertEquals(8, Trial.at(end, 2 - cell, 2.1), 1);
    assertEquals(1.4, Trial.at(end, 2 + cell, 2.1), 1);
  }

  /** The density at the end, from shifting f- and f+ by one cell between relaxations. */
  private static double[] kineticSod(double epsilon) {
    int cells = 4000;
    int steps = 1600;
    double decay = Math.exp(-0.16 / steps / epsilon);
    double[][] left = new double[cells + steps][];
    double[][] right = new double[cells + steps][];
    for (int k = 0; k < cells + steps; k++) {
      left[k] = maxwellian(k < cells / 2 ? 1 : 0.125, 0, k < cells / 2 ? 2.5 : 0.25, -1);
      boolean high = k - steps < cells / 2;
      right[k] = maxwellian(high ? 1 : 0.125, 0, high ? 2.5 : 0.25, 1);
    }
    double[] density = new double[cells];
    for (int step = 1; step <= steps; step++) {
      for (int k = 0; k < cells; k++) {
        double[] minus = left[k + step];
        double[] plus = right[k + steps - step];
        density[k] = minus[0] + plus[0];
        double[] target = maxwellian(density[k], minus[1] + plus[1], minus[2] + plus[2], 1);
        for (int c = 0; c < 3; c++) {
          double change = (1 - decay) * (target[c] - plus[c]);
          plus[c] += change;
          minus[c] -= change;
        }
      }
    }
    return density;
  }

  private static double[] maxwellian(double rho, double m, double energy, int sign) {
    double p = 0.4 * (energy - m * m / rho / 2);
    double weight = sign / 2.5;
    return new double[] {
      (rho + weight * m) / 2,
      (m + weight * (m * m / rho + p)) / 2,
      (energy + weight * (energy + p) * m / rho) / 2
    };
  }
}
