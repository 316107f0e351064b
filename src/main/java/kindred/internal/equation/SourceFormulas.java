package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;
import kindred.internal.formula.LinearRelations;
import org.jspecify.annotations.Nullable;

/**
 * A source as formulas of the conserved variables and a site, for implicit solves. The site holds
 * the time, the source's own auxiliary fields, and one weight for each of {@link Source#products},
 * whose factor G is added that many times.
 *
 * <p>Only the unknowns have formulas. The source of any other variable is a constant combination of
 * theirs, which is how a solve keeps every total that the source leaves alone.
 */
public final class SourceFormulas {
  public final int[] unknowns;

  /** For each variable, how much it changes with each unknown. */
  public final double[][] basis;

  public final List<Expression> values;

  /**
   * The derivatives of the values along the basis, row by row. Where one is not finite, it is 0.
   */
  public final List<Expression> jacobian;

  public final AuxiliaryFields auxiliaries;

  /** For each product, whether its factor reads a variable that the source changes. */
  public final boolean[] feedsBack;

  /**
   * For each product, whether it shares an equation with another, and one of the two feeds back.
   * Their ratio may then be an equilibrium, which only their samples give truly.
   */
  public final boolean[] balanced;

  /** The source and the factors of its products are written in {@link Symbols}. */
  private SourceFormulas(List<Expression> source, List<List<Expression>> factors) {
    LinearRelations relations = new LinearRelations(source);
    unknowns = relations.independent;
    basis = relations.factors;
    AuxiliaryFields.Collector sites = new AuxiliaryFields.Collector();
    List<Expression> atSite = new ArrayList<>(sites.atSite(ofUnknowns(source)));
    List<List<Expression>> added =
        factors.stream().map(this::ofUnknowns).map(sites::atSite).toList();
    auxiliaries = sites.finish();
    feedsBack = new boolean[added.size()];
    for (int k = 0; k < added.size(); k++) {
      for (int p = 0; p < unknowns.length; p++) {
        Expression factor = added.get(k).get(p);
        Expression weight = factor.variable(Symbols.POSITION + auxiliaries.count() + k);
        atSite.set(p, atSite.get(p).plus(weight.times(factor.orZero())));
        feedsBack[k] |= factor.reads(this::isChanged);
      }
    }
    balanced = new boolean[added.size()];
    for (int k = 0; k < added.size(); k++) {
      for (int other = 0; other < added.size(); other++) {
        for (int p = 0; p < unknowns.length && other != k; p++) {
          balanced[k] |=
              (feedsBack[k] || feedsBack[other])
                  && !added.get(k).get(p).isZero()
                  && !added.get(other).get(p).isZero();
        }
      }
    }
    values = List.copyOf(atSite);
    jacobian =
        values.stream()
            .flatMap(value -> IntStream.range(0, unknowns.length).mapToObj(q -> slope(value, q)))
            .toList();
  }

  /**
   * Takes formulas of x, y, t, the {@link StateVariables} and the {@link Quantities}, in that
   * order. Null if any of them has no derivative, or reads more than those.
   */
  public static @Nullable SourceFormulas of(
      Equation equation, List<Expression> source, List<List<Expression>> factors) {

    SymbolicLaw law = equation.formulas();
    Symbols symbols = law == null ? new Symbols() : law.symbols;
    List<Expression> state = symbols.states(0, equation.components());
    List<Expression> meanings = new ArrayList<>(symbols.states(Symbols.POSITION, 2));
    meanings.add(symbols.state(Symbols.TIME));
    meanings.addAll(law == null ? state : law.primitives());
    new StateVariables(equation)
        .names().stream()
            .skip(state.size())
            .forEach(name -> meanings.add(state.get(equation.conservedNames().indexOf(name))));
    meanings.addAll(law == null ? List.of() : law.quantities().values());
    if (source.stream()
        .anyMatch(formula -> formula.hasRoot() || formula.reads(v -> v >= meanings.size()))) {
      return null;
    }
    UnaryOperator<List<Expression>> translated =
        formulas -> Expression.substituted(formulas, symbols.number(0), meanings::get);
    return new SourceFormulas(translated.apply(source), factors.stream().map(translated).toList());
  }

  public boolean readsState() {
    return values.stream().anyMatch(value -> value.reads(v -> v < Symbols.TIME));
  }

  /** Whether the Jacobian is the same at all states. */
  public boolean isLinear() {
    return !jumps() && jacobian.stream().noneMatch(entry -> entry.reads(v -> v < Symbols.TIME));
  }

  /** Whether each unknown has a linear equation of its own, given the variables that stay. */
  public boolean isDecoupledAndLinear() {
    return values.stream().noneMatch(value -> value.jumpsWith(this::isChanged))
        && IntStream.range(0, jacobian.size())
            .allMatch(
                entry ->
                    entry % (unknowns.length + 1) == 0
                        ? !jacobian.get(entry).reads(this::isChanged)
                        : jacobian.get(entry).isZero());
  }

  /** Whether the source can jump while it acts, as one with an ignition temperature does. */
  public boolean jumps() {
    return IntStream.range(0, unknowns.length)
        .anyMatch(p -> dependsOnItself(p) && values.get(p).jumpsWith(this::isChanged));
  }

  /**
   * Whether an unknown's source has a slope in it, as a reaction's has, and those of rain and
   * gravity not.
   */
  public boolean dependsOnItself(int unknown) {
    return !jacobian.get(unknown * (unknowns.length + 1)).isZero();
  }

  public boolean isChanged(int variable) {
    return variable < basis.length && Arrays.stream(basis[variable]).anyMatch(part -> part != 0);
  }

  private List<Expression> ofUnknowns(List<Expression> formulas) {
    return Arrays.stream(unknowns).mapToObj(formulas::get).toList();
  }

  private Expression slope(Expression value, int unknown) {
    Expression slope = value.constant(0);
    for (int c = 0; c < basis.length; c++) {
      slope = slope.plus(value.derivative(c).times(basis[c][unknown]));
    }
    return slope.orZero();
  }
}
