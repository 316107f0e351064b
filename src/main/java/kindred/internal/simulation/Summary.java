package kindred.internal.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import kindred.internal.failure.Failure;
import kindred.internal.output.Forces;
import kindred.internal.output.Measures;
import kindred.internal.output.Norms;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;

/**
 * How a run ended, as summary.json tells it.
 *
 * @param problem what went wrong; empty unless the run failed
 * @param forces by the column of forces.csv
 */
@SuppressWarnings("ArrayRecordComponent") // Summaries are never compared.
public record Summary(
    Termination termination,
    String problem,
    double time,
    long steps,
    OptionalDouble residual,
    int ranks,
    String backend,
    int dimension,
    long elements,
    long dofs,
    int degree,
    Solver.Parameters parameters,
    Seconds seconds,
    Map<String, Norms> errors,
    List<String> conserved,
    double[] initialTotals,
    double[] finalTotals,
    Map<String, double[]> range,
    Map<String, Double> forces,
    String stateHash) {

  /**
   * Wall times since the last restart, each of its slowest rank.
   *
   * @param exchange the part of stepping spent in communication
   * @param waiting the part of exchange spent waiting for other ranks
   * @param balancing the part of stepping spent moving elements between ranks
   */
  public record Seconds(
      double setup,
      double stepping,
      double exchange,
      double waiting,
      double balancing,
      double output) {}

  /** Measures the present state. Collective. */
  static Summary of(
      Discretisation part,
      Termination termination,
      String problem,
      double[] initialTotals,
      Seconds seconds,
      Messages messages) {
    Space space = part.space();
    Solver solver = part.solver();
    return new Summary(
        termination,
        problem,
        solver.time(),
        solver.steps(),
        solver.residual(),
        part.ranks().size(),
        part.ranks().backend(),
        space.mesh().dimension(),
        space.mesh().whole().elements(),
        space.globalNodeCount(),
        part.given().degree(),
        solver.parameters(),
        seconds,
        errors(part, messages),
        part.equation().conservedNames(),
        initialTotals,
        part.totals(),
        Measures.ranges(
            space,
            part.equation(),
            part.setup().requests().fields(),
            solver.solution(),
            solver.time()),
        part.measuresForces() ? forces(part) : Map.of(),
        Measures.stateHash(space, solver));
  }

  /** An exact solution that breaks down must not cost a run its other results. */
  private static Map<String, Norms> errors(Discretisation part, Messages messages) {
    try {
      return part.errors();
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INPUT) {
        throw failure;
      }
      messages.note("no errors are reported: " + failure.getMessage());
      return Map.of();
    }
  }

  private static Map<String, Double> forces(Discretisation part) {
    Forces forces = part.forces();
    double[] values = forces.measure(part.solver());
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      byName.put(forces.columns().get(k), values[k]);
    }
    return byName;
  }
}
