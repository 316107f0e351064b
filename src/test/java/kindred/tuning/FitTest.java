package kindred.tuning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import kindred.internal.limiter.JumpRatio;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Noise;
import kindred.internal.time.StepBounds;
import kindred.internal.time.Trial;
import kindred.internal.tuning.FittedConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  /** The first finding of a quick fit, over the present value. */
  private static double ratio(String part, int dimension, int degree) {
    StringWriter table = new StringWriter();
    String[] arguments = {part, "--quick", "--degree=" + degree, "--dimension=" + dimension};
    assertEquals(0, Fit.command().setOut(new PrintWriter(table)).execute(arguments));
    String row = table.toString().lines().toList().get(2);
    return Double.parseDouble(List.of(row.split("\\|")).get(6));
  }

  /** StabilityTest shows that the automatic step is stable, and that 1.5 times it is not. */
  @Test
  void theFittedRateGivesAStepBetweenAStableAndAnUnstableOne() {
    double ratio = ratio("transport", 2, 1);
    assertTrue(1 / 1.5 < ratio && ratio < 1, "ratio " + ratio);
  }

  @Test
  void thetaAndTheSensorsThresholdAreFoundNearThePresentOnes() {
    assertEquals(1, ratio("sensor", 1, 1), 0.5);
    assertEquals(0, Math.log(ratio("theta", 1, 2)), Math.log(5));
  }

  @Test
  void anUnknownDegreeIsRefused() {
    StringWriter message = new StringWriter();
    assertEquals(2, Fit.command().setErr(new PrintWriter(message)).execute("--degree=4"));
    assertTrue(message.toString().contains("--degree takes 1, 2 or 3"));
  }

  /** Otherwise a fit would vary another step than the solver takes. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme.degree=2",
        "scheme.mass=lumped",
        "scheme.residual=lxf",
        "scheme.theta=1",
        "kinetic.epsilon=1"
      })
  void theBoundsGiveTheAutomaticStep(String choice) {
    for (Trial stream : List.of(Noise.tube("outflow"), Noise.STREAM.with(Noise.STRETCHED))) {
      Trial trial = stream.degree(1).with(choice);
      StepBounds bounds = new StepBounds(trial.with("time.step=1000").start());
      double automatic = trial.start().solver().parameters().step();
      assertEquals(1, bounds.step(new StepBounds.Weights(1, 1, 1, 1)) / automatic, 1e-6);
    }
  }

  /** Until the sensor wakes, the limited and the unlimited run are the same. */
  @Test
  void theJumpRatioCrossesItsThresholdWhenTheSensorWakes() {
    String data = "=if(x <= 0.5, 1, 0.5)";
    Trial tube =
        Trial.of("sod", "initial.rho" + data, "initial.p" + data, "boundary.default.from=initial")
            .degree(1);
    Discretisation limited = tube.start();
    // Data that jump start with the sensor awake, and a resumed state without its flag does not.
    limited.solver().resume(Map.of("time", 0.0, "steps", 0.0));
    Discretisation unlimited = tube.with("scheme.residual=galerkin").start();
    JumpRatio meter = new JumpRatio(unlimited);
    FittedConstants.Sensor fronts = FittedConstants.of(1, 1).sensor();
    boolean front = false;
    for (int step = 0; !front && step < 20; step++) {
      limited.solver().step(1);
      unlimited.solver().step(1);
      // A resting sensor looks at every fourth step.
      front =
          step % 4 == 0
              && (meter.largest(FittedConstants.Sensor.STRONG_OF_SIZE) > fronts.strongFront()
                  || meter.largest(FittedConstants.Sensor.WEAK_OF_SIZE) > fronts.anyFront());
      assertEquals(front ? 1 : 0, limited.solver().storedNumbers().get("seen_front"));
    }
    assertTrue(front && unlimited.solver().steps() > 1);
  }
}
