package kindred.internal.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import kindred.internal.equation.Equation;
import kindred.internal.equation.TypedLaw;
import kindred.internal.failure.Failure;
import kindred.internal.limiter.SourceLimiter;
import kindred.internal.residual.Boundaries;
import kindred.internal.residual.FrozenState;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousSpectrum;
import org.ejml.data.Complex_F64;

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

  /** Throws on every rank if the source had no admissible solution at some node. Collective. */
  static void failIfSourceDid(SemiDiscretisation discrete, SourceLimiter source, double time) {
    Space space = discrete.states().space();
    int node = source.failedNode();
    double minusId = node < 0 ? Double.NEGATIVE_INFINITY : (double) -space.globalId(node);
    boolean first = space.largestOnAnyRank(minusId) == minusId && node >= 0;
    double[][] positions = NodeNumbers.positions(discrete.states());
    Equation equation = discrete.law().equation();
    space
        .communicator()
        .together(
            () -> {
              if (first) {
                double[] result = source.failedResult();
                boolean telling =
                    Arrays.stream(result).allMatch(Double::isFinite)
                        && !equation.admissible(result, 0);
                throw Failure.inadmissible(
                    "The solution became inadmissible: the source leads to no admissible state from ("
                        + String.join(", ", describe(equation, source.failedState(), 0))
                        + (telling ? "), but to " + fault(equation, result, 0) : ")")
                        + " at "
                        + place(equation.dimension(), positions[0][node], positions[1][node])
                        + ", t = "
                        + number(time)
                        + ". Let it vanish where what it takes runs out, and keep it finite.");
              }
              return true;
            });
  }

  /**
   * Throws on every rank if an admissible state has no diffusivity, or a negative one. Collective.
   */
  static void failIfDiffusionRunsBackwards(SemiDiscretisation discrete, double[] u, double time) {
    ViscousSpectrum spectrum = discrete.spectrum();
    if (spectrum == null) {
      return;
    }
    StateSpace states = discrete.states();
    Equation equation = discrete.law().equation();
    double[] found = new double[states.space().nodeCount()];
    Arrays.setAll(
        found,
        node ->
            equation.admissible(u, states.lanes().at(node))
                ? spectrum.diffusivity(u, states.lanes().at(node), node, time)
                : 0);
    double[] ends = {-Arrays.stream(found).min().orElse(0), Arrays.stream(found).max().orElse(0)};
    states.communicator().max(ends);
    if (!ViscousSpectrum.runsBackwards(ends[0], ends[1])) {
      return;
    }
    double worst = ends[1] == Double.POSITIVE_INFINITY ? ends[1] : -ends[0];
    double[][] positions = NodeNumbers.positions(states);
    states
        .communicator()
        .together(
            () -> {
              for (int node = 0; node < found.length; node++) {
                if (found[node] == worst) {
                  String text =
                      "The viscous flux has %s in the state (%s) at %s, t = %s. Correct equation.viscosity, or viscous_x and viscous_y, which stand on the right as in u_t = ddx(nu*ddx(u))."
                          .formatted(
                              worst < 0 ? "a negative diffusivity" : "no finite diffusivity",
                              String.join(", ", describe(equation, u, states.lanes().at(node))),
                              place(equation.dimension(), positions[0][node], positions[1][node]),
                              number(time));
                  throw time == 0 ? Failure.input(text) : Failure.inadmissible(text);
                }
              }
              return true;
            });
  }

  /** What is out of order in a state, whatever its place and time. */
  static String fault(Equation equation, double[] u, int at) {
    return fault(equation, u, at, Double.NaN, Double.NaN, Double.NaN);
  }

  private static String fault(
      Equation equation, double[] u, int at, double x, double y, double time) {
    double[] primitive = new double[equation.components()];
    equation.toPrimitive(u, at, primitive);
    List<String> values = describe(equation, u, at);
    String state = " in the state (" + String.join(", ", values) + ")";
    TypedLaw typed = equation.formulas() instanceof TypedLaw law ? law : null;
    Optional<String> complex =
        typed == null
            ? Optional.empty()
            : typed.complexSpeed(u, at, x, y, time).map(Diagnosis::complexPair);
    for (int k = 0; k < equation.constraints(); k++) {
      if (equation.constraint(k, u, at) <= 0) {
        String value =
            equation.constraintNames().get(k) + " = " + number(equation.constraint(k, u, at));
        return typed == null
            ? value
            : value
                + complex.map(pair -> " and " + pair).orElse(" (see equation.positive)")
                + state;
      }
    }
    for (int c = 0; c < primitive.length; c++) {
      if (!Double.isFinite(primitive[c])) {
        return values.get(c);
      }
    }
    String hint = primitive.length > 1 ? " (equation.positive lists what must stay positive)" : "";
    return complex.orElse("no finite flux or real wave speed" + hint) + state;
  }

  private static List<String> describe(Equation equation, double[] u, int at) {
    double[] primitive = new double[equation.components()];
    equation.toPrimitive(u, at, primitive);
    return IntStream.range(0, primitive.length)
        .mapToObj(c -> equation.primitiveNames().get(c) + " = " + number(primitive[c]))
        .toList();
  }

  private static String complexPair(Complex_F64 speed) {
    double real = Math.abs(speed.real) < 1e-10 * speed.imaginary ? 0 : speed.real;
    return "complex wave speeds, %s +/- %si, so the system is not hyperbolic"
        .formatted(number(real), number(speed.imaginary));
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
    double x = space.geometry().position(e, point, 0);
    double y = space.geometry().position(e, point, 1);
    int at = states.lanes().at(space.node(e, i));
    String fault = fault(equation, u, at, x, y, time) + " at " + place(equation.dimension(), x, y);
    if (time == 0) {
      return Failure.input(
          "The initial data have " + fault + ". Correct the formulas in [initial] or [equation].");
    }
    boolean complex =
        equation.formulas() instanceof TypedLaw law
            && law.complexSpeed(u, at, x, y, time).isPresent();
    return Failure.inadmissible(
        "The solution became inadmissible: "
            + fault
            + ", t = "
            + number(time)
            + ". "
            + (complex ? "List in equation.positive whatever keeps the speeds real. " : "")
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
        double x = boundaries.point(b).x();
        double y = boundaries.point(b).y();
        String message =
            "The boundary data have "
                + fault(equation, state, 0, x, y, time)
                + " at "
                + place(equation.dimension(), x, y)
                + ", t = "
                + number(time)
                + ". Correct the formulas of that boundary.";
        throw time == 0 ? Failure.input(message) : Failure.inadmissible(message);
      }
    }
    return true;
  }
}
