package kindred.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.element.Basis;
import kindred.internal.equation.Equation;
import kindred.internal.equation.StateFunction;
import kindred.internal.failure.Failure;
import kindred.internal.kernel.Lanes;
import kindred.internal.mesh.MeshPart;
import kindred.internal.residual.Exterior;
import kindred.internal.space.Projection;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Subdivision;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/** Projects the initial data, refuses those that are inadmissible, and tells whether they jump. */
final class InitialData implements Projection.Checks {
  /** A step below this share of the data's range is no jump: a pulse's tail at a periodic seam. */
  private static final double LEAST_JUMP = 1e-3;

  private final StateSpace states;
  private final StateFunction function;
  private final @Nullable Equation equation;
  private final int components;

  /** Whether coefficients need not be admissible themselves. */
  private boolean loose;

  private InitialData(StateSpace states, StateFunction function, @Nullable Equation equation) {
    this.states = states;
    this.function = function;
    this.equation = equation;
    components = states.lanes().components();
  }

  /**
   * Writes a problem's first state, starts its exterior, and tells whether it jumps. Collective.
   */
  static boolean start(SemiDiscretisation space, Problem problem, double[] out) {
    Exterior exterior = space.boundaries().exterior();
    if (exterior != null) {
      exterior.initialize();
    }
    Equation law = problem.equation();
    if (problem.start() != null) {
      Transfer.project(space.states(), problem.start(), law, out);
      return false;
    }
    return law.dries()
        ? InitialWater.project(
            space.states(), problem.initial(), law, space.law().sites().bed(), out)
        : project(space.states(), problem.initial(), law, out);
  }

  /**
   * Writes Bernstein coefficients, and tells whether the data jump anywhere. Collective.
   *
   * @param equation null if any finite values will do
   */
  static boolean project(
      StateSpace states, StateFunction function, @Nullable Equation equation, double[] out) {
    InitialData data = new InitialData(states, function, equation);
    Projection projection = new Projection(states, function, data.components, false, data);
    boolean jumps = data.jump(data.fill(projection, out), out);
    if (equation != null && jumps) {
      MixingHeat.remove(states, function, equation, out);
    } else if (equation != null
        && !equation.dries()
        && states.basis() == Basis.NODAL
        && states.space().onAnyRank(projection.hasRefusedInterpolant())) {
      data.keepInterpolants(projection, equation, out);
    }
    return jumps;
  }

  /** Returns the largest jump inside an element. Collective. */
  private double fill(Projection projection, double[] out) {
    boolean resolved = projection.isResolved(0, 0);
    double inside =
        states
            .communicator()
            .together(
                () -> {
                  refuseInfiniteCorners();
                  return projection.addElements(0, resolved, out);
                });
    states.assembly().finish(out);
    return inside;
  }

  /**
   * Smooth data keep their order wherever the polynomials are admissible, if not their
   * coefficients.
   */
  private void keepInterpolants(Projection projection, Equation law, double[] out) {
    loose = true;
    try (Workspace.Lease work = states.lease(1)) {
      double[] interpolated = work.field(0);
      fill(projection, interpolated);
      Subdivision subdivision = new Subdivision(states, law::admissible);
      if (!states
          .space()
          .onAnyRank(
              IntStream.range(0, states.space().mesh().elementCount())
                  .anyMatch(e -> !subdivision.proves(interpolated, e)))) {
        System.arraycopy(interpolated, 0, out, 0, out.length);
      }
    }
  }

  @Override
  public boolean allows(double[] values) {
    if (equation == null) {
      return Arrays.stream(values).allMatch(Double::isFinite);
    }
    return (loose || equation.admissible(values, 0)) && findNegative(equation, values) < 0;
  }

  /** The index of a quantity that may be zero and is negative, or −1. */
  private static int findNegative(Equation law, double[] values) {
    int k = law.nonnegativeNames().size() - 1;
    while (k >= 0 && law.nonnegative(k, values, 0) >= 0) {
      k--;
    }
    return k;
  }

  private static String fault(Equation law, double[] values) {
    if (!law.admissible(values, 0)) {
      return Diagnosis.fault(law, values, 0);
    }
    int k = findNegative(law, values);
    return law.nonnegativeNames().get(k) + " = " + Diagnosis.number(law.nonnegative(k, values, 0));
  }

  @Override
  public void require(double[] values, double x, double y) {
    if (!allows(values)) {
      String fault = equation == null ? "a value that is not finite" : fault(equation, values);
      throw Failure.input(
          "The initial data have %s at %s. Correct the formulas in [initial] or [equation]."
              .formatted(fault, Diagnosis.place(states.element().dimension(), x, y)));
    }
  }

  /** Just inside the element a pole looks finite, and would make the step vanish. */
  private void refuseInfiniteCorners() {
    MeshPart mesh = states.space().mesh();
    double[] values = new double[components];
    for (int e = 0; e < mesh.elementCount(); e++) {
      for (int corner = 0; corner <= mesh.dimension(); corner++) {
        double x = mesh.coordinate(e, corner, 0);
        double y = mesh.coordinate(e, corner, 1);
        function.evaluate(x, y, 0, values, 0);
        for (double value : values) {
          if (Double.isInfinite(value)) {
            require(values, x, y);
          }
        }
      }
    }
  }

  /** Compares the largest jump, inside an element or at a vertex, with the data's range. */
  private boolean jump(double inside, double[] coefficients) {
    // The largest jump, and then each component's highest value and minus its lowest.
    double[] largest = new double[1 + 2 * components];
    Arrays.fill(largest, -Double.MAX_VALUE);
    largest[0] = Math.max(inside, jumpAtVertices());
    for (int at = Lanes.ORIGIN; at < coefficients.length; at += states.lanes().stride()) {
      for (int c = 0; c < components; c++) {
        largest[1 + 2 * c] = Math.max(largest[1 + 2 * c], coefficients[at + c]);
        largest[2 + 2 * c] = Math.max(largest[2 + 2 * c], -coefficients[at + c]);
      }
    }
    states.communicator().max(largest);
    double range = Arrays.stream(largest, 1, largest.length).sum();
    return largest[0] > LEAST_JUMP * range && largest[0] > 0;
  }

  /** The most by which two elements' own values at a vertex differ. Collective. */
  private double jumpAtVertices() {
    Space space = states.space();
    double[] values = new double[components];
    try (Workspace.Lease extremes = states.lease(2)) {
      double[] high = extremes.field(0);
      double[] minusLow = extremes.field(1);
      Arrays.fill(high, -Double.MAX_VALUE);
      Arrays.fill(minusLow, -Double.MAX_VALUE);
      for (int corner = 0; corner <= space.mesh().dimension(); corner++) {
        double[] place = Projection.inwards(space.element().latticePoint(corner));
        for (int e = 0; e < space.mesh().elementCount(); e++) {
          function.evaluate(
              space.geometry().position(e, place, 0),
              space.geometry().position(e, place, 1),
              0,
              values,
              0);
          for (int c = 0, at = states.lanes().at(space.node(e, corner));
              c < components;
              c++, at++) {
            high[at] = Math.max(high[at], values[c]);
            minusLow[at] = Math.max(minusLow[at], -values[c]);
          }
        }
      }
      states.assembly().shareLargest(high);
      states.assembly().shareLargest(minusLow);
      return IntStream.range(0, high.length)
          .mapToDouble(at -> high[at] + minusLow[at])
          .max()
          .orElse(0);
    }
  }
}
