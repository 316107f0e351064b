package kindred.internal.equation;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/** Recognises what a typed-in system has in common with a fluid: its waves and its momentum. */
final class FluxStructure {
  private static final double ROUNDING = 1e-11;

  private final SymbolicFlux flux;
  private final int size;
  private final boolean acoustic;

  FluxStructure(SymbolicFlux flux) {
    this.flux = flux;
    size = flux.size();
    acoustic =
        flux.formulas().stream().allMatch(Expression::isSmooth)
            && hasAcousticSpectrum(new RandomStates(flux).among(RandomStates.SAMPLES).toList());
  }

  SymbolicFlux flux() {
    return flux;
  }

  /**
   * Whether the speeds are v·n and v·n ± c at states of order one. Unlike {@link #isAcoustic}, this
   * allows for kinks, and for a formula of c² that loses its digits at extreme states.
   */
  boolean hasAcousticSpectrum() {
    return acoustic
        || hasAcousticSpectrum(
            new RandomStates(flux).moderateFirst().limit(RandomStates.SAMPLES).toList());
  }

  /** Whether {@link AcousticWaves} applies. */
  boolean isAcoustic() {
    return acoustic;
  }

  /**
   * The first of the neighbouring variables that are the flux of another variable, or -1. Only
   * indices that pass a test count.
   */
  int momentumIndex(IntPredicate possible) {
    return IntStream.rangeClosed(0, size - flux.dimension())
        .filter(first -> flux.carriedBy(first) >= 0 && possible.test(first))
        .boxed()
        .min(Comparator.comparingInt(flux::carriedBy))
        .orElse(-1);
  }

  /** Tests that B^3 = c^2 B for the centred Jacobian B along random directions. */
  private boolean hasAcousticSpectrum(List<double[]> states) {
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
      withSound += Math.abs(values[2]) > 1e-6 * values[0] * values[0] ? 1 : 0;
    }
    return withSound > RandomStates.SAMPLES / 8;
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
