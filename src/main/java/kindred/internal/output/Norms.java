package kindred.internal.output;

import java.util.LinkedHashMap;
import java.util.Map;
import kindred.internal.equation.Equation;
import kindred.internal.parallel.Communicator;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** The norms of an error over the domain, not divided by its size. */
public record Norms(double l1, double l2, double linf) {
  /**
   * The error of each variable that has an exact solution. Collective, and the same on any
   * partition.
   *
   * @throws kindred.internal.failure.Failure naming the point, if an exact value is not finite
   */
  public static Map<String, Norms> errors(
      Space space, Equation equation, Field solution, Exact exact, double time) {
    Communicator ranks = space.communicator();
    ErrorIntegrals integrals =
        ranks.together(() -> new ErrorIntegrals(space, equation, solution, exact, time).addAll());
    ranks.max(integrals.largest);
    Map<String, Norms> errors = new LinkedHashMap<>();
    for (int k = 0; k < exact.names().size(); k++) {
      double l1 = integrals.absolute[k].total(ranks);
      double l2 = Math.sqrt(integrals.squared[k].total(ranks));
      errors.put(exact.names().get(k), new Norms(l1, l2, integrals.largest[k]));
    }
    return errors;
  }
}
