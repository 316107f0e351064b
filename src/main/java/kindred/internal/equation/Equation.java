package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.formula.Sharpness;
import org.jspecify.annotations.Nullable;

/**
 * A conservation law, as pointwise functions that allocate nothing. Each rank has its own instance.
 *
 * <p>A state is the conserved variables at {@code u[at]}, {@code u[at + 1]} and so on. A site holds
 * all else that a flux may read there: the time and the {@link AuxiliaryFields}.
 */
public interface Equation {
  /** The name and every parameter: equal descriptions mean the same law. */
  String description();

  int dimension();

  List<String> conservedNames();

  /** The variables in which users give data; as many as there are conserved ones. */
  List<String> primitiveNames();

  default int components() {
    return conservedNames().size();
  }

  /** Converts {@code primitive[0...]} to the state at {@code u[at]}. */
  void toConserved(double[] primitive, double[] u, int at);

  /** Converts the state at {@code u[at]} to {@code primitive[0...]}. */
  void toPrimitive(double[] u, int at, double[] primitive);

  AuxiliaryFields auxiliaries();

  /** Writes the flux along each axis to {@code flux[axis][to...]}. */
  void flux(double[] u, int at, double[] site, double[][] flux, int to);

  /**
   * As {@link #flux}, for a trial state that may be wild. Returns false, with the flux undefined,
   * if the state is inadmissible or, where that is cheap to tell, twice as fast as {@code speed}.
   */
  default boolean guardedFlux(
      double[] u, int at, double[] site, double speed, double[][] flux, int to) {
    flux(u, at, site, flux, to);
    return admissible(u, at);
  }

  /** That of the flux's dependence on place and time, newly compiled. */
  default Sharpness sharpness() {
    return Sharpness.NONE;
  }

  /** The non-conservative term, if there is one. */
  default @Nullable Products products() {
    return null;
  }

  /** The viscous flux, if there is one. */
  default @Nullable ViscousFlux viscousFlux() {
    return null;
  }

  /** The variable that is a depth over a bed, if there is one. */
  default @Nullable Datum datum() {
    return null;
  }

  /** Whether the first variable is a depth of water, which may be zero. */
  default boolean dries() {
    return formulas() instanceof ShallowWater;
  }

  /** Leaves water that has run dry with no negative depth and no momentum. */
  default void settle(double[] u, int at) {
    if (u[at] <= ShallowWater.DRY && dries()) {
      u[at] = Math.max(u[at], 0);
      Arrays.fill(u, at + 1, at + 1 + dimension(), 0);
    }
  }

  /** The source of a law from the Java API, if it has one. */
  default Source.@Nullable Values source() {
    return null;
  }

  Waves waves();

  /** The names of the quantities that must stay positive. */
  List<String> constraintNames();

  /** The number of {@link #constraintNames}. */
  int constraints();

  /** A quantity that must stay positive. It is concave wherever the earlier ones are positive. */
  double constraint(int index, double[] u, int at);

  /** The names of the concave quantities that may be zero, but not negative. */
  default List<String> nonnegativeNames() {
    return List.of();
  }

  /** One of them, raised by the round-off of its own terms. */
  default double nonnegative(int index, double[] u, int at) {
    throw new IndexOutOfBoundsException(index);
  }

  /** Whether the state is finite and every constraint is positive. */
  boolean admissible(double[] u, int at);

  /** The first of the {@link #dimension} components that a wall reflects, or -1 if none. */
  int momentumIndex();

  /**
   * The components in which to look for shocks; the limiter bounds the first. They are all but the
   * momentum, whose relative changes are large wherever it passes through zero.
   */
  default int[] sensedComponents() {
    int momentum = momentumIndex();
    boolean all = momentum < 0 || components() == dimension();
    return IntStream.range(0, components())
        .filter(c -> all || c < momentum || c >= momentum + dimension())
        .toArray();
  }

  /** The formulas from which the functions were made; null for a law from the Java API. */
  default @Nullable SymbolicLaw formulas() {
    return null;
  }

  /** The busiest of these functions over ranges of nodes; null where the law allows no kernels. */
  default @Nullable LawKernels kernels() {
    return null;
  }
}
