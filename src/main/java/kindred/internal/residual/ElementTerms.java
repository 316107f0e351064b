package kindred.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousTerm;
import org.ejml.simple.SimpleMatrix;

/** The integrals over an element from which the residuals' kernels are put together. */
final class ElementTerms {
  /** The table through which fluxes are read; they need not lie as other fields do. */
  private static final KernelInput.Table FLUX_NODES = new KernelInput.Table("fluxNodes");

  private static final List<KernelInput.Array> FLUXES = KernelInput.arrays("flux", 2);

  static final KernelInput.Array VALUES = new KernelInput.Array("values");
  static final KernelInput.Array VELOCITY = new KernelInput.Array("velocity");
  static final KernelInput.Array VISCOSITIES = new KernelInput.Array("viscosities");

  private final StateSpace states;
  private final Program program;
  private final ReferenceElement element;

  ElementTerms(StateSpace states, Program program) {
    this.states = states;
    this.program = program;
    element = states.element();
  }

  /** Gives a pass the flux along each axis, and the table through which it is read. */
  static Pass withFlux(Pass pass, double[][] flux, int[] table) {
    for (int axis = 0; axis < flux.length; axis++) {
      pass.with(FLUXES.get(axis), flux[axis]);
    }
    return pass.with(FLUX_NODES, table);
  }

  /** The integrals ∫ ∇φ·A, in the form that {@link #tested} takes. */
  Operand[][] weakFlux() {
    return weakFlux(this::flux);
  }

  /** The same for any flux, which is given along each axis. */
  Operand[][] weakFlux(IntFunction<Operand[]> flux) {
    return ofMoments(axis -> lowerMoments(flux.apply(axis)));
  }

  /** The same for A − V. */
  Operand[][] weakFlux(ViscousTerm viscous) {
    return ofMoments(
        axis -> {
          Operand[] moments = lowerMoments(flux(axis));
          Operand[] ofViscous = viscous.moments(program, axis);
          Arrays.setAll(moments, m -> moments[m].plus(ofViscous[m]));
          return moments;
        });
  }

  /** The same from the degree times a flux's means against the lower Bernstein basis. */
  Operand[][] ofMoments(IntFunction<Operand[]> alongAxis) {
    Operand[][] alongEdges = Differences.zeros(program, element);
    for (int axis = 0; axis < element.dimension(); axis++) {
      Operand[] moments = alongAxis.apply(axis);
      for (int edge = 0; edge < alongEdges.length; edge++) {
        addScaled(alongEdges[edge], states.scaledGradient(program, edge + 1, axis), moments);
      }
    }
    return alongEdges;
  }

  /** As {@link #weakFlux}, for the flux velocity * values. */
  Operand[][] weakTransport() {
    Operand[][] alongEdges = Differences.zeros(program, element);
    Operand[] moments = lowerMoments(states.gather(program, VALUES));
    for (int edge = 0; edge < alongEdges.length; edge++) {
      Operand speed = program.constant(0);
      for (int axis = 0; axis < element.dimension(); axis++) {
        speed =
            speed.plusProduct(
                states.scaledGradient(program, edge + 1, axis), program.parameter(VELOCITY, axis));
      }
      addScaled(alongEdges[edge], speed, moments);
    }
    return alongEdges;
  }

  /** One result for each test function of a basis. */
  Operand[] tested(Operand[][] alongEdges, Basis tests) {
    return LinearMap.apply(
        program,
        tests.toBernstein(element).transpose(),
        Differences.spread(program, element, alongEdges));
  }

  /** The volume times ∇·A, as Bernstein coefficients one degree lower. */
  Operand[] divergence() {
    Operand[] divergence = program.zeros(element.lower().size());
    for (int axis = 0; axis < element.dimension(); axis++) {
      addDerivative(divergence, flux(axis), axis);
    }
    return divergence;
  }

  /** The same for the derivative of a field along an axis. */
  Operand[] derivative(Operand[] field, int axis) {
    Operand[] derivative = program.zeros(element.lower().size());
    addDerivative(derivative, field, axis);
    return derivative;
  }

  /** Takes Bernstein coefficients one degree lower to the working basis. */
  Operand[] inBasis(Operand[] lower) {
    double[][] atNodes = new double[element.size()][lower.length];
    for (int i = 0; i < atNodes.length; i++) {
      element.lower().basis(Basis.NODAL.point(element, i), atNodes[i]);
    }
    SimpleMatrix toBasis =
        states.basis().fromBernstein(element).mult(Basis.NODAL.toBernstein(element));
    return LinearMap.apply(program, toBasis.mult(new SimpleMatrix(atNodes)), lower);
  }

  /** A field that lies as the flux does. */
  Operand[] asFlux(KernelInput.Array field) {
    return program.gather(field, FLUX_NODES, element.size());
  }

  private void addDerivative(Operand[] sums, Operand[] field, int axis) {
    SimpleMatrix convert = states.basis().toBernstein(element).scale(element.degree());
    Operand[][] differences = Differences.of(element, LinearMap.apply(program, convert, field));
    for (int edge = 0; edge < differences.length; edge++) {
      addScaled(sums, states.scaledGradient(program, edge + 1, axis), differences[edge]);
    }
  }

  /** Adds the sign times the Lax-Friedrichs term alpha (values - their mean). */
  void addViscosity(Operand[] sums, double sign) {
    int size = element.size();
    SimpleMatrix lessMean = SimpleMatrix.identity(size).minus(1.0 / size).scale(sign);
    Operand[] deviations = LinearMap.apply(program, lessMean, states.gather(program, VALUES));
    addScaled(sums, program.perItem(VISCOSITIES, 1, 0), deviations);
  }

  static void addScaled(Operand[] sums, Operand factor, Operand[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = sums[i].plusProduct(factor, terms[i]);
    }
  }

  private Operand[] flux(int axis) {
    return asFlux(FLUXES.get(axis));
  }

  private Operand[] lowerMoments(Operand[] field) {
    SimpleMatrix moments = states.basis().moments(element.lower(), element);
    return states.multiply(program, moments.scale(element.degree()), field);
  }
}
