package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;

/**
 * The laminar Navier-Stokes equations of an ideal gas. The viscous flux along axis k is (0, τ_k,
 * τ_k·v + (γμ/Pr) ∂e/∂x_k), with the stress τ = μ (∇v + ∇vᵀ − ⅔ (∇·v) I) and the internal energy e.
 */
public final class NavierStokes extends Euler {
  private static final BuiltInLaw.Constant PRANDTL =
      new BuiltInLaw.Constant("prandtl", 0.72, 0, true);
  private static final BuiltInLaw.Property VISCOSITY = new BuiltInLaw.Property("viscosity");

  static final BuiltInLaw WITH_VISCOSITY =
      new BuiltInLaw(
          "navier-stokes", List.of(GAMMA, GAS_CONSTANT, VISCOSITY, PRANDTL), NavierStokes::new);

  private final ViscousFormulas viscous;

  private NavierStokes(int dimension, BuiltInLaw.Values given) {
    super(dimension, given.of(GAMMA), given.of(GAS_CONSTANT));
    List<Expression> arguments =
        new ArrayList<>(List.of(Objects.requireNonNull(quantities().get("temperature"))));
    arguments.addAll(symbols.states(Symbols.TIME, 3));
    Expression viscosity =
        Expression.substituted(
                List.of(given.of(VISCOSITY).withSquareRoots()), symbols.number(0), arguments::get)
            .getFirst();
    double conduction = gamma() / given.of(PRANDTL);

    Expression volume = symbols.state(0).reciprocal();
    List<Expression> velocity = Vectors.scaled(symbols.states(1, dimension), volume);
    Expression divergence =
        IntStream.range(0, dimension)
            .mapToObj(k -> specificSlope(1 + k, k))
            .reduce(Expression::plus)
            .orElseThrow();
    List<List<Expression>> fluxes = new ArrayList<>();
    for (int k = 0; k < dimension; k++) {
      List<Expression> stress = new ArrayList<>();
      Expression ofEnergy = specificSlope(1 + dimension, k);
      for (int i = 0; i < dimension; i++) {
        Expression strain = specificSlope(1 + i, k).plus(specificSlope(1 + k, i));
        stress.add(viscosity.times(i == k ? strain.minus(divergence.times(2.0 / 3)) : strain));
        ofEnergy = ofEnergy.minus(velocity.get(i).times(specificSlope(1 + i, k)));
      }
      fluxes.add(
          Vectors.state(
              symbols.number(0),
              stress,
              Vectors.dot(stress, velocity).plus(viscosity.times(conduction).times(ofEnergy))));
    }
    viscous =
        new ViscousFormulas(fluxes, viscosity.times(Math.max(4.0 / 3, conduction)).times(volume));
  }

  @Override
  String description() {
    return "navier-stokes, gamma = " + gamma() + ", viscous fingerprint = " + viscous.fingerprint();
  }

  @Override
  ViscousFormulas viscous() {
    return viscous;
  }

  /** ∂(q/ρ) = (∂q − (q/ρ) ∂ρ)/ρ, for a conserved variable q. */
  private Expression specificSlope(int component, int axis) {
    Expression volume = symbols.state(0).reciprocal();
    Expression ofDensity = ViscousFormulas.slope(volume, axis, 0, dimension + 2);
    return ViscousFormulas.slope(volume, axis, component, dimension + 2)
        .minus(symbols.state(component).times(volume).times(ofDensity))
        .times(volume);
  }
}
