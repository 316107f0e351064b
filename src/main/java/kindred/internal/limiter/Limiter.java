package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.equation.KernelLaw;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.residual.GuardedFlux;
import kindred.internal.residual.JumpMeter;
import kindred.internal.residual.RusanovBoundary;
import kindred.internal.residual.Velocity;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Repairs a high-order step where it is rough or inadmissible, and leaves it alone elsewhere. All
 * fields are Bernstein coefficients, and all methods are collective.
 */
public final class Limiter {
  private static final int ATTEMPTS_BEFORE_WHOLE_MESH = 4;

  private final Equation equation;
  private final GuardedFlux flux;
  private final RusanovBoundary boundary;
  private final Memory memory;
  private final Lanes lanes;
  private final Region region;
  private final Sensor sensor;
  private final Antidiffusion antidiffusion;
  private final LowOrderStep lowOrder;
  private final LocalBounds bounds;
  private final Inflections inflections;
  private final Positivity positivity;
  private final double[] limited;
  private final @Nullable Pass admissible;

  /**
   * Collective.
   *
   * @param penalised what measures u just before the step's jumps damp it, if anything does
   */
  public Limiter(
      StateSpace states,
      Equation equation,
      GuardedFlux flux,
      RusanovBoundary boundary,
      Memory memory,
      @Nullable JumpMeter penalised) {
    this.equation = equation;
    this.flux = flux;
    this.boundary = boundary;
    this.memory = memory;
    lanes = states.lanes();
    region = new Region(states);
    sensor = new Sensor(region, equation, memory, penalised);
    antidiffusion = new Antidiffusion(region);
    lowOrder = new LowOrderStep(region, antidiffusion);
    bounds = new LocalBounds(region, antidiffusion, equation.sensedComponents()[0], memory);
    inflections = new Inflections(region, antidiffusion, equation);
    positivity = new Positivity(region, antidiffusion, equation);
    limited = states.scratch(0);
    KernelLaw law = equation.kernels();
    admissible = law == null ? null : law.admissible();
  }

  /** Keeps u admissible and, where it is rough, within local bounds. */
  public void limit(HighOrderStep step, double[] before, double[] after) {
    region.clear();
    sensor.markRough(after);
    if (memory.holdsRange()) {
      markOutOfRange(after);
    }
    repair(step, before, after);
  }

  public void keepAdmissible(HighOrderStep step, double[] before, double[] after) {
    region.clear();
    repair(step, before, after);
  }

  /** Selects where u is rough for {@link #bound}, and tells whether it is anywhere. */
  public boolean findRough(double[] u) {
    region.clear();
    sensor.markRough(u);
    return region.settle();
  }

  /**
   * Keeps one distribution within the bounds of upwind transport.
   *
   * @param changes gains what this does to each element's contribution
   */
  public void bound(
      HighOrderStep step,
      Velocity velocity,
      double[] before,
      double[] after,
      ElementValues changes) {
    antidiffusion.startFrom(step);
    if (lowOrder.take(step, velocity, null, before, after)) {
      bounds.limit(before, lowOrder.values, after);
      antidiffusion.apply(lowOrder.values, limited);
      antidiffusion.addChanges(changes);
      region.copy(limited, after);
    }
  }

  private void repair(HighOrderStep step, double[] before, double[] after) {
    markInadmissible(after);
    for (int attempt = 1; region.settle(); attempt++) {
      antidiffusion.startFrom(step);
      if (!lowOrder.take(step, flux, boundary, before, after)) {
        return;
      }
      bounds.limit(before, lowOrder.values, after);
      inflections.limit(bounds);
      positivity.limit(lowOrder.values);
      antidiffusion.apply(lowOrder.values, limited);
      if (!region.onAnyRank(harmsRim(after))) {
        region.copy(limited, after);
        return;
      }
      // Only marked nodes are safe by construction, so the region grows until its rim is unharmed.
      if (attempt < ATTEMPTS_BEFORE_WHOLE_MESH) {
        region.guardRim();
      } else {
        region.guardAll();
      }
    }
  }

  private void markInadmissible(double[] u) {
    int nodes = region.states.space().nodeCount();
    for (int from = 0; from < nodes; from += StateSpace.PIECE) {
      int to = Math.min(nodes, from + StateSpace.PIECE);
      if (admissible != null && admissible.with("u", u).holds(from, to, 0)) {
        continue;
      }
      for (int node = from; node < to; node++) {
        if (!equation.admissible(u, lanes.at(node))) {
          region.guard(node);
        }
      }
    }
  }

  private void markOutOfRange(double[] u) {
    for (int node = 0; lanes.at(node) < u.length; node++) {
      if (memory.excess(u[lanes.at(node)]) > 0) {
        region.guard(node);
      }
    }
  }

  private boolean harmsRim(double[] high) {
    for (int k = 0; k < region.selection.nodeCount(); k++) {
      int node = region.selection.node(k);
      int at = lanes.at(node);
      if (!region.isMarked(node)
          && (!Positivity.keeps(equation, limited, high, at)
              || leavesRange(high[at], limited[at]))) {
        return true;
      }
    }
    return false;
  }

  private boolean leavesRange(double high, double value) {
    return memory.isScalar() && memory.excess(value) > 0 && memory.excess(high) <= 0;
  }
}
