package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/**
 * Recognises what a typed-in system has in common with a fluid, by trying its flux on seeded random
 * states. An identity between smooth formulas that holds on those holds everywhere.
 */
final class FluxStructure {
  private static final int SAMPLES = 96;
  private static final int CHORD_ENDS = 40;
  private static final double ROUNDING = 1e-11;

  /** A sample has a time and a position too, for the fluxes that read them. */
  private static final int VARIABLES = Symbols.POSITION + 2;

  private final SymbolicFlux flux;
  private final int size;
  private final Evaluator components;
  private final List<double[]> states;
  private final boolean acoustic;

  FluxStructure(SymbolicFlux flux) {
    this.flux = flux;
    size = flux.size();
    components = Evaluator.of(flux.components());
    states = randomStates(SAMPLES).toList();
    acoustic = flux.components().stream().allMatch(Expression::isSmooth) && hasAcousticSpectrum();
  }

  /** Whether {@link AcousticWaves} applies. */
  boolean isAcoustic() {
    return acoustic;
  }

  /** The variables at whose zero the flux is singular and then, if it is concave, rho c^2. */
  List<Constraint> constraints() {
    List<Constraint> constraints = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (isSingularAtZero(i)) {
        constraints.add(new Constraint(flux.variables().get(i), flux.variable(i)));
      }
    }
    if (acoustic && !constraints.isEmpty()) {
      Constraint density = constraints.getFirst();
      Expression stiffness = density.value().times(flux.soundSquared());
      if (!Symbols.readsSite(stiffness) && isConcave(stiffness.wherePositive(density.value()))) {
        constraints.add(new Constraint(density.name() + "*c^2", stiffness));
      }
    }
    return constraints;
  }

  /** The first of the neighbouring variables that are the flux of another variable, or -1. */
  int momentumIndex() {
    for (int carried = 0; carried < size; carried++) {
      for (int first = 0; first + flux.dimension() <= size; first++) {
        boolean found = carried < first || carried >= first + flux.dimension();
        for (int axis = 0; found && axis < flux.dimension(); axis++) {
          found = flux.components().get(axis * size + carried).sameAs(flux.variable(first + axis));
        }
        if (found) {
          return first;
        }
      }
    }
    return -1;
  }

  /** Those of so many seeded states that have a flux. */
  private Stream<double[]> randomStates(int count) {
    Random random = new Random(1);
    return IntStream.range(0, count).mapToObj(n -> randomState(random, n)).filter(this::hasFlux);
  }

  /** Every second state is positive, and every third spans ten orders of magnitude. */
  private double[] randomState(Random random, int n) {
    double[] state = new double[VARIABLES];
    double spread = n % 3 == 0 ? 12 : 2;
    for (int i = 0; i < size; i++) {
      double sign = n % 2 == 0 || random.nextBoolean() ? 1 : -1;
      state[i] = sign * StrictMath.exp(spread * (2 * random.nextDouble() - 1));
    }
    for (int i = Symbols.TIME; i < VARIABLES; i++) {
      state[i] = Math.abs(state[i % size]) * i % 1;
    }
    return state;
  }

  private boolean hasFlux(double[] state) {
    double[] values = new double[flux.components().size()];
    components.evaluate(state, 0, values, 0);
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  private boolean isSingularAtZero(int variable) {
    boolean canBePositive = false;
    for (double[] state : states) {
      double[] zeroed = state.clone();
      zeroed[variable] = 0;
      if (hasFlux(zeroed)) {
        return false;
      }
      canBePositive |= state[variable] > 0;
    }
    return canBePositive;
  }

  /** Tests every chord between states at which the function is positive, however rare they are. */
  private boolean isConcave(Expression function) {
    Evaluator compiled = Evaluator.of(List.of(function));
    double[] result = new double[1];
    ToDoubleFunction<double[]> value =
        state -> {
          compiled.evaluate(state, 0, result, 0);
          return result[0];
        };
    List<double[]> ends =
        randomStates(SAMPLES * SAMPLES)
            .filter(state -> value.applyAsDouble(state) > 0)
            .limit(CHORD_ENDS)
            .toList();
    double[] middle = new double[VARIABLES];
    for (double[] a : ends) {
      for (double[] b : ends) {
        Arrays.setAll(middle, i -> 0.5 * (a[i] + b[i]));
        double chord = 0.5 * (value.applyAsDouble(a) + value.applyAsDouble(b));
        if (!(value.applyAsDouble(middle) >= chord * (1 - 1e-6))) {
          return false;
        }
      }
    }
    return ends.size() == CHORD_ENDS;
  }

  /** Tests that B^3 = c^2 B for the centred Jacobian B along random directions. */
  private boolean hasAcousticSpectrum() {
    int entries = size * size;
    Evaluator jacobian = Evaluator.of(flux.jacobians());
    Evaluator speeds =
        Evaluator.of(List.of(flux.drift().getFirst(), flux.drift().getLast(), flux.soundSquared()));
    double[] jacobians = new double[2 * entries];
    double[] values = new double[3];
    double[] centred = new double[entries];
    double[] scale = new double[entries];
    int withSound = 0;
    for (int n = 0; n < states.size(); n++) {
      jacobian.evaluate(states.get(n), 0, jacobians, 0);
      speeds.evaluate(states.get(n), 0, values, 0);
      double nx = flux.dimension() == 2 ? StrictMath.cos(n) : 1;
      double ny = flux.dimension() == 2 ? StrictMath.sin(n) : 0;
      for (int i = 0; i < entries; i++) {
        double x = nx * jacobians[i];
        double y = ny * jacobians[entries + i];
        double drift = i % (size + 1) == 0 ? nx * values[0] + ny * values[1] : 0;
        centred[i] = x + y - drift;
        scale[i] = Math.abs(x) + Math.abs(y) + Math.abs(drift);
      }
      if (!cubeIsMultiple(centred, scale, values[2], Math.abs(values[0]))) {
        return false;
      }
      withSound += values[2] > 1e-6 * values[0] * values[0] ? 1 : 0;
    }
    return withSound > SAMPLES / 8;
  }

  private boolean cubeIsMultiple(double[] matrix, double[] scale, double factor, double drift) {
    for (int entry = 0; entry < matrix.length; entry++) {
      int row = entry - entry % size;
      double defect = -factor * matrix[entry];
      double magnitude = (Math.abs(factor) + drift * drift) * scale[entry];
      for (int middle = 0; middle < matrix.length; middle++) {
        int first = row + middle / size;
        int last = middle % size * size + entry % size;
        defect += matrix[first] * matrix[middle] * matrix[last];
        magnitude += scale[first] * scale[middle] * scale[last];
      }
      if (Math.abs(defect) > ROUNDING * magnitude) {
        return false;
      }
    }
    return true;
  }
}
