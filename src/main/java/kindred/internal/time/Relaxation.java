package kindred.internal.time;

import kindred.internal.kernel.Combination;
import kindred.internal.residual.GuardedFlux;
import kindred.internal.residual.Stage;
import kindred.internal.residual.Velocity;
import kindred.internal.space.StateSpace;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The stiff source, solved at each node across the subtimes. Transport alone gives g, and with it u
 * and the Maxwellians E. Then f - E = (eps + dt W)^-1 (eps (g - E) - dt w0 (f - E at the start)).
 */
final class Relaxation {
  final Velocity[] velocities;

  private final StateSpace states;
  private final GuardedFlux flux;
  private final Stage[] stages;
  private final double epsilon;
  private final double[][] weights;
  private final double[][] offAtStart;
  private final double[] total;
  private final DMatrixRMaj system;
  private final DMatrixRMaj right;

  /** For each later stage, the factors of all stages' distances from equilibrium. */
  private final DMatrixRMaj response;

  private final LinearSolverDense<DMatrixRMaj> solver;
  private final Combination sum = new Combination();

  Relaxation(
      StateSpace states,
      GuardedFlux flux,
      Velocity[] velocities,
      Stage[] stages,
      Subtimes subtimes,
      double epsilon) {
    this.states = states;
    this.flux = flux;
    this.velocities = velocities;
    this.stages = stages;
    this.epsilon = epsilon;
    int count = subtimes.count();
    weights = new double[count][];
    for (int m = 0; m < count; m++) {
      weights[m] = subtimes.weights(m + 1);
    }
    offAtStart = states.newFields(velocities.length);
    total = states.newField();
    system = new DMatrixRMaj(count, count);
    right = new DMatrixRMaj(count, count + 1);
    response = new DMatrixRMaj(count, count + 1);
    solver = LinearSolverFactory_DDRM.lu(count);
  }

  /** Fills stage 0 from u in the working basis and the Bernstein coefficients of f - M(u). */
  void beginStep(double[] u, double[][] offEquilibrium, double dt) {
    distributions(u, offEquilibrium, stages[0].values);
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

  /** Writes f in the working basis, from the same input as {@link #beginStep}. */
  void distributions(double[] u, double[][] offEquilibrium, double[][] out) {
    flux.overNodes(u, 0, states.space().nodeCount(), 0, states.scratch(0), states.scratch(1));
    for (int n = 0; n < velocities.length; n++) {
      states.fromBernstein(offEquilibrium[n], offAtStart[n]);
      addMaxwellian(1, n, u).add(offAtStart[n]).into(out[n]);
    }
  }

  /** Takes the later stages from g to f, at a range of nodes. */
  void relaxStages(int firstNode, int endNode) {
    findDistances(firstNode, endNode);
    int from = states.lanes().at(firstNode);
    int to = states.lanes().at(endNode);
    for (int m = 1; m < stages.length; m++) {
      for (int n = 0; n < velocities.length; n++) {
        sum.add(stages[m].values[n]);
        addResponse(m, n, -1).into(stages[m].values[n], from, to);
      }
    }
  }

  /** Takes the later stages' g to the Bernstein coefficients of f - M(u) at the end of the step. */
  void relaxEnd(double[][] offEquilibrium) {
    int nodes = states.space().nodeCount();
    for (int from = 0; from < nodes; from += StateSpace.PIECE) {
      findDistances(from, Math.min(nodes, from + StateSpace.PIECE));
    }
    for (int n = 0; n < velocities.length; n++) {
      addResponse(stages.length - 1, n, 0).into(total);
      states.toBernstein(total, offEquilibrium[n]);
    }
  }

  /** Writes g - E over the rates, which are spent by now. */
  private void findDistances(int firstNode, int endNode) {
    int from = states.lanes().at(firstNode);
    int to = states.lanes().at(endNode);
    for (int m = 1; m < stages.length; m++) {
      for (double[] field : stages[m].values) {
        sum.add(field);
      }
      sum.into(total, from, to);
      flux.overNodes(total, firstNode, endNode, 0, states.scratch(0), states.scratch(1));
      for (int n = 0; n < velocities.length; n++) {
        addMaxwellian(-1, n, total).add(stages[m].values[n]).into(stages[m].rates[n], from, to);
      }
    }
  }

  private Combination addMaxwellian(double sign, int n, double[] u) {
    return sum.add(sign * velocities[n].share(), u)
        .add(sign * velocities[n].fluxWeight(0), states.scratch(0))
        .add(sign * velocities[n].fluxWeight(1), states.scratch(1));
  }

  private Combination addResponse(int m, int n, double moreOfOwn) {
    sum.add(response.get(m - 1, 0), offAtStart[n]);
    for (int l = 1; l < stages.length; l++) {
      sum.add(response.get(m - 1, l) + (l == m ? moreOfOwn : 0), stages[l].rates[n]);
    }
    return sum;
  }
}
