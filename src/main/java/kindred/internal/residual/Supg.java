package kindred.internal.residual;

import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.Block;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Sum;
import org.ejml.simple.SimpleMatrix;

/**
 * The streamline-upwind term h (A' . grad(phi)) tau (u_t + div A) of Hughes and Brooks. The slope
 * of the Galerkin residual serves as u_t, and a difference of fluxes applies the Jacobian.
 */
public final class Supg {
  /** Tau times the wave speed, by degree: about the most that leaves the step as it is. */
  private static final double[] STRENGTH = {0.1, 0.02, 0.008};

  private static final double PERTURBATION = 1e-7;

  private final Residual residual;
  private final StateSpace states;
  private final ElementValues defects;
  private final ElementValues alongY;
  private final PointState here;
  private final PointState moved;
  private final double[] term;
  private final Pass strongForm;
  private final Sum weakSum;
  private final Combination combination = new Combination();
  private double tau;

  public Supg(Residual residual) {
    this.residual = residual;
    states = residual.states;
    defects = new ElementValues(states);
    alongY = new ElementValues(states);
    here = new PointState(states.lanes().components());
    moved = new PointState(states.lanes().components());
    term = states.newField();
    strongForm = states.elementPass("strongResidual", this::defineStrongForm);
    strongForm.with(ElementTerms.FLUX_NODES, states.assembly().offsets());
    strongForm.with("fx", residual.fx).with("fy", residual.fy);
    Pass weakForm =
        states.elementPass(
            "weakFlux",
            program -> {
              ElementTerms terms = new ElementTerms(states, program);
              program.scatterAdd(terms.tested(terms.weakFlux(), states.basis()));
            });
    weakForm.with(ElementTerms.FLUX_NODES, defects.offsets());
    weakForm.with("fx", defects.values()).with("fy", alongY.values());
    weakSum = new Sum(Block.Work.NONE, weakForm, Block.Work.NONE).into(term);
  }

  public void scaleTo(double speed) {
    tau = speed > 0 ? STRENGTH[states.element().degree() - 1] / speed : 0;
  }

  /** Adds the term to the rates of a stage's field, whose slope is known. Collective. */
  public void stabilise(Stage stage, int n) {
    Space space = states.space();
    Flux flux = residual.fluxes[n];
    for (int node = 0; node < space.nodeCount(); node++) {
      flux.atNode(stage.values[n], states.lanes().at(node), residual.fx, residual.fy);
    }
    defects.receive(strongForm.with("slopes", stage.slopes[n]));
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      double weight = tau * space.geometry().smallestHeight(e) / space.volume(e);
      for (int i = 0; i < states.element().size(); i++) {
        int at = states.lanes().at(space.node(e, i));
        System.arraycopy(stage.values[n], at, here.u, 0, here.u.length);
        applyJacobians(flux, weight, defects.at(e, i));
      }
    }
    states.assembly().run(weakSum);
    combination.add(stage.rates[n]).add(-1, term).into(stage.rates[n]);
  }

  /** Replaces a defect by its product with the Jacobian along x, and writes that along y. */
  private void applyJacobians(Flux flux, double weight, int at) {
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
    flux.evaluate(here.u, 0, here.fx, here.fy);
    flux.evaluate(moved.u, 0, moved.fx, moved.fy);
    double factor = weight * defectSize / shift;
    for (int c = 0; c < here.u.length; c++) {
      defect[at + c] = factor * (moved.fx[c] - here.fx[c]);
      alongY.values()[at + c] = factor * (moved.fy[c] - here.fy[c]);
    }
  }

  /** The volume times u_t + div A, at the nodes. */
  private void defineStrongForm(Program program) {
    ReferenceElement element = states.element();
    double[][] atNodes = new double[element.size()][element.lower().size()];
    for (int i = 0; i < atNodes.length; i++) {
      element.lower().basis(states.basis().point(element, i), atNodes[i]);
    }
    Value[] divergence = new ElementTerms(states, program).divergence();
    Value[] defect = LinearMap.apply(program, new SimpleMatrix(atNodes), divergence);
    ElementTerms.addScaled(defect, states.volume(program), states.gather(program, "slopes"));
    program.scatter(defect);
  }
}
