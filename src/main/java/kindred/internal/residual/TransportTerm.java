package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.Assembly;
import kindred.internal.space.Block;
import kindred.internal.space.NodeRange;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The Galerkin term ∫ ∇φ·A(u) of one field, with A interpolated at the nodes. For {@code lxf} and
 * {@code psi} it includes the Lax-Friedrichs term −α (u − the element's mean). It also has the
 * law's {@link NonconservativeTerm}.
 */
public final class TransportTerm {
  final Flux flux;

  private final Assembly assembly;
  private final boolean viscous;
  private final Pass elements;

  /** The law's flux along each axis, as near fields. A velocity's flux is found in the kernel. */
  private final double[][] nodalFlux;

  final @Nullable NonconservativeTerm nonconservative;

  /** Its products, as near fields. */
  private final double[][] products;

  private final Lanes lanes;

  public TransportTerm(StateSpace states, Flux flux, boolean viscous) {
    this.flux = flux;
    this.viscous = viscous;
    assembly = states.assembly();
    boolean linear = flux instanceof Velocity;
    String name = (linear ? "transport" : "residual") + (viscous ? "_lxf" : "");
    lanes = states.lanes();
    NonconservativeTerm term = flux instanceof LawFlux law ? law.nonconservative() : null;
    nonconservative = term;
    elements =
        states.elementPass(
            term == null ? name : name + term.signature(),
            program -> define(states, program, linear, viscous, term));
    products = new double[term == null ? 0 : term.rows()][];
    Arrays.setAll(products, _ -> assembly.newNearField());
    if (term != null) {
      term.supply(elements, products, products);
    }
    nodalFlux = new double[linear ? 0 : states.element().dimension()][];
    Arrays.setAll(nodalFlux, _ -> assembly.newNearField());
    if (flux instanceof Velocity velocity) {
      elements.with(ElementTerms.VELOCITY, velocity.vector);
    } else {
      ElementTerms.withFlux(elements, nodalFlux, assembly.nearOffsets());
    }
  }

  /** Adds a block's share to the rates. Collective over a walk. */
  public void add(Block block, double time, double[] values, FrozenState frozen, double[] rates) {
    if (flux instanceof LawFlux law) {
      NodeRange nodes = block.begun();
      law.guarded(values, nodes.from(), nodes.to(), nodes.shift(), time, frozen, nodalFlux);
      for (int node = nodes.from(); nonconservative != null && node < nodes.to(); node++) {
        nonconservative.evaluate(
            values, false, node, time, frozen, products, lanes.at(node + nodes.shift()));
      }
    }
    if (viscous) {
      elements.with(ElementTerms.VISCOSITIES, frozen.viscosities);
    }
    if (viscous || flux instanceof Velocity) {
      elements.with(ElementTerms.VALUES, values);
    }
    assembly.add(block, elements, rates);
  }

  private static void define(
      StateSpace states,
      Program program,
      boolean linear,
      boolean viscous,
      @Nullable NonconservativeTerm nonconservative) {
    ElementTerms terms = new ElementTerms(states, program);
    Operand[] sums =
        terms.tested(linear ? terms.weakTransport() : terms.weakFlux(), states.basis());
    if (viscous) {
      terms.addViscosity(sums, -1);
    }
    if (nonconservative != null) {
      nonconservative.subtract(program, terms, sums);
    }
    program.scatterAdd(sums);
  }
}
