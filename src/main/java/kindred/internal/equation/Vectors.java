package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;

/** Vectors that have one component for each axis, as numbers and as formulas. */
public final class Vectors {
  private Vectors() {}

  /** The product of a vector with the one that starts at {@code other[at]}. */
  public static double dot(double[] vector, double[] other, int at) {
    double sum = vector[0] * other[at];
    for (int axis = 1; axis < vector.length; axis++) {
      sum += vector[axis] * other[at + axis];
    }
    return sum;
  }

  public static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector, 0));
  }

  /** One component of the flux along a direction. */
  public static double along(double[] direction, double[][] flux, int at) {
    double sum = flux[0][at] * direction[0];
    for (int axis = 1; axis < direction.length; axis++) {
      sum += flux[axis][at] * direction[axis];
    }
    return sum;
  }

  /** Writes every component of the flux along a direction. */
  public static void along(double[] direction, double[][] flux, double[] out) {
    for (int c = 0; c < out.length; c++) {
      out[c] = along(direction, flux, c);
    }
  }

  public static void reverse(double[] vector, double[] out) {
    for (int axis = 0; axis < vector.length; axis++) {
      out[axis] = -vector[axis];
    }
  }

  static Expression dot(List<Expression> a, List<Expression> b) {
    Expression sum = a.getFirst().times(b.getFirst());
    for (int axis = 1; axis < a.size(); axis++) {
      sum = sum.plus(a.get(axis).times(b.get(axis)));
    }
    return sum;
  }

  static Expression length(List<Expression> vector) {
    return vector.size() == 1 ? vector.getFirst().abs() : dot(vector, vector).sqrt();
  }

  static List<Expression> scaled(List<Expression> vector, Expression factor) {
    return vector.stream().map(component -> component.times(factor)).toList();
  }

  /** The vector a + b times a factor. */
  static List<Expression> plus(List<Expression> a, List<Expression> b, Expression factor) {
    return IntStream.range(0, a.size())
        .mapToObj(axis -> a.get(axis).plus(factor.times(b.get(axis))))
        .toList();
  }

  /** The unit vectors at right angles to a unit vector: none in 1D, and one in 2D. */
  static List<List<Expression>> tangents(List<Expression> normal) {
    return normal.size() == 1
        ? List.of()
        : List.of(List.of(normal.getLast().negated(), normal.getFirst()));
  }

  /** A state made of a first component, a vector and any further components. */
  static List<Expression> state(Expression first, List<Expression> vector, Expression... last) {
    List<Expression> state = new ArrayList<>(List.of(first));
    state.addAll(vector);
    Collections.addAll(state, last);
    return state;
  }

  /**
   * The flux of momentum along axis k: m v_k + p e_k. It is symmetric in its two axes, to the bit.
   */
  static List<Expression> momentumFlux(
      List<Expression> momentum, List<Expression> velocity, Expression pressure, int axis) {
    List<Expression> flux = new ArrayList<>();
    for (int other = 0; other < momentum.size(); other++) {
      Expression carried =
          momentum.get(Math.min(axis, other)).times(velocity.get(Math.max(axis, other)));
      flux.add(other == axis ? carried.plus(pressure) : carried);
    }
    return flux;
  }
}
