package kindred.internal.residual;

import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.StateSpace;
import org.ejml.simple.SimpleMatrix;

/** The integrals over an element from which the residuals' kernels are put together. */
final class ElementTerms {
  /** The table through which fluxes are read; they need not lie as other fields do. */
  static final String FLUX_NODES = "fluxNodes";

  private static final String[] FLUXES = {"fx", "fy"};

  private final StateSpace states;
  private final Program program;
  private final ReferenceElement element;

  ElementTerms(StateSpace states, Program program) {
    this.states = states;
    this.program = program;
    element = states.element();
  }

  /** The integrals of grad(phi) . (fx, fy), in the form that {@link #tested} takes. */
  Value[][] weakFlux() {
    Value[][] alongEdges = Differences.zeros(program, element);
    for (int axis = 0; axis < element.dimension(); axis++) {
      Value[] moments = lowerMoments(flux(axis));
      for (int edge = 0; edge < alongEdges.length; edge++) {
        addScaled(alongEdges[edge], states.scaledGradient(program, edge + 1, axis), moments);
      }
    }
    return alongEdges;
  }

  /** As {@link #weakFlux}, for the flux velocity * values. */
  Value[][] weakTransport() {
    Value[][] alongEdges = Differences.zeros(program, element);
    Value[] moments = lowerMoments(states.gather(program, "values"));
    for (int edge = 0; edge < alongEdges.length; edge++) {
      Value speed = program.constant(0);
      for (int axis = 0; axis < element.dimension(); axis++) {
        speed =
            speed.plusProduct(
                states.scaledGradient(program, edge + 1, axis),
                program.parameter("velocity", axis));
      }
      addScaled(alongEdges[edge], speed, moments);
    }
    return alongEdges;
  }

  /** One result for each test function of a basis. */
  Value[] tested(Value[][] alongEdges, Basis tests) {
    return LinearMap.apply(
        program,
        tests.toBernstein(element).transpose(),
        Differences.spread(program, element, alongEdges));
  }

  /** The volume times div(fx, fy), as Bernstein coefficients one degree lower. */
  Value[] divergence() {
    SimpleMatrix convert = states.basis().toBernstein(element).scale(element.degree());
    Value[] divergence = program.zeros(element.lower().size());
    for (int axis = 0; axis < element.dimension(); axis++) {
      Value[] flux = LinearMap.apply(program, convert, flux(axis));
      Value[][] differences = Differences.of(element, flux);
      for (int edge = 0; edge < differences.length; edge++) {
        addScaled(divergence, states.scaledGradient(program, edge + 1, axis), differences[edge]);
      }
    }
    return divergence;
  }

  /** Adds the sign times the Lax-Friedrichs term alpha (values - their mean). */
  void addViscosity(Value[] sums, double sign) {
    int size = element.size();
    SimpleMatrix lessMean = SimpleMatrix.identity(size).minus(1.0 / size).scale(sign);
    Value[] deviations = LinearMap.apply(program, lessMean, states.gather(program, "values"));
    addScaled(sums, program.perItem("viscosities", 1, 0), deviations);
  }

  static void addScaled(Value[] sums, Value factor, Value[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = sums[i].plusProduct(factor, terms[i]);
    }
  }

  private Value[] flux(int axis) {
    return program.gather(FLUXES[axis], FLUX_NODES, element.size());
  }

  private Value[] lowerMoments(Value[] field) {
    SimpleMatrix moments = states.basis().moments(element.lower(), element);
    return states.multiply(program, moments.scale(element.degree()), field);
  }
}
