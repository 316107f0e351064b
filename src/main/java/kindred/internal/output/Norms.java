package kindred.internal.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.equation.Equation;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.ExactSum;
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
    return ranks
        .together(() -> new ErrorIntegrals(space, equation, solution, exact, time).addAll())
        .total(ranks);
  }

  /** One rank's share of the norms of some variables. */
  static final class Sums {
    private final List<String> names;
    private final ExactSum[] absolute;
    private final ExactSum[] squared;
    private final double[] largest;

    Sums(List<String> names) {
      this.names = names;
      absolute = names.stream().map(_ -> new ExactSum()).toArray(ExactSum[]::new);
      squared = names.stream().map(_ -> new ExactSum()).toArray(ExactSum[]::new);
      largest = new double[names.size()];
    }

    /** Takes a piece's integrals of a variable's error and of its square, and its largest error. */
    void add(int k, double ofError, double ofSquare, double most) {
      absolute[k].add(ofError);
      squared[k].add(ofSquare);
      largest[k] = Math.max(largest[k], most);
    }

    /** Collective. */
    Map<String, Norms> total(Communicator ranks) {
      ranks.max(largest);
      Map<String, Norms> errors = new LinkedHashMap<>();
      for (int k = 0; k < largest.length; k++) {
        errors.put(
            names.get(k),
            new Norms(absolute[k].total(ranks), Math.sqrt(squared[k].total(ranks)), largest[k]));
      }
      return errors;
    }
  }
}
