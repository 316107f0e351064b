package kindred.internal.solver;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.equation.StateFunction;
import kindred.internal.failure.Failure;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Turns a function into Bernstein coefficients. Each element interpolates from its own side, so a
 * jump along a face stays sharp. Where a jump lies inside, or the interpolant is inadmissible, the
 * samples themselves are the coefficients, which cannot overshoot.
 */
final class InitialData {
  private static final double INWARDS = 1e-11;
  private static final int BISECTIONS = 8;

  /** A jump keeps this share of a difference through all bisections. */
  private static final double JUMP = 0.25;

  private final StateSpace states;
  private final StateFunction function;
  private final @Nullable Equation equation;
  private final ReferenceElement element;
  private final double[][] points;
  private final double[][] lattice;
  private final double[][] toBernstein;
  private final double[][] samples;
  private final double[][] coefficients;
  private final int components;

  /** Without an equation, any finite values will do. */
  private InitialData(StateSpace states, StateFunction function, @Nullable Equation equation) {
    this.states = states;
    this.function = function;
    this.equation = equation;
    element = states.element();
    components = states.lanes().components();
    points = new double[element.size()][];
    lattice = new double[element.size()][];
    Arrays.setAll(points, i -> inwards(Basis.NODAL.point(element, i)));
    Arrays.setAll(lattice, i -> inwards(element.latticePoint(i)));
    toBernstein = Basis.NODAL.toBernstein(element).toArray2();
    samples = new double[element.size()][components];
    coefficients = new double[element.size()][states.lanes().stride()];
  }

  /** Collective. */
  static void project(
      StateSpace states, StateFunction function, @Nullable Equation equation, double[] out) {
    Arrays.fill(out, 0);
    InitialData data = new InitialData(states, function, equation);
    states.communicator().together(() -> data.addElements(out));
    states.assembly().finish(out);
  }

  private double[] addElements(double[] out) {
    for (int e = 0; e < states.space().mesh().elementCount(); e++) {
      refuseInfiniteCorners(e);
      sample(e, points, samples);
      if (!interpolate() || (element.degree() > 1 && holdsJump(e))) {
        sampleLattice(e);
      }
      for (int i = 0; i < element.size(); i++) {
        double lumped = states.space().volume(e) / element.size();
        double share = lumped * states.inverseLumped()[states.space().node(e, i)];
        for (int c = 0; c < components; c++) {
          coefficients[i][c] *= share;
        }
        states.assembly().add(e, i, 1, coefficients[i], 0, out);
      }
    }
    return out;
  }

  /** Just inside the element a pole looks finite, and would make the step vanish. */
  private void refuseInfiniteCorners(int e) {
    for (int corner = 0; corner <= element.dimension(); corner++) {
      double x = states.space().mesh().coordinate(e, corner, 0);
      double y = states.space().mesh().coordinate(e, corner, 1);
      function.evaluate(x, y, 0, samples[0], 0);
      for (double value : samples[0]) {
        if (Double.isInfinite(value)) {
          throw refusal(samples[0], x, y);
        }
      }
    }
  }

  /** Works on differences from a sample, so that constant data stay exactly as they are. */
  private boolean interpolate() {
    boolean admissible = true;
    for (int i = 0; i < samples.length; i++) {
      for (int c = 0; c < components; c++) {
        double difference = 0;
        for (int j = 0; j < samples.length; j++) {
          difference += toBernstein[i][j] * (samples[j][c] - samples[i][c]);
        }
        coefficients[i][c] = samples[i][c] + difference;
      }
      admissible &= equation == null || equation.admissible(coefficients[i], 0);
    }
    return admissible;
  }

  /** Bisects between two far-apart samples: a smooth difference halves each time. */
  private boolean holdsJump(int e) {
    int from = farthestFrom(0);
    int to = farthestFrom(from);
    double whole = distance(samples[from], samples[to]);
    if (whole == 0) {
      return false;
    }
    double[][] ends = {points[from], points[to]};
    double[][] values = {samples[from], samples[to]};
    for (int bisection = 0; bisection < BISECTIONS; bisection++) {
      double[] middle = new double[ends[0].length];
      for (int corner = 0; corner < middle.length; corner++) {
        middle[corner] = (ends[0][corner] + ends[1][corner]) / 2;
      }
      double[] value = new double[components];
      sample(e, middle, value);
      int dropped = distance(values[0], value) < distance(values[1], value) ? 0 : 1;
      ends[dropped] = middle;
      values[dropped] = value;
      if (distance(values[0], values[1]) < JUMP * whole) {
        return false;
      }
    }
    return true;
  }

  private int farthestFrom(int i) {
    int farthest = i;
    for (int j = 0; j < samples.length; j++) {
      if (distance(samples[i], samples[j]) > distance(samples[i], samples[farthest])) {
        farthest = j;
      }
    }
    return farthest;
  }

  /** A jump through a point inside the element gives it the mean of both sides. */
  private void sampleLattice(int e) {
    sample(e, lattice, coefficients);
    for (int i = 0; i < lattice.length; i++) {
      double[] point = element.latticePoint(i);
      if (Arrays.stream(point).allMatch(coordinate -> coordinate > 0)) {
        sample(e, nudged(point, INWARDS), coefficients[i]);
        sample(e, nudged(point, -INWARDS), samples[i]);
        for (int c = 0; c < components; c++) {
          coefficients[i][c] = (coefficients[i][c] + samples[i][c]) / 2;
        }
      }
    }
  }

  private void sample(int e, double[][] where, double[][] out) {
    for (int i = 0; i < where.length; i++) {
      sample(e, where[i], out[i]);
    }
  }

  private void sample(int e, double[] point, double[] out) {
    Geometry geometry = states.space().geometry();
    double x = geometry.position(e, point, 0);
    double y = geometry.position(e, point, 1);
    function.evaluate(x, y, 0, out, 0);
    if (equation == null ? !Double.isFinite(distance(out, out)) : !equation.admissible(out, 0)) {
      throw refusal(out, x, y);
    }
  }

  private Failure refusal(double[] state, double x, double y) {
    String fault =
        equation == null
            ? "an off-equilibrium part that is not finite"
            : Diagnosis.fault(equation, state, 0);
    return Failure.input(
        "The initial data have %s at %s. Correct the formulas in [initial]."
            .formatted(fault, Diagnosis.place(element.dimension(), x, y)));
  }

  private static double distance(double[] a, double[] b) {
    double distance = 0;
    for (int c = 0; c < a.length; c++) {
      distance += Math.abs(a[c] - b[c]);
    }
    return distance;
  }

  private static double[] nudged(double[] point, double alongFirstEdge) {
    double[] moved = point.clone();
    moved[0] -= alongFirstEdge;
    moved[1] += alongFirstEdge;
    return moved;
  }

  private static double[] inwards(double[] point) {
    for (int corner = 0; corner < point.length; corner++) {
      point[corner] += INWARDS * (1.0 / point.length - point[corner]);
    }
    return point;
  }
}
