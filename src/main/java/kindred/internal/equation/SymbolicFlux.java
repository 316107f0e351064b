package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.formula.Expression;

/** A flux as expressions in the conserved variables, and what follows from it by calculus. */
final class SymbolicFlux {
  private final List<String> variables;
  private final List<Expression> components;
  private final List<ProductFormulas> products;
  private final List<Expression> jacobians = new ArrayList<>();
  private final List<Expression> drifts;
  private final Expression soundSquared;

  /** The components are those along x and then, in 2D, those along y. */
  SymbolicFlux(
      List<String> variables, List<Expression> components, List<ProductFormulas> products) {
    this.products = products;
    this.variables = List.copyOf(variables);
    this.components = List.copyOf(components);
    for (int k = 0; k < components.size(); k++) {
      for (int j = 0; j < size(); j++) {
        jacobians.add(
            components
                .get(k)
                .derivative(j)
                .plus(ProductFormulas.entry(products, k / size(), k % size(), j, constant(0))));
      }
    }
    drifts = IntStream.range(0, dimension()).mapToObj(this::meanEigenvalue).toList();
    soundSquared = halfSquaredSpread(drifts.getFirst());
  }

  List<String> variables() {
    return variables;
  }

  int size() {
    return variables.size();
  }

  int dimension() {
    return components.size() / size();
  }

  List<Expression> components() {
    return components;
  }

  List<ProductFormulas> products() {
    return products;
  }

  /** The components, and all that the non-conservative term is made of. */
  List<Expression> formulas() {
    return Stream.concat(components.stream(), ProductFormulas.all(products).stream()).toList();
  }

  /** The flux plus B u, where the non-conservative term is B ∂u/∂x. It has the law's symmetries. */
  List<Expression> apparent() {
    List<Expression> apparent = new ArrayList<>(components);
    for (int k = 0; k < components.size(); k++) {
      for (int j = 0; j < size(); j++) {
        apparent.set(
            k,
            apparent
                .get(k)
                .plus(
                    ProductFormulas.entry(products, k / size(), k % size(), j, constant(0))
                        .times(variable(j))));
      }
    }
    return apparent;
  }

  /** The entries of the Jacobian along each axis, row by row, with B added. */
  List<Expression> jacobians() {
    return jacobians;
  }

  Expression constant(double value) {
    return components.getFirst().constant(value);
  }

  Expression variable(int index) {
    return components.getFirst().variable(index);
  }

  /** The components along each axis. */
  List<List<Expression>> byAxis() {
    return IntStream.range(0, dimension())
        .mapToObj(axis -> components.subList(axis * size(), (axis + 1) * size()))
        .toList();
  }

  /** The mean of the wave speeds along each axis. */
  List<Expression> drift() {
    return drifts;
  }

  /** Half the sum of the squared distances of the wave speeds along x from their mean. */
  Expression soundSquared() {
    return soundSquared;
  }

  private Expression meanEigenvalue(int axis) {
    Expression trace = constant(0);
    for (int i = 0; i < size(); i++) {
      trace = trace.plus(jacobian(axis, i, i));
    }
    return trace.times(1.0 / size()).simplified();
  }

  private Expression halfSquaredSpread(Expression drift) {
    Expression diagonal = constant(0);
    Expression rest = constant(0);
    for (int i = 0; i < size(); i++) {
      Expression centred = jacobian(0, i, i).minus(drift);
      diagonal = diagonal.plus(centred.times(centred));
      for (int j = 0; j < i; j++) {
        rest = rest.plus(jacobian(0, i, j).times(jacobian(0, j, i)));
      }
    }
    return diagonal.times(0.5).plus(rest).simplified();
  }

  String description() {
    String fingerprint = Long.toHexString(Expression.fingerprint(formulas()));
    return "custom, variables = " + variables + ", flux fingerprint = " + fingerprint;
  }

  /**
   * The first other variable whose flux is the vector of the variables from this index on, or -1.
   */
  int carriedBy(int first) {
    for (int carried = 0; carried < size(); carried++) {
      boolean found = carried < first || carried >= first + dimension();
      for (int axis = 0; found && axis < dimension(); axis++) {
        found = components.get(axis * size() + carried).sameAs(variable(first + axis));
      }
      if (found) {
        return carried;
      }
    }
    return -1;
  }

  /** Whether a formula is a constant plus constant multiples of the variables. */
  boolean isLinear(Expression formula) {
    return formula.isSmooth()
        && !Symbols.readsSite(formula)
        && gradient(formula).stream().noneMatch(slope -> slope.reads(_ -> true));
  }

  List<Expression> gradient(Expression formula) {
    return IntStream.range(0, size()).mapToObj(formula::derivative).toList();
  }

  private Expression jacobian(int axis, int row, int column) {
    return jacobians.get((axis * size() + row) * size() + column);
  }
}
