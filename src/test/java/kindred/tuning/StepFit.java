package kindred.tuning;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.element.ReferenceElement;
import kindred.internal.time.Noise;
import kindred.internal.time.StepBounds.Weights;
import kindred.internal.time.Trial;
import kindred.internal.tuning.FittedConstants.Step;

/**
 * Fits the constants of the automatic step. Each is loosened by a factor, with the others as they
 * stand, and bisection finds the largest factor at which noise stays quiet in every experiment.
 */
final class StepFit {
  /** The factors that are searched lie between this and its inverse. */
  private static final double WIDEST = 8;

  /** Multiples of the automatic θ, from jumps that rival transport to jumps that rule the step. */
  private static final List<Integer> STRONG_JUMPS = List.of(4, 20, 300);

  /** What a constant limits, as the weights of the rates when it is loosened by a factor. */
  private enum Limit {
    CFL,
    GRADIENT,
    BOUNDARY,
    REACH,
    DAMPING;

    Weights loosened(double factor) {
      return switch (this) {
        case CFL -> new Weights(1 / factor, 0, 0, 0);
        case GRADIENT -> new Weights(0, 1 / factor, 0, 1);
        case BOUNDARY -> new Weights(0, 1, 1 / factor, 1);
        case REACH -> new Weights(0, 1 / factor, 1 / factor, 1);
        case DAMPING -> new Weights(0, 1, 1, 1 / factor);
      };
    }

    /** A rate falls as the step grows, and the other constants rise. */
    double value(double present, double factor) {
      return this == GRADIENT || this == BOUNDARY ? present / factor : present * factor;
    }
  }

  private final Setting setting;
  private final Step present;

  /** Experiments by their names: those that no wave leaves, and those with boundaries. */
  private final Map<String, Trial> closed = new LinkedHashMap<>();

  private final Map<String, Trial> bounded = new LinkedHashMap<>();

  StepFit(Setting setting) throws IOException {
    this.setting = setting;
    present = setting.present().step();
    if (setting.dimension() == 1) {
      closed.put("periodic interval", Noise.tube("wall").with("mesh.periodic=[x]"));
      List.of("wall", "farfield", "outflow").forEach(kind -> bounded.put(kind, Noise.tube(kind)));
      return;
    }
    addMesh("regular", "mesh.cells=9", "mesh.cells=6");
    addMesh("stretched", Noise.STRETCHED, Noise.STRETCHED);
    if (!setting.quick()) {
      String alternating = Noise.grid(setting.scratch(), 0);
      addMesh("alternating", alternating, alternating);
      addMesh(
          "distorted", Noise.distortedTorus(setting.scratch()), Noise.grid(setting.scratch(), 0.3));
      closed.put("graded torus", Noise.TORUS.with(Noise.gradedTorus(setting.scratch())));
      bounded.put("graded, wall", Noise.STREAM.with(Trial.GRADED, "boundary.default.type=wall"));
      addBoundaries("disk", Trial.DISK);
    }
  }

  List<Finding> transport() {
    return List.of(
        setting.dimension() == 1
            ? fit("cfl", present.cfl(), Limit.CFL, everyExperiment())
            : fit("ratePerGradient", present.ratePerGradient(), Limit.GRADIENT, closed));
  }

  List<Finding> boundary() {
    return setting.dimension() == 1
        ? List.of()
        : List.of(fit("ratePerBoundary", present.ratePerBoundary(), Limit.BOUNDARY, bounded));
  }

  List<Finding> corrections() {
    double ofFive = Step.reach(5, setting.dimension(), setting.degree());
    return List.of(
        reach("REACH_OF_THREE", Step.REACH_OF_THREE, "scheme.corrections=3"),
        reach("REACH_OF_FOUR", Step.REACH_OF_FOUR, "scheme.corrections=4"),
        reach("reach of five corrections", ofFive, "scheme.corrections=5"));
  }

