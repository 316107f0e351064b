package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Parts;

/**
 * Looks among the parts of a flux for the internal energy: one variable, the total energy, less a
 * function of the others, such as the kinetic, magnetic and chemical energy. It is known by its
 * zero, which no smooth solution crosses: there its gradient is a left eigenvector of the Jacobian
 * (Chueh, Conley and Smoller's condition for an invariant region).
 */
final class InternalEnergy {
  private static final double ROUNDING = 1e-8;

  /** The test stays this share of the total energy above the zero, where a flux may have a kink. */
  private static final double ABOVE_ZERO = 1e-12;

  private record Candidate(Expression energy, double level) {}

  private final SymbolicFlux flux;
  private final int size;
  private final List<double[]> states;
  private final Function<double[], double[]> jacobian;

  /**
   * The Jacobian's columns that are tested. Those of variables with a linear flux are left out,
   * because MHD's normal field meets the condition only through ∇·B = 0.
   */
  private final int[] columns;

  private InternalEnergy(SymbolicFlux flux, List<double[]> states) {
    this.flux = flux;
    this.states = states;
    size = flux.size();
    jacobian = RandomStates.values(flux.jacobians().subList(0, size * size));
    columns =
        IntStream.range(0, size).filter(j -> !flux.isLinear(flux.components().get(j))).toArray();
  }

  /** The parts that meet the condition at these states, the smallest and so strictest first. */
  static List<Expression> candidates(SymbolicFlux flux, List<double[]> states) {
    return states.isEmpty() ? List.of() : new InternalEnergy(flux, states).search();
  }

  private List<Expression> search() {
    List<Candidate> found = new ArrayList<>();
    for (Expression part : Parts.of(flux.byAxis().getFirst())) {
      for (int total : columns) {
        withUnitSlope(part, total).ifPresent(energy -> consider(energy, total, found));
      }
    }
    for (int momentum = 0; found.isEmpty() && momentum + flux.dimension() <= size; momentum++) {
      if (flux.carriedBy(momentum) >= 0) {
        considerFits(flux.carriedBy(momentum), momentum, found);
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(Candidate::level))
        .map(Candidate::energy)
        .toList();
  }

  /** The flux of momentum is linear in the total energy, through the pressure. */
  private void considerFits(int density, int momentum, List<Candidate> found) {
    for (int total : columns) {
      Expression slope = flux.jacobians().get(momentum * size + total);
      if (!slope.sameAs(flux.constant(0)) && !slope.reads(variable -> variable == total)) {
        EnergyFit.of(flux, density, momentum, total, columns, states)
            .ifPresent(energy -> consider(energy, total, found));
      }
    }
  }

  private void consider(Expression energy, int total, List<Candidate> found) {
    List<Expression> formulas = new ArrayList<>(flux.gradient(energy));
    formulas.add(energy);
    Function<double[], double[]> values = RandomStates.values(formulas);
    if (hasInvariantZero(values, total)) {
      // Single precision lets multiples of one part tie, and then the shortest comes first.
      found.add(new Candidate(energy, (float) values.apply(states.getFirst())[size]));
    }
  }

  /** The part over its slope in the total energy, if it has the form of an energy. */
  private Optional<Expression> withUnitSlope(Expression part, int total) {
    // It needs the total energy, a momentum and a density at least.
    long read = IntStream.range(0, size).filter(j -> part.reads(variable -> variable == j)).count();
    if (read < 3
        || !part.reads(variable -> variable == total)
        || Symbols.readsSite(part)
        || !part.isSmooth()) {
      return Optional.empty();
    }
    Expression slope = part.derivative(total);
    if (slope.reads(variable -> variable == total)) {
      return Optional.empty();
    }
    return Optional.of(slope.sameAs(flux.constant(1)) ? part : part.over(slope));
  }

  /** The function gives the gradient of the energy, and then its value. */
  private boolean hasInvariantZero(Function<double[], double[]> energy, int total) {
    List<double[]> gradients = new ArrayList<>();
    for (double[] state : states) {
      double[] cold = state.clone();
      cold[total] -= energy.apply(state)[size];
      cold[total] += ABOVE_ZERO * Math.abs(cold[total]);
      double[] gradient = energy.apply(cold);
      double[] matrix = jacobian.apply(cold);
      if (Arrays.stream(matrix).allMatch(Double::isFinite)) {
        if (!isLeftEigenvector(gradient, matrix, total)) {
          return false;
        }
        gradients.add(gradient);
      }
    }
    // A plane is the zero of something that the flow carries, which may well be absent.
    return gradients.stream().anyMatch(gradient -> differ(gradient, gradients.getFirst()));
  }

  private boolean differ(double[] a, double[] b) {
    return IntStream.range(0, size)
        .anyMatch(j -> Math.abs(a[j] - b[j]) > ROUNDING * (1 + Math.abs(a[j])));
  }

  /** The gradient's component along the total energy is one. */
  private boolean isLeftEigenvector(double[] gradient, double[] matrix, int total) {
    double[] product = new double[size];
    double[] scale = new double[size];
    for (int entry = 0; entry < matrix.length; entry++) {
      double term = gradient[entry / size] * matrix[entry];
      product[entry % size] += term;
      scale[entry % size] += Math.abs(term);
    }
    return columns.length > 1
        && Arrays.stream(columns)
            .allMatch(
                j ->
                    Math.abs(product[j] - product[total] * gradient[j])
                        <= ROUNDING * (scale[j] + scale[total] * Math.abs(gradient[j])));
  }
}
