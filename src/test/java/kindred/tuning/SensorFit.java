package kindred.tuning;

import static kindred.internal.tuning.FittedConstants.Sensor.STRONG_OF_SIZE;
import static kindred.internal.tuning.FittedConstants.Sensor.WEAK_OF_SIZE;
import static kindred.tuning.Finding.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kindred.internal.limiter.JumpRatio;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Trial;
import kindred.internal.tuning.FittedConstants;

/**
 * Fits the sensor's thresholds for a front. Each must lie above the largest jump ratio of a smooth
 * flow on a coarse mesh, and below the least of a true front. The fit is the middle of the gap.
 */
final class SensorFit {
  /** The ratio of a front swings as it crosses elements, so its largest in so many steps counts. */
  private static final int STEPS_OF_FRONT = 20;

  /** The largest jump ratio that a run reaches. */
  private record Roughness(String name, double ratio) {
    @Override
    public String toString() {
      return number(ratio) + " (" + name + ")";
    }
  }

  private final Setting setting;

  SensorFit(Setting setting) {
    this.setting = setting;
  }

  List<Finding> fit() {
    FittedConstants.Sensor present = setting.present().sensor();
    return List.of(
        gap("strongFront", present.strongFront(), STRONG_OF_SIZE, 0.25, 0.5),
        gap("anyFront", present.anyFront(), WEAK_OF_SIZE, 0.8, 0.9));
  }

  /** The fronts are those of Sod's problem, with density and pressure falling from 1 to a level. */
  private Finding gap(String name, double present, double ofSize, double... levels) {
    List<Roughness> fronts = new ArrayList<>();
    for (double level : levels) {
      frontMeshes()
          .forEach(
              (mesh, trial) -> {
                String inside = setting.dimension() == 1 ? "x <= 0.5" : "x^2 + y^2 < 0.25";
                String data = "=if(" + inside + ", 1, " + level + ")";
                Trial front =
                    trial.with(
                        "initial.rho" + data, "initial.p" + data, "boundary.default.from=initial");
                double ratio = largestRatio(front, ofSize, STEPS_OF_FRONT);
                fronts.add(new Roughness("1 to " + level + ", " + mesh, ratio));
              });
    }
    List<Roughness> smooth = new ArrayList<>();
    smoothFlows()
        .forEach(
            (flow, trial) ->
                smooth.add(new Roughness(flow, largestRatio(trial, ofSize, Integer.MAX_VALUE))));
    Roughness below = Collections.max(smooth, Comparator.comparingDouble(Roughness::ratio));
    Roughness above = Collections.min(fronts, Comparator.comparingDouble(Roughness::ratio));
    String evidence = "smooth up to " + below + ", fronts from " + above;
    if (below.ratio >= above.ratio) {
      return new Finding(name, present, Double.NaN, "no gap: " + evidence);
    }
    return new Finding(name, present, (below.ratio + above.ratio) / 2, evidence);
  }

  /** A front that lies on faces is rougher than one that cuts through elements. */
  private Map<String, Trial> frontMeshes() {
    return new TreeMap<>(
        setting.dimension() == 1
            ? Map.of(
                "at a vertex", Trial.of("sod", "mesh.cells=64"),
                "inside a cell", Trial.of("sod", "mesh.cells=64", "mesh.interval=[0.005, 1.005]"))
            : Map.of("on the disk", Trial.of("sod-2d")));
  }

  private Map<String, Trial> smoothFlows() {
    if (setting.dimension() == 1) {
      return new TreeMap<>(
          Map.of(
              "isentropic, 8 cells", Trial.of("isentropic", "mesh.cells=8"),
              "isentropic, 16 cells", Trial.of("isentropic", "mesh.cells=16")));
    }
    Map<String, Trial> flows = new TreeMap<>();
    flows.put("moving-vortex, h = 1", Trial.of("moving-vortex", "mesh.file=builtin:square-1.msh"));
    if (!setting.quick()) {
      flows.put("moving-vortex, h = 0.5", Trial.of("moving-vortex"));
      flows.put("vortex", Trial.of("vortex"));
    }
    return flows;
  }

  /** Over the unlimited steps, which are what a resting sensor sees. */
  private double largestRatio(Trial trial, double ofSize, int mostSteps) {
    Discretisation part = trial.with("scheme.residual=galerkin").degree(setting.degree()).start();
    JumpRatio meter = new JumpRatio(part);
    double end = part.given().schedule().end();
    double largest = 0;
    while (part.solver().steps() < mostSteps && part.solver().time() < end) {
      part.solver().step(end);
      largest = Math.max(largest, meter.largest(ofSize));
    }
    return largest;
  }
}