  List<Finding> kinetic() {
    if (setting.dimension() == 1) {
      return List.of();
    }
    Map<String, Trial> trials = new LinkedHashMap<>();
    for (String model : List.of("diagonal", "orthogonal")) {
      for (String epsilon : List.of("1e-9", "1")) {
        String[] kinetic = {"kinetic.model=" + model, "kinetic.epsilon=" + epsilon};
        closed.forEach(
            (name, trial) ->
                trials.put(name + ", " + model + ", ε = " + epsilon, trial.with(kinetic)));
      }
    }
    return List.of(fit("kineticReach", present.kineticReach(), Limit.REACH, trials));
  }

  List<Finding> lumped() {
    int nodes = ReferenceElement.of(setting.dimension(), setting.degree()).size();
    return List.of(
        reach("lumpedReach", present.lumpedReach(), "scheme.mass=lumped"),
        reach("viscousCfl", Step.viscousCfl(nodes), "scheme.residual=lxf"));
  }

  List<Finding> shares() {
    // Two corrections amplify every undamped wave, so the share holds from three on.
    String enough = "scheme.corrections=" + Math.max(3, setting.degree() + 1);
    return List.of(
        reach("SHARE_WITH_SUPG", Step.SHARE_WITH_SUPG, "scheme.residual=supg"),
        reach("SHARE_WITHOUT_JUMPS", Step.SHARE_WITHOUT_JUMPS, "scheme.theta=0", enough));
  }

  List<Finding> damping() {
    Map<String, Trial> trials = new LinkedHashMap<>();
    for (int multiple : STRONG_JUMPS) {
      String strong =
          "scheme.theta=" + setting.present().theta().stream().map(t -> multiple * t).toList();
      closed.forEach(
          (name, trial) -> trials.put(name + ", " + multiple + " θ", trial.with(strong)));
    }
    String lumped = "scheme.mass=lumped";
    return List.of(
        fit("dampingReach", Step.dampingReach(false, setting.degree() == 1), Limit.DAMPING, trials),
        fit("dampingReach, lumped", Step.dampingReach(true, false), Limit.DAMPING, trials, lumped));
  }

  private Finding reach(String name, double value, String... scheme) {
    return fit(name, value, Limit.REACH, closed, scheme);
  }

  /** An experiment that is quiet at the least factor so far cannot lower it, and takes one run. */
  private Finding fit(
      String name, double value, Limit limit, Map<String, Trial> trials, String... scheme) {
    double factor = WIDEST;
    String decisive = null;
    for (Map.Entry<String, Trial> trial : trials.entrySet()) {
      NoiseExperiment experiment =
          new NoiseExperiment(
              trial.getValue().degree(setting.degree()).with(scheme), setting.quick() ? 100 : 500);
      if (experiment.isQuiet(limit.loosened(factor))) {
        continue;
      }
      decisive = trial.getKey();
      factor = largestQuiet(experiment, limit, factor);
      if (factor == 1 / WIDEST) {
        return new Finding(
            name, value, Double.NaN, decisive + ": noise grows at every value tried");
      }
    }
    return decisive == null
        ? new Finding(
            name, value, Double.NaN, "another limit keeps the step stable, at any value tried")
        : new Finding(name, value, limit.value(value, factor), decisive);
  }

  private double largestQuiet(NoiseExperiment experiment, Limit limit, double noisy) {
    double quiet = 1 / WIDEST;
    double resolution = setting.quick() ? 1.04 : 1.01;
    while (noisy > resolution * quiet) {
      double middle = Math.sqrt(quiet * noisy);
      if (experiment.isQuiet(limit.loosened(middle))) {
        quiet = middle;
      } else {
        noisy = middle;
      }
    }
    return quiet;
  }

  private Map<String, Trial> everyExperiment() {
    Map<String, Trial> all = new LinkedHashMap<>(closed);
    all.putAll(bounded);
    return all;
  }

  private void addMesh(String name, String periodic, String square) {
    closed.put(name + " torus", Noise.TORUS.with(periodic));
    addBoundaries(name, square);
  }

  private void addBoundaries(String name, String mesh) {
    for (Noise.Flow flow : Noise.flows()) {
      bounded.put(
          "%s, %s, v = (%s, %s)".formatted(name, flow.boundary(), flow.vx(), flow.vy()),
          flow.through(Noise.STREAM.with(mesh)));
    }
  }
}
