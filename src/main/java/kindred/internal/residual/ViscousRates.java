package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.Block;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousFluxes;
import kindred.internal.viscous.ViscousTerm;

/** The viscous term on its own: for the limiter and for Newton's method by element, and summed. */
public final class ViscousRates {
  private static final KernelInput.Array WEIGHT = new KernelInput.Array("weight");
  private static final KernelInput.Array CHANGE = new KernelInput.Array("change");

  private final StateSpace states;
  private final ViscousTerm term;
  private final BoundaryTerm boundary;
  private final double[] weight = new double[1];
  private final Pass byElement;
  private final Pass lessMass;

  /** The basis is that of the test functions by element. */
  public ViscousRates(SpatialOperator operator, ViscousTerm term, Basis tests) {
    this.term = term;
    states = operator.states();
    boundary = operator.boundary();
    byElement =
        states
            .elementPass(
                "viscousByElement" + tests,
                program -> {
                  Operand[] sums = tested(program, tests);
                  Arrays.setAll(sums, i -> sums[i].times(program.parameter(WEIGHT, 0)));
                  program.scatterAdd(sums);
                })
            .with(WEIGHT, weight);
    lessMass =
        states
            .elementPass(
                "viscousLessMass",
                program -> {
                  Operand[] sums = tested(program, Basis.NODAL);
                  Operand[] mass =
                      states.multiply(
                          program,
                          Basis.NODAL.mass(states.element()),
                          states.gather(program, CHANGE));
                  ElementTerms.addScaled(
                      sums, states.volume(program).times(program.parameter(WEIGHT, 0)), mass);
                  program.scatterAdd(sums);
                })
            .with(WEIGHT, weight);
  }

  /** Adds a multiple of each selected element's −∫ ∇φ·V. */
  public void add(double factor, ViscousFluxes fluxes, Selection selection, ElementValues out) {
    weight[0] = factor;
    out.receive(term.supply(byElement, fluxes), selection);
  }

  /** Writes each element's whole share of the term, with its faces on the boundary. */
  public void write(ViscousFluxes fluxes, ElementValues out) {
    weight[0] = 1;
    Arrays.fill(out.values(), 0);
    out.receive(term.supply(byElement, fluxes));
    boundary.addByElement(fluxes.onBoundary, out);
  }

  /**
   * Adds a multiple of what leaves through a boundary node, tested with Bernstein, at its index.
   */
  public void addOutflow(double factor, ViscousFluxes fluxes, int b, double[] out) {
    boundary.addOutflow(b, factor, fluxes.onBoundary, out);
  }

  /** One block's share of D − factor M change. Collective over a walk. */
  public void writeLessMass(
      Block block, ViscousFluxes fluxes, double factor, double[] change, double[] out) {
    weight[0] = -factor;
    states.assembly().clear(out, block.begun());
    boundary.add(block, fluxes.onBoundary, out);
    states.assembly().add(block, term.supply(lessMass, fluxes).with(CHANGE, change), out);
  }

  private Operand[] tested(Program program, Basis tests) {
    ElementTerms terms = new ElementTerms(states, program);
    return terms.tested(terms.ofMoments(axis -> term.moments(program, axis)), tests);
  }
}
