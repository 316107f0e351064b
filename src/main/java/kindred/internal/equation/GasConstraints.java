package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Parts;

/** Finds what keeps the pressure of a typed-in gas or plasma positive. */
final class GasConstraints {
  private static final int CHORD_ENDS = 40;

  private final FluxStructure structure;
  private final SymbolicFlux flux;
  private final List<Constraint> densities;
  private final RandomStates random;
  private final Predicate<double[]> hasDensity;

  private GasConstraints(FluxStructure structure, List<Constraint> densities) {
    this.structure = structure;
    this.densities = densities;
    flux = structure.flux();
    random = new RandomStates(flux);
    hasDensity = RandomStates.arePositive(densities);
  }

  /** The densities, and then the quantity that stands for the pressure if there is one. */
  static List<Constraint> of(FluxStructure structure, List<Constraint> densities) {
    SymbolicFlux flux = structure.flux();
    // A floor such as max(p, 1e-9) hides the zero that the limiter must keep away from.
    List<Expression> bare = flux.components().stream().map(Parts::withoutFloors).toList();
    if (bare.equals(flux.components())) {
      return new GasConstraints(structure, densities).find().orElse(densities);
    }
    SymbolicFlux unfloored = new SymbolicFlux(flux.variables(), bare, flux.products());
    return hasRoomForEnergy(flux)
        ? new GasConstraints(new FluxStructure(unfloored), Densities.of(unfloored))
            .find()
            .orElse(densities)
        : densities;
  }

  private static boolean hasRoomForEnergy(SymbolicFlux flux) {
    return flux.size() > flux.dimension() + 1;
  }

  private Optional<List<Constraint>> find() {
    if (densities.isEmpty()) {
      return Optional.empty();
    }
    return pressure()
        .map(
            pressure -> {
              List<Constraint> all = new ArrayList<>(densities);
              all.add(pressure);
              return all;
            });
  }

  /**
   * The limiter's guarantee needs a concave quantity. Failing one, it is still better to hold ρc²
   * back from zero, beyond which the run must stop.
   */
  private Optional<Constraint> pressure() {
    Constraint density = densities.getFirst();
    Constraint stiffness =
        new Constraint(density.name() + "*c^2", density.value().times(flux.soundSquared()));
    boolean hasStiffness = structure.hasAcousticSpectrum() && !Symbols.readsSite(stiffness.value());
    if (hasStiffness && structure.isAcoustic() && isConcave(stiffness.value())) {
      return Optional.of(stiffness);
    }
    if (!hasRoomForEnergy(flux)) {
      return Optional.empty();
    }
    List<double[]> states = random.moderateFirst().filter(hasDensity).limit(CHORD_ENDS).toList();
    return InternalEnergy.candidates(flux, states).stream()
        .filter(this::isConcave)
        .findFirst()
        .map(energy -> new Constraint("internal energy", energy))
        .or(() -> Optional.of(stiffness).filter(_ -> hasStiffness && soundCanTurnComplex()));
  }

  private boolean soundCanTurnComplex() {
    Function<double[], double[]> speeds =
        RandomStates.values(List.of(flux.soundSquared(), flux.drift().getFirst()));
    return random
        .among(RandomStates.SAMPLES)
        .filter(hasDensity)
        .map(speeds)
        .anyMatch(values -> values[0] < -1e-6 * values[1] * values[1]);
  }

  /** Tests every chord between states at which the function is positive, however rare they are. */
  private boolean isConcave(Expression function) {
    Function<double[], double[]> value = RandomStates.values(List.of(function));
    List<double[]> ends =
        random
            .among(RandomStates.SAMPLES * RandomStates.SAMPLES)
            .filter(state -> hasDensity.test(state) && value.apply(state)[0] > 0)
            .limit(CHORD_ENDS)
            .toList();
    double[] middle = new double[RandomStates.LENGTH];
    for (double[] a : ends) {
      for (double[] b : ends) {
        Arrays.setAll(middle, i -> 0.5 * (a[i] + b[i]));
        double chord = 0.5 * (value.apply(a)[0] + value.apply(b)[0]);
        if (!(value.apply(middle)[0] >= chord * (1 - 1e-6))) {
          return false;
        }
      }
    }
    return ends.size() == CHORD_ENDS;
  }
}
