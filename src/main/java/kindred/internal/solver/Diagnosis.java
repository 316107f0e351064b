package kindred.internal.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.residual.Boundaries;
import kindred.internal.residual.FrozenState;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/** Says what is wrong with a state, and where. */
final class Diagnosis {
  private static final MathContext DIGITS = new MathContext(6);

  private Diagnosis() {}

  /** Throws on every rank, for the first inadmissible boundary state or node. Collective. */
  static void fail(
      SemiDiscretisation discrete, double[] u, FrozenState frozen, double time, String cure) {
    StateSpace states = discrete.states();
    Equation equation = discrete.law().equation();
    states.communicator().together(() -> checkBoundaries(discrete, u, frozen, time));
    Space space = states.space();
    int size = space.element().size();
    double[] minusFirst = {Double.NEGATIVE_INFINITY};
    int entry = 0;
    while (entry < states.assembly().offsets().length
        && isUsable(
            discrete,
            u,
            states.assembly().offsets()[entry],
            space.node(entry / size, entry % size),
            time)) {
      entry++;
    }
    int e = entry / size;
    int i = entry % size;
    boolean found = e < space.mesh().elementCount();
    double minusId = found ? (double) -space.mesh().elementIds()[e] : minusFirst[0];
    minusFirst[0] = minusId;
    states.communicator().max(minusFirst);
    states
        .communicator()
        .together(
            () -> {
              if (found && minusId == minusFirst[0]) {
                throw inadmissibleAt(states, equation, u, e, i, time, cure);
              }
              return true;
            });
  }

  /** The first variable that is out of order, with its value. */
  static String fault(Equation equation, double[] u, int at) {
    double[] primitive = new double[equation.components()];
    equation.toPrimitive(u, at, primitive);
    for (int k = 0; k < equation.constraints(); k++) {
      if (equation.constraint(k, u, at) <= 0) {
        return equation.constraintNames().get(k) + " = " + number(equation.constraint(k, u, at));
      }
    }
    for (int c = 0; c < primitive.length; c++) {
      if (!Double.isFinite(primitive[c])) {
        return equation.primitiveNames().get(c) + " = " + primitive[c];
      }
    }
    return "no finite flux or real wave speed for "
        + equation.primitiveNames().getFirst()
        + " = "
        + number(primitive[0])
        + (primitive.length > 1 ? " (equation.positive lists what must stay positive)" : "");
  }

  static String place(int dimension, double x, double y) {
    return "x = " + coordinate(x) + (dimension == 1 ? "" : ", y = " + coordinate(y));
  }

  static String number(double value) {
    return Double.isFinite(value)
        ? Double.toString(new BigDecimal(value).round(DIGITS).doubleValue())
        : Double.toString(value);
  }

  private static String coordinate(double value) {
    return number(Math.abs(value) < 1e-10 ? 0 : value);
  }

  private static boolean isUsable(
      SemiDiscretisation discrete, double[] u, int at, int node, double time) {
    Equation equation = discrete.law().equation();
    double[] site = discrete.law().sites().at(node, time);
    return equation.admissible(u, at)
        && equation.waves().fastSpeedEstimate(u, at, site) < Double.POSITIVE_INFINITY;
  }

  private static Failure inadmissibleAt(
      StateSpace states, Equation equation, double[] u, int e, int i, double time, String cure) {
    double[] point = states.basis().point(states.element(), i);
    Space space = states.space();
    return Failure.inadmissible(
        "The solution became inadmissible: "
            + fault(equation, u, states.lanes().at(space.node(e, i)))
            + " at "
            + place(
                equation.dimension(),
                space.geometry().position(e, point, 0),
                space.geometry().position(e, point, 1))
            + ", t = "
            + number(time)
            + ". "
            + cure);
  }

  private static boolean checkBoundaries(
      SemiDiscretisation discrete, double[] u, FrozenState frozen, double time) {
    Equation equation = discrete.law().equation();
    Boundaries boundaries = discrete.boundaries();
    BoundaryNodes nodes = discrete.states().space().boundary();
    double[] state = new double[equation.components()];
    for (int b = 0; b < nodes.count(); b++) {
      int at = discrete.states().lanes().at(nodes.node(b));
      if (!boundaries.condition(b).bringsData() || !equation.admissible(u, at)) {
        continue;
      }
      boundaries.outside(b, time, Arrays.copyOfRange(u, at, at + state.length), frozen, state);
      if (!isUsable(discrete, state, 0, nodes.node(b), time)) {
        String message =
            "The boundary data have "
                + fault(equation, state, 0)
                + " at "
                + place(equation.dimension(), boundaries.point(b).x(), boundaries.point(b).y())
                + ", t = "
                + number(time)
                + ". Correct the formulas of that boundary.";
        throw time == 0 ? Failure.input(message) : Failure.inadmissible(message);
      }
    }
    return true;
  }
}
