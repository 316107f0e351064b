package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.element.Subtimes;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.LawFlux;
import kindred.internal.residual.Stage;
import kindred.internal.residual.Velocity;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The kinetic model's stiff source, solved at each node across the subtimes. Transport alone gives
 * g, and with it u and the Maxwellians E. With W the weights of the later stages and w₀ those of
 * the start, f − E = (ε + Δt W)⁻¹ (ε (g − E) − Δt w₀ (f − E at the start)).
 */
public final class Relaxation {
  final Velocity[] velocities;
  final double epsilon;

  private final StateSpace states;
  private final Lanes lanes;
  private final LawFlux flux;
  private final Stage[] stages;
  private final Subtimes subtimes;
  private final double[][] weights;

  /** f − E at the start of the step, in the working basis. */
  private final double[][] offAtStart;

  // These hold one piece of nodes at a time, from index zero of the piece.
  private final double[] total;
  private final double[][] totalFlux;
  private final double[] piece;

  /** By stage and velocity: f − E at the start, and g − E at the later stages. */
  private final double[][][] distances;

  private final DMatrixRMaj system;
  private final DMatrixRMaj right;

  /** For each later stage, the factors of all stages' distances from equilibrium. */
  private final DMatrixRMaj response;

  private final LinearSolverDense<DMatrixRMaj> solver;
  private final Combination sum = new Combination();

  public Relaxation(Discretised scheme, LawFlux flux, Velocity[] velocities, double epsilon) {
    this.flux = flux;
    this.velocities = velocities;
    this.epsilon = epsilon;
    states = scheme.operator().states();
    lanes = states.lanes();
    stages = scheme.stages().all;
    subtimes = scheme.tableau().subtimes();
    int count = subtimes.count();
    weights = new double[count][];
    Arrays.setAll(weights, m -> subtimes.weights(m + 1));
    offAtStart = states.newFields(velocities.length);
    int length = lanes.at(StateSpace.PIECE);
    total = new double[length];
    piece = new double[length];
    totalFlux = new double[states.element().dimension()][length];
    distances = new double[stages.length][velocities.length][length];
    system = new DMatrixRMaj(count, count);
    right = new DMatrixRMaj(count, count + 1);
    response = new DMatrixRMaj(count, count + 1);
    solver = LinearSolverFactory_DDRM.lu(count);
  }

  /** Fills stage 0 with f, and inverts ε + Δt W for this step. */
  void start(State state, FrozenState frozen, double dt) {
    for (int n = 0; n < velocities.length; n++) {
      states.fromBernstein(state.offEquilibrium[n], offAtStart[n]);
    }
    addMaxwellians(frozen, offAtStart, stages[0].values);
    for (int m = 0; m < weights.length; m++) {
      right.set(m, 0, -dt * weights[m][0]);
      right.set(m, m + 1, epsilon);
      for (int l = 0; l < weights.length; l++) {
        system.set(m, l, dt * weights[m][l + 1] + (l == m ? epsilon : 0));
      }
    }
    solver.setA(system);
    solver.solve(right, response);
  }

  /** Writes f = M(u) + (f − M(u)) for the frozen u. All fields are in the working basis. */
  public void addMaxwellians(FrozenState frozen, double[][] offEquilibrium, double[][] out) {
    try (Workspace.Lease ofU = states.lease(totalFlux.length)) {
      int nodes = states.space().nodeCount();
      flux.guarded(frozen.values, 0, nodes, 0, frozen.time(), frozen, ofU.fields());
      for (int n = 0; n < velocities.length; n++) {
        addMaxwellian(1, n, frozen.values, ofU.fields()).add(offEquilibrium[n]).into(out[n]);
      }
    }
  }

  /** Takes the later stages from g to f, at a range of nodes. */
  void relax(int firstNode, int endNode, FrozenState frozen, double dt) {
    for (int from = firstNode; from < endNode; from += StateSpace.PIECE) {
      int to = Math.min(endNode, from + StateSpace.PIECE);
      findDistances(from, to, frozen, dt);
      for (int m = 1; m < stages.length; m++) {
        for (int n = 0; n < velocities.length; n++) {
          // f = g + (f − E) − (g − E)
          load(stages[m].values[n], from, to, piece);
          addResponse(sum.add(piece), m, n, -1).into(piece, lanes.at(0), lanes.at(to - from));
          store(piece, from, to, stages[m].values[n]);
        }
      }
    }
  }

  /** Takes the later stages' g to the Bernstein coefficients of f − M(u) at the end of the step. */
  void finish(FrozenState frozen, double dt, double[][] offEquilibrium) {
    int nodes = states.space().nodeCount();
    try (Workspace.Lease values = states.lease(velocities.length)) {
      for (int from = 0; from < nodes; from += StateSpace.PIECE) {
        int to = Math.min(nodes, from + StateSpace.PIECE);
        findDistances(from, to, frozen, dt);
        for (int n = 0; n < velocities.length; n++) {
          addResponse(sum, stages.length - 1, n, 0).into(piece, lanes.at(0), lanes.at(to - from));
          store(piece, from, to, values.field(n));
        }
      }
      for (int n = 0; n < velocities.length; n++) {
        states.toBernstein(values.field(n), offEquilibrium[n]);
      }
    }
  }

  private void findDistances(int from, int to, FrozenState frozen, double dt) {
    for (int n = 0; n < velocities.length; n++) {
      load(offAtStart[n], from, to, distances[0][n]);
    }
    try (Workspace.Lease u = states.lease(1)) {
      for (int m = 1; m < stages.length; m++) {
        for (double[] field : stages[m].values) {
          sum.add(field);
        }
        sum.into(u.field(0), lanes.at(from), lanes.at(to));
        double time = frozen.time() + subtimes.point(m) * dt;
        flux.guarded(u.field(0), from, to, -from, time, frozen, totalFlux);
        load(u.field(0), from, to, total);
        for (int n = 0; n < velocities.length; n++) {
          load(stages[m].values[n], from, to, piece);
          addMaxwellian(-1, n, total, totalFlux)
              .add(piece)
              .into(distances[m][n], lanes.at(0), lanes.at(to - from));
        }
      }
    }
  }

  private Combination addMaxwellian(double sign, int n, double[] u, double[][] ofU) {
    sum.add(sign * velocities[n].share(), u);
    for (int axis = 0; axis < ofU.length; axis++) {
      sum.add(sign * velocities[n].fluxWeight(axis), ofU[axis]);
    }
    return sum;
  }

  /** Adds f − E at stage m to a sum, with some more of that stage's own g − E. */
  private Combination addResponse(Combination to, int m, int n, double moreOfOwn) {
    for (int l = 0; l < stages.length; l++) {
      to.add(response.get(m - 1, l) + (l == m ? moreOfOwn : 0), distances[l][n]);
    }
    return to;
  }

  private void load(double[] field, int from, int to, double[] ofPiece) {
    System.arraycopy(field, lanes.at(from), ofPiece, lanes.at(0), (to - from) * lanes.stride());
  }

  private void store(double[] ofPiece, int from, int to, double[] field) {
    System.arraycopy(ofPiece, lanes.at(0), field, lanes.at(from), (to - from) * lanes.stride());
  }
}
