package kindred.tuning;

import static kindred.tuning.Finding.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.time.Trial;

/** Fits each weight of the jumps, with the others as they stand, to the error on smooth flow. */
final class ThetaFit {
  /** The scan doubles and halves the present weight this many times. */
  private static final int OCTAVES = 3;

  /**
   * A smooth case, and the variable whose L2 error counts.
   *
   * @param step half the automatic one. Theta shortens that, and a change in the error of the step
   *     must not be taken for one in the error of the jumps.
   */
  private record Smooth(Trial trial, String variable, double step) {}

  private final Setting setting;
  private final List<Smooth> cases = new ArrayList<>();

  ThetaFit(Setting setting) {
    this.setting = setting;
    if (setting.dimension() == 1) {
      add(Trial.of("isentropic", "time.end=0.2"), "rho");
      add(Trial.of("transport", "time.end=1"), "u");
    } else if (setting.quick()) {
      add(Trial.of("moving-vortex", "mesh.file=builtin:square-1.msh"), "rho");
    } else {
      add(Trial.of("moving-vortex"), "rho");
      add(Trial.of("vortex"), "rho");
    }
  }

  List<Finding> fit() {
    return IntStream.range(0, setting.present().theta().size()).mapToObj(this::scan).toList();
  }

  private void add(Trial trial, String variable) {
    Trial unlimited = trial.with("scheme.residual=galerkin").degree(setting.degree());
    cases.add(new Smooth(unlimited, variable, automaticStep(unlimited) / 2));
  }

  private Finding scan(int order) {
    double present = setting.present().theta().get(order);
    List<Double> errors = new ArrayList<>();
    for (int octave = -OCTAVES; octave <= OCTAVES; octave++) {
      List<Double> theta = new ArrayList<>(setting.present().theta());
      theta.set(order, Math.scalb(present, octave));
      errors.add(error(theta));
    }
    double least = Collections.min(errors);
    int best = errors.indexOf(least) - OCTAVES;
    String evidence =
        "the present error is " + number(errors.get(OCTAVES) / least) + " times the least";
    return new Finding(
        "theta " + (order + 1),
        present,
        Math.scalb(present, best),
        evidence + (Math.abs(best) == OCTAVES ? ", which lies at the end of the scan" : ""));
  }

  /** The geometric mean over the cases. */
  private double error(List<Double> theta) {
    double logarithms = 0;
    for (Smooth smooth : cases) {
      Trial trial = smooth.trial.with("scheme.theta=" + theta);
      double step = Math.min(smooth.step, automaticStep(trial));
      logarithms += Math.log(trial.with("time.step=" + step).l2(smooth.variable));
    }
    return Math.exp(logarithms / cases.size());
  }

  private static double automaticStep(Trial trial) {
    return trial.start().solver().parameters().step();
  }
}
