package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A conservation law u_t + ∇·A(u, x, t) = 0, written once as formulas over the axes. Built-in and
 * typed-in laws are both of this kind, and {@link #compile} makes all their scalar and vector code.
 */
public abstract class SymbolicLaw {
  final Symbols symbols;
  final int dimension;

  SymbolicLaw(Symbols symbols, int dimension) {
    this.symbols = symbols;
    this.dimension = dimension;
  }

  /** A new instance for one rank. */
  public final Equation compile() {
    return new CompiledLaw(this);
  }

  /** See {@link Equation#description}. */
  abstract String description();

  abstract List<String> conservedNames();

  /** The flux of each conserved variable along an axis. */
  abstract List<Expression> flux(int axis);

  /** The non-conservative term. */
  List<ProductFormulas> products() {
    return List.of();
  }

  @Nullable ViscousFormulas viscous() {
    return null;
  }

  @Nullable Datum datum() {
    return null;
  }

  /** How the wave speeds are found. */
  abstract WaveFormulas waves();

  /** The quantities that must stay positive, each concave where the earlier ones are positive. */
  List<Constraint> constraints() {
    return List.of();
  }

  /** The concave quantities that may be zero, but not negative. */
  List<Constraint> nonnegatives() {
    return List.of();
  }

  /** See {@link Equation#momentumIndex}. */
  int momentumIndex() {
    return -1;
  }

  List<String> primitiveNames() {
    return conservedNames();
  }

  /** The primitive variables, where the state's symbols stand for the conserved ones. */
  List<Expression> primitives() {
    return state();
  }

  /** The conserved variables, where the state's symbols stand for the primitive ones. */
  List<Expression> conserved() {
    return state();
  }

  /** The Jacobian's eigenvectors along a unit vector, if they are known; {@code psi} uses them. */
  List<Eigenvectors.Pair> eigenvectors(List<Expression> normal) {
    return List.of();
  }

  /** Named functions of the state that results can show, besides the variables. */
  Map<String, Expression> quantities() {
    return Map.of();
  }

  final List<Expression> state() {
    return symbols.states(0, conservedNames().size());
  }

  /** The flux along every axis. */
  final List<List<Expression>> fluxes() {
    return IntStream.range(0, dimension).mapToObj(this::flux).toList();
  }

  /** Whether every uniform state solves the law, as it does in a flow without divergence. */
  public final boolean keepsUniformStates() {
    List<Expression> slopes = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      for (Expression component : flux(axis)) {
        if (Symbols.readsPosition(component) && !component.isSmooth()) {
          return false;
        }
        slopes.add(component.derivative(Symbols.POSITION + axis));
      }
    }
    if (products().stream()
        .flatMap(one -> one.quantities().stream())
        .anyMatch(Symbols::readsPosition)) {
      return false;
    }
    int size = conservedNames().size();
    return slopes.stream().allMatch(Expression::isZero)
        || new RandomStates(symbolic())
            .moderateFirst()
            .limit(RandomStates.SAMPLES)
            .map(RandomStates.values(slopes))
            .allMatch(
                at ->
                    IntStream.range(0, size)
                        .allMatch(
                            c ->
                                Math.abs(at[c] + (dimension == 2 ? at[size + c] : 0))
                                    <= 1e-12 * Math.abs(at[c])));
  }

  final SymbolicFlux symbolic() {
    return new SymbolicFlux(
        conservedNames(), fluxes().stream().flatMap(List::stream).toList(), products());
  }

  /** The names of a state's first components, a vector along the axes, and its last components. */
  static List<String> names(String first, List<String> vector, int dimension, String... last) {
    List<String> names = new ArrayList<>(List.of(first));
    names.addAll(vector.subList(0, dimension));
    Collections.addAll(names, last);
    return List.copyOf(names);
  }
}
