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
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/**
 * The Galerkin term ∫ ∇φ·A(u) of one field, with A interpolated at the nodes. For {@code lxf} and
 * {@code psi} it includes the Lax-Friedrichs term −α (u − the element's mean). It also has the
 * law's {@link NonconservativeTerm}.
 */
public final class TransportTerm {
  final Flux flux;

  private final Assembly assembly;
  private final boolean laxFriedrichs;
  private final Pass elements;

  /** The law's flux along each axis, as near fields. A velocity's flux is found in the kernel. */
  private final double[][] nodalFlux;

  final @Nullable NonconservativeTerm nonconservative;

  /** Its products, as near fields. */
  private final double[][] products;

  private final Lanes lanes;

  /** If there is one, its fluxes are taken off the law's. */
  final @Nullable ViscousTerm viscous;

  public TransportTerm(
      StateSpace states, Flux flux, boolean laxFriedrichs, @Nullable ViscousTerm viscous) {
    this.viscous = viscous;
    this.flux = flux;
    this.laxFriedrichs = laxFriedrichs;
    assembly = states.assembly();
    boolean linear = flux instanceof Velocity;
    String name =
        (linear ? "transport" : "residual")
            + (laxFriedrichs ? "_lxf" : "")
            + (viscous == null ? "" : "_viscous");
    lanes = states.lanes();
    NonconservativeTerm term = flux instanceof LawFlux law ? law.nonconservative() : null;
    nonconservative = term;
    elements =
        states.elementPass(
            term == null ? name : name + term.signature(),
            program -> define(states, program, linear, laxFriedrichs, term, viscous));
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

  /** Takes the viscous fluxes of the state that comes next. */
  void take(Rates rates) {
    if (viscous != null) {
      viscous.supply(elements, rates.viscous(viscous));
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
    if (laxFriedrichs) {
      elements.with(ElementTerms.VISCOSITIES, frozen.viscosities);
    }
    if (laxFriedrichs || flux instanceof Velocity) {
      elements.with(ElementTerms.VALUES, values);
    }
    assembly.add(block, elements, rates);
  }

  private static void define(
      StateSpace states,
      Program program,
      boolean linear,
      boolean laxFriedrichs,
      @Nullable NonconservativeTerm nonconservative,
      @Nullable ViscousTerm viscous) {
    ElementTerms terms = new ElementTerms(states, program);
    Operand[] sums =
        terms.tested(
            linear
                ? terms.weakTransport()
                : viscous == null ? terms.weakFlux() : terms.weakFlux(viscous),
            states.basis());
    if (laxFriedrichs) {
      terms.addViscosity(sums, -1);
    }
    if (nonconservative != null) {
      nonconservative.subtract(program, terms, sums);
    }
    program.scatterAdd(sums);
  }
}
