package kindred.internal.boundary;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Noise on a uniform stream must not grow at any kind of boundary, with the limiter off. */
class BoundaryNoiseTest {
  private static final double NOISE = 1e-9;
  private static final Trial STREAM =
      Trial.problem("stream", "scheme.residual=galerkin", "mesh.cells=4");

  /** The Mach number and the angle in degrees: each degree gets its own share of them. */
  static Stream<Arguments> streams() {
    List<Arguments> streams = new ArrayList<>();
    for (double mach : new double[] {0.05, 0.5, 0.95, 1.05, 3}) {
      for (double angle : new double[] {0, 1, 30, 45, 80}) {
        int all = Integer.getInteger("degrees", 1);
        for (int k = 0; k < all; k++) {
          streams.add(Arguments.of(1 + streams.size() % 3, mach, angle));
        }
      }
    }
    return streams.stream();
  }

  /** The run lasts ten crossings of the flow, or forty of sound. */
  private static void assertQuiet(
      Trial trial, double mach, double angle, String variable, double level) {
    Summary run =
        trial
            .with(
                "define.vx=" + mach * Math.cos(Math.toRadians(angle)),
                "define.vy=" + mach * Math.sin(Math.toRadians(angle)))
            .with("time.end=" + Math.min(40, 10 / mach))
            .solve();
    double[] range = run.range().get(variable);
    double growth = Math.max(range[1] - level, level - range[0]) / NOISE;
    assertTrue(growth < 10, trial + " grows " + growth + " times");
  }

  @ParameterizedTest
  @MethodSource("streams")
  void ofAGas(int degree, double mach, double angle) {
    Trial gas = STREAM.degree(degree);
    String outlet = "={type='outlet', p=1}";
    Trial drained = gas.with("boundary.right" + outlet, "boundary.top" + outlet);
    double heating = 1 + 0.2 * mach * mach;
    String reservoir =
        "={type='reservoir', total_pressure=%s, total_temperature=%s, angle=%s}"
            .formatted(Math.pow(heating, 3.5), heating / 1.4, angle);
    Trial fed =
        drained.with(
            "boundary.left" + reservoir,
            angle > 0 ? "boundary.bottom" + reservoir : "boundary.bottom.type=wall");
    for (Trial trial :
        List.of(
            gas,
            gas.with("boundary.default.type=outflow"),
            drained,
            mach < 1 ? fed : gas.epsilon(1e-9))) {
      assertQuiet(trial, mach, angle, "rho", 1.4);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.05", "2, 0.5", "3, 0.95", "1, 1.05", "2, 3"})
  void ofARiver(int degree, double froude) {
    Trial river =
        Trial.problem(
                "channel",
                "equation.gravity=1",
                "mesh.rectangle=[0, 1, 0, 1]",
                "mesh.cells=4",
                "scheme.residual=galerkin")
            .with(
                "define.noise=1e-9*sin(1e5*(x^2 + 3*x*y + 1.7*y + x))",
                "initial.h=1 + noise",
                "initial.u=vx - noise",
                "initial.v=noise")
            .with(
                "boundary.left={type='discharge', q='vx'}", "boundary.right={type='outlet', h=1}");
    assertQuiet(river.degree(degree), froude, 0, "h", 1);
  }
}
