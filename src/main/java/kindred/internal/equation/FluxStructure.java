package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/**
 * Recognises what a typed-in system has in common with a fluid, by trying its flux on seeded random
 * states. An identity between smooth formulas that holds on those holds everywhere.
 */
final class FluxStructure {
  private static final int SAMPLES = 96;
  private static final double ROUNDING = 1e-11;

  private final SymbolicFlux flux;
  private final int size;
  private final Evaluator components;
  private final List<double[]> states = new ArrayList<>();
  private final boolean acoustic;

  FluxStructure(SymbolicFlux flux) {
    this.flux = flux;
    size = flux.size();
    components = Evaluator.of(flux.components());
    Random random = new Random(1);
    for (int n = 0; n < SAMPLES; n++) {
      double[] state = new double[size];
      double spread = n % 3 == 0 ? 12 : 2;
      for (int i = 0; i < size; i++) {
        double sign = n % 2 == 0 || random.nextBoolean() ? 1 : -1;
        state[i] = sign * StrictMath.exp(spread * (2 * random.nextDouble() - 1));
      }
      if (hasFlux(state)) {
        states.add(state);
      }
    }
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
      if (isConcave(stiffness.wherePositive(density.value()))) {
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

  private boolean isConcave(Expression function) {
    Evaluator evaluator = Evaluator.of(List.of(function));
    double[] values = new double[3];
    double[] middle = new double[size];
    int confirmed = 0;
    for (double[] a : states) {
      for (double[] b : states.subList(0, Math.min(states.size(), SAMPLES / 4))) {
        Arrays.setAll(middle, i -> 0.5 * (a[i] + b[i]));
        evaluator.evaluate(a, 0, values, 0);
        evaluator.evaluate(b, 0, values, 1);
        evaluator.evaluate(middle, 0, values, 2);
        if (values[0] > 0 && values[1] > 0) {
          if (!(2 * values[2] >= (values[0] + values[1]) * (1 - 1e-6))) {
            return false;
          }
          confirmed++;
        }
      }
    }
    return confirmed > SAMPLES;
  }

  /** Tests that B^3 = c^2 B for the centred Jacobian B along random directions. */
  private boolean hasAcousticSpectrum() {
    int entries = size * size;
    Evaluator jacobian = Evaluator.of(flux.jacobians());
    Evaluator speeds = Evaluator.of(List.of(flux.drift(0), flux.drift(1), flux.soundSquared()));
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
