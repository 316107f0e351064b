package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;

/**
 * Tests on random states whether a reflection R is a symmetry of a flux along a normal: whether
 * A(Ru)·n = −R A(u)·n. Only then does a wall with Ru outside act on the odd components alone.
 */
final class MirrorCheck {
  private static final int STATES = 24;

  /** It allows for normals from a mesh that was stored in single precision. */
  private static final double TOLERANCE = 1e-6;

  final SymbolicFlux flux;
  private final int size;
  private final List<double[]> states;

  /** The flux along each axis, and then the quantities that must keep their sign. */
  private final Function<double[], double[]> values;

  /** An image must be admissible, so it may not change the sign of what is positive. */
  MirrorCheck(SymbolicFlux flux, List<Constraint> positive) {
    this.flux = flux;
    size = flux.size();
    states = new RandomStates(flux).moderateFirst().limit(STATES).toList();
    List<Expression> formulas = flux.apparent();
    positive.forEach(constraint -> formulas.add(constraint.value()));
    values = RandomStates.values(formulas);
  }

  /** The sets of variables, as bit masks, whose change of sign is a symmetry along an axis. */
  List<Integer> signChanges(int axis) {
    double[] normal = new double[flux.dimension()];
    normal[axis] = 1;
    return IntStream.range(0, 1 << size)
        .filter(mask -> holds(negating(mask), normal))
        .boxed()
        .toList();
  }

  /** Whether it holds wherever the wall may lie. */
  boolean holds(Reflection reflection, double[] normal) {
    return states.stream().allMatch(state -> holds(reflection, normal, state));
  }

  boolean holdsAt(Reflection reflection, double[] normal, double x, double y) {
    for (double[] state : states) {
      double[] placed = state.clone();
      placed[Symbols.POSITION] = x;
      placed[Symbols.POSITION + 1] = y;
      if (!holds(reflection, normal, placed)) {
        return false;
      }
    }
    return true;
  }

  private Reflection negating(int mask) {
    List<Reflection.Odd> odd = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if ((mask >> i & 1) == 1) {
        odd.add(new Reflection.Odd(i, i, 1));
      }
    }
    return new Reflection(odd);
  }

  private boolean holds(Reflection reflection, double[] normal, double[] state) {
    double[] image = state.clone();
    reflection.apply(normal, image);
    double[] own = values.apply(state);
    double[] mirrored = values.apply(image);
    double[] sum = new double[size];
    double[] scale = new double[size];
    int fluxes = flux.components().size();
    for (int k = 0; k < fluxes; k++) {
      if (!Double.isFinite(own[k])) {
        return true;
      }
      sum[k % size] += normal[k / size] * own[k];
      scale[k % size] += Math.abs(own[k]) + Math.abs(mirrored[k]);
    }
    reflection.apply(normal, sum);
    for (int k = 0; k < fluxes; k++) {
      sum[k % size] += normal[k / size] * mirrored[k];
    }
    return IntStream.range(0, size).allMatch(c -> Math.abs(sum[c]) <= TOLERANCE * scale[c])
        && IntStream.range(fluxes, own.length).allMatch(k -> (own[k] > 0) == (mirrored[k] > 0));
  }
}
