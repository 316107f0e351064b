package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/** The states beyond the boundary nodes. */
public final class Ghosts {
  private final StateSpace states;
  private final Space space;
  private final Lanes lanes;
  private final BoundaryNodes nodes;
  private final Problem.Boundary[] conditions;
  private final double[][] positions;
  private final double[] solution;
  private final int momentum;

  /** The solution holds the Bernstein coefficients at the start of each step. */
  public Ghosts(StateSpace states, Problem problem, double[] solution) {
    this.states = states;
    this.solution = solution;
    space = states.space();
    lanes = states.lanes();
    nodes = space.boundary();
    momentum = problem.equation().momentumIndex();
    conditions = new Problem.Boundary[nodes.count()];
    positions = new double[2][nodes.count()];
    for (int b = 0; b < conditions.length; b++) {
      conditions[b] = problem.boundaries().get(nodes.patch(b));
      double[] point = states.basis().point(space.element(), nodes.localNode(b));
      for (int axis = 0; axis < 2; axis++) {
        positions[axis][b] = space.geometry().position(nodes.element(b), point, axis);
      }
    }
  }

  public double position(int b, int axis) {
    return positions[axis][b];
  }

  /** Writes the state that the problem gives at a boundary node, if it gives one. */
  public boolean given(int b, double time, double[] out) {
    if (conditions[b] instanceof Problem.Given given) {
      given.state().evaluate(positions[0][b], positions[1][b], time, out, 0);
      return true;
    }
    return false;
  }

  boolean isWall(int b) {
    return conditions[b] instanceof Problem.Wall;
  }

  /** Writes the ghost of the inner state; both arrays start at zero. */
  void state(int b, double[] inner, double time, double[] out) {
    if (isWall(b)) {
      System.arraycopy(inner, 0, out, 0, lanes.components());
      reflect(b, out);
    } else if (!given(b, time, out)) {
      extrapolate(b, out);
    }
  }

  /**
   * Halfway between the means over the face and over its element. Where waves come in, either mean
   * alone lets noise grow, and a copy of the inner state does so faster.
   */
  private void extrapolate(int b, double[] out) {
    states.mean(solution, nodes.element(b), out);
    int first = b - b % nodes.perFace();
    for (int c = 0; c < lanes.components(); c++) {
      double sum = 0;
      for (int onFace = first; onFace < first + nodes.perFace(); onFace++) {
        sum += solution[lanes.at(nodes.node(onFace)) + c];
      }
      out[c] = (out[c] + sum / nodes.perFace()) / 2;
    }
  }

  /** Reverses the normal momentum. */
  void reflect(int b, double[] state) {
    addNormalMomentum(b, -2 * normalMomentum(b, state), state);
  }

  /** Removes from a flux all that may not pass a wall. */
  void keepPressure(int b, double[] flux) {
    double pressure = normalMomentum(b, flux);
    Arrays.fill(flux, 0);
    addNormalMomentum(b, pressure, flux);
  }

  private double normalMomentum(int b, double[] state) {
    double normal = 0;
    for (int axis = 0; momentum >= 0 && axis < space.mesh().dimension(); axis++) {
      normal += state[momentum + axis] * nodes.normal(b, axis);
    }
    return normal;
  }

  private void addNormalMomentum(int b, double amount, double[] state) {
    for (int axis = 0; momentum >= 0 && axis < space.mesh().dimension(); axis++) {
      state[momentum + axis] += amount * nodes.normal(b, axis);
    }
  }
}
