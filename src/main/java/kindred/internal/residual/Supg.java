package kindred.internal.residual;

import kindred.internal.kernel.Combination;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.Block;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * The streamline-upwind term h (A' . grad(phi)) tau (u_t + div A) of Hughes and Brooks. The slope
 * of the Galerkin residual serves as u_t, and a difference of fluxes applies the Jacobian.
 */
public final class Supg {

  private static final double PERTURBATION = 1e-7;
  private static final KernelInput.Array SLOPES = new KernelInput.Array("slopes");

  private final SpatialOperator operator;
  private final StateSpace states;

  /** Tau times the wave speed. */
  private final double strength;

  /** The defect u_t + ∇·A at each element's nodes. */
  private final ElementValues defects;

  /** The defect times tau h and the Jacobian along each axis. */
  private final double[][] upwinded;

  private final PointState here;
  private final PointState moved;
  private final Pass strongForm;
  private final Pass weakForm;
  private final Combination combination = new Combination();

  public Supg(SpatialOperator operator, double strength) {
    this.operator = operator;
    this.strength = strength;
    states = operator.states();
    defects = new ElementValues(states);
    upwinded = new double[states.element().dimension()][defects.values().length];
    here = new PointState(states);
    moved = new PointState(states);
    strongForm = states.elementPass("strongResidual", this::defineStrongForm);
    weakForm =
        states.elementPass(
            "weakFlux",
            program -> {
              ElementTerms terms = new ElementTerms(states, program);
              program.scatterAdd(terms.tested(terms.weakFlux(), states.basis()));
            });
    ElementTerms.withFlux(weakForm, upwinded, defects.offsets());
  }

  /** Adds the term to the rates of a stage's field, whose slope is known. Collective. */
  public void stabilise(Stage stage, int n, FrozenState frozen) {
    Space space = states.space();
    Flux flux = operator.flux(n);
    findDefects(stage, n, frozen);
    double tau = frozen.penaltySpeed() > 0 ? strength / frozen.penaltySpeed() : 0;
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      double weight = tau * space.geometry().smallestHeight(e) / space.volume(e);
      for (int i = 0; i < states.element().size(); i++) {
        int node = space.node(e, i);
        System.arraycopy(stage.values[n], states.lanes().at(node), here.u, 0, here.u.length);
        applyJacobians(flux, node, stage.time(), weight, defects.at(e, i));
      }
    }
    double[] rates = stage.rates.atNodes[n];
    try (Workspace.Lease term = states.lease(1)) {
      for (Block block : states.assembly().walk()) {
        states.assembly().clear(term.field(0), block.begun());
        states.assembly().add(block, weakForm, term.field(0));
      }
      combination.add(rates).add(-1, term.field(0)).into(rates);
    }
  }

  private void findDefects(Stage stage, int n, FrozenState frozen) {
    try (Workspace.Lease flux = states.lease(upwinded.length)) {
      for (int node = 0; node < states.space().nodeCount(); node++) {
        int at = states.lanes().at(node);
        operator.flux(n).guarded(stage.values[n], node, stage.time(), frozen, flux.fields(), at);
      }
      ElementTerms.withFlux(strongForm, flux.fields(), states.assembly().offsets());
      defects.receive(strongForm.with(SLOPES, stage.slopes[n]));
    }
  }

  /** Multiplies a defect by the Jacobian along each axis, and by a weight. */
  private void applyJacobians(Flux flux, int node, double time, double weight, int at) {
    double[] defect = defects.values();
    double stateSize = Double.MIN_NORMAL;
    double defectSize = Double.MIN_NORMAL;
    for (int c = 0; c < here.u.length; c++) {
      stateSize = Math.max(stateSize, Math.abs(here.u[c]));
      defectSize = Math.max(defectSize, Math.abs(defect[at + c]));
    }
    double shift = PERTURBATION * Math.max(stateSize, weight * defectSize);
    for (int c = 0; c < here.u.length; c++) {
      moved.u[c] = here.u[c] + shift * (defect[at + c] / defectSize);
    }
    flux.evaluate(here.u, 0, node, time, here.flux);
    flux.evaluate(moved.u, 0, node, time, moved.flux);
    double factor = weight * defectSize / shift;
    for (int axis = 0; axis < upwinded.length; axis++) {
      for (int c = 0; c < here.u.length; c++) {
        upwinded[axis][at + c] = factor * (moved.flux[axis][c] - here.flux[axis][c]);
      }
    }
  }

  /** The volume times u_t + div A, at the nodes. */
  private void defineStrongForm(Program program) {
    ElementTerms terms = new ElementTerms(states, program);
    Operand[] defect = terms.inBasis(terms.divergence());
    ElementTerms.addScaled(defect, states.volume(program), states.gather(program, SLOPES));
    program.scatter(defect);
  }
}
