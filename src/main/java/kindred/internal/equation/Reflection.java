package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** How a mirror changes a state: it reverses the odd components, and keeps all else. */
public final class Reflection {
  /**
   * A component that changes sign. With two variables it is the normal component of the vector
   * (alongX, sign × alongY). With the same variable twice, as always in 1D, it is that variable.
   */
  record Odd(int alongX, int alongY, int sign) {
    private double component(double[] normal, double[] state) {
      return alongX == alongY
          ? state[alongX]
          : normal[0] * state[alongX] + sign * normal[1] * state[alongY];
    }

    private void add(double amount, double[] normal, double[] state) {
      if (alongX == alongY) {
        state[alongX] += amount;
      } else {
        state[alongX] += amount * normal[0];
        state[alongY] += amount * sign * normal[1];
      }
    }
  }

  private final Odd[] odd;

  Reflection(List<Odd> odd) {
    this.odd = odd.toArray(Odd[]::new);
  }

  /** That which reverses the normal momentum alone, or nothing if the law has no momentum. */
  public static Reflection ofMomentum(Equation equation) {
    int first = equation.momentumIndex();
    return new Reflection(
        first < 0 ? List.of() : List.of(new Odd(first, first + equation.dimension() - 1, 1)));
  }

  /** Turns a state into its image in a wall with this unit normal. */
  public void apply(double[] normal, double[] state) {
    for (Odd part : odd) {
      part.add(-2 * part.component(normal, state), normal, state);
    }
  }

  /** Adds the odd components of a state or a flux to another. */
  public void addOdd(double[] normal, double[] from, double[] to) {
    for (Odd part : odd) {
      part.add(part.component(normal, from), normal, to);
    }
  }

  /** The value of {@code equation.momentum} that chooses this reflection. */
  String asSetting(List<String> variables, int dimension) {
    return Arrays.stream(odd)
        .flatMap(part -> List.of(part.alongX, part.alongY).subList(0, dimension).stream())
        .map(index -> '"' + variables.get(index) + '"')
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** What changes sign, in words. */
  String describe(List<String> variables) {
    return Arrays.stream(odd)
        .map(
            part ->
                part.alongX == part.alongY
                    ? variables.get(part.alongX)
                    : "the normal component of (%s, %s%s)"
                        .formatted(
                            variables.get(part.alongX),
                            part.sign < 0 ? "-" : "",
                            variables.get(part.alongY)))
        .collect(Collectors.joining(" and "));
  }
}
