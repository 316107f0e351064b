package kindred.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kindred.internal.casefile.Case;
import kindred.internal.output.Extras;
import kindred.internal.output.Probes;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Messages;
import kindred.internal.simulation.Runs;
import kindred.internal.simulation.Simulation;
import kindred.internal.simulation.Summary;

/** A case with its settings, solved in this process and written nowhere. */
public record Trial(String name, List<String> settings) {
  public static final String GRADED = "mesh.file=src/test/resources/meshes/graded.msh";
  public static final String DISK = "mesh.file=src/test/resources/cases/disk.msh";

  /** A built-in case. */
  public static Trial of(String name, String... settings) {
    return new Trial(name, List.of(settings));
  }

  /** A case of the tests' own. */
  public static Trial problem(String name, String... settings) {
    return of("src/test/resources/problems/" + name + ".toml", settings);
  }

  public Trial with(String... more) {
    List<String> all = new ArrayList<>(settings);
    all.addAll(List.of(more));
    return new Trial(name, all);
  }

  public Trial degree(int degree) {
    return with("scheme.degree=" + degree);
  }

  public Trial epsilon(double epsilon) {
    return with("kinetic.epsilon=" + epsilon);
  }

  public Summary solve() {
    return solve(1);
  }

  public Summary solve(int ranks) {
    return Runs.solve(Case.load(name, settings), ranks, Messages.NONE);
  }

  public double l2(String variable) {
    return solve().errors().get(variable).l2();
  }

  /** One rank's solver, at the initial data. */
  public Discretisation start() {
    Discretisation part = Simulation.open(Case.load(name, settings)).discretise(Ranks.single());
    part.initialize();
    return part;
  }

  /** Solves to the end, and calls back after each step. */
  public static Discretisation finish(Discretisation part, Runnable afterStep) {
    double end = part.given().schedule().end();
    while (part.solver().time() < end) {
      part.solver().step(end);
      afterStep.run();
    }
    return part;
  }

  public Discretisation finish() {
    return finish(start(), () -> {});
  }

  /** The first variable at a point. */
  public static double at(Discretisation part, double... point) {
    return new Probes(part.space(), part.equation(), Extras.NONE, Map.of("point", point))
        .measure(part.solver().solution(), 0)[0];
  }

  /** The first variable at the centres of equal pieces of the unit interval. */
  public static double[] profile(Discretisation part, int pieces) {
    double[] values = new double[pieces];
    for (int k = 0; k < pieces; k++) {
      values[k] = at(part, (k + 0.5) / pieces);
    }
    return values;
  }

  /** The order that two errors show, if the second mesh is twice as fine. */
  public static double order(double coarse, double fine) {
    return Math.log(coarse / fine) / Math.log(2);
  }
}
