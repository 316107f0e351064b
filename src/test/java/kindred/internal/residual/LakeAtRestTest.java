package kindred.internal.residual;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The balance of pressure and slope. */
class LakeAtRestTest {
  private static final String BOTH = "kindred.internal.residual.Water#dimensionsAndDegrees";

  private static final List<String> BEDS =
      List.of(
          "0.3*exp(-8*(x^2 + y^2))",
          "0.3*abs(x + 0.2*y)",
          "if(x + 0.3*y > 0.1, 0.3, 0)",
          "0.8*exp(-8*(x^2 + y^2))",
          "if(x^2 + y^2 < 0.1, 0.8, 0)");

  private static void assertRests(Trial trial, int steps) {
    Discretisation part = trial.start();
    double[] depths = Water.coefficients(part, 0);
    for (int step = 0; step < steps; step++) {
      part.solver().step(1000);
    }
    assertArrayEquals(depths, Water.coefficients(part, 0), 1e-12, trial.toString());
    for (int c = 1; c < part.equation().components(); c++) {
      assertArrayEquals(
          new double[depths.length], Water.coefficients(part, c), 1e-12, trial.toString());
    }
  }

  @ParameterizedTest
  @MethodSource(BOTH)
  void nothingMovesOverAnyBed(int dimension, int degree) {
    BEDS.forEach(
        bed ->
            assertRests(
                Water.lake(dimension, degree).with("define.z=" + bed), dimension == 1 ? 1000 : 20));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("slow")
  void norInAThousandStepsOnTriangles(int degree) {
    BEDS.forEach(bed -> assertRests(Water.lake(2, degree).with("define.z=" + bed), 1000));
  }

  @ParameterizedTest
  @MethodSource(BOTH)
  void norWhereABeachCrossesAnOpenBoundary(int dimension, int degree) {
    Trial beach = Water.lake(dimension, degree).with("define.z=x", "define.surface=0.43");
    assertRests(beach.with("boundary.default.type=outflow"), 10);
    assertRests(beach.with("boundary.default.type=outlet", "boundary.default.level=surface"), 10);
    assertRests(beach.with("boundary.default.type=farfield", "boundary.default.from=initial"), 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void norInATypedSystem(int degree) {
    assertRests(Trial.problem("typed-lake").degree(degree), 1000);
  }

  /** Until it meets the bed, the ripple is d'Alembert's; and at no time is there noise above it. */
  @ParameterizedTest
  @MethodSource(BOTH)
  void aRippleTravelsCleanly(int dimension, int degree) {
    Trial ripple =
        Water.lake(dimension, degree)
            .with(
                "define.z=if(x > 0.6, 0.8, 0)",
                "initial.level=surface + 1e-6*exp(-30*x^2)",
                "time.end=0.1",
                dimension == 1
                    ? "mesh.cells=100"
                    : "mesh.refine=" + (degree == 1 ? 3 : degree == 2 ? 2 : 1));
    Discretisation part = ripple.finish();
    double travelled = 0.1 * Math.sqrt(9.81 * 0.5);
    for (double x = -0.7; x < 0.5; x += 0.05) {
      double exact =
          (Math.exp(-30 * Math.pow(x - travelled, 2)) + Math.exp(-30 * Math.pow(x + travelled, 2)))
              / 2;
      assertEquals(
          exact,
          1e6 * (Trial.at(part, Arrays.copyOf(new double[] {x}, dimension)) - 0.5),
          0.02,
          "x = " + x);
    }
  }
}
