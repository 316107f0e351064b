package kindred.internal.source;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Source;
import kindred.internal.equation.SourceFormulas;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;

/**
 * The source S(u, x, t) at the nodes. A mild one is a slope as it stands, and needs no mass solve.
 * In a step for which it is stiff, the {@link NodeSolver} takes it implicitly.
 */
public final class SourceTerm {
  /** The longest step, in units of the shortest time scale that it has to resolve. */
  public static final double RESOLVED = 0.5;

  public final NodeSolver solver;

  private final Source.Values source;
  private final NarrowData[] narrow;
  private final Lanes lanes;
  private final double[][] positions;
  private final Thickening thickening;
  private final Equation equation;
  private final double[][] targets = new double[1][];
  private final double[][] changes = new double[1][];
  private final Combination sum = new Combination();
  private boolean implicit;

  /** Collective. */
  public SourceTerm(StateSpace states, Equation equation, Source source) {
    this.source = source.values();
    this.equation = equation;
    lanes = states.lanes();
    positions = NodeNumbers.positions(states);
    states.assembly().workspace().reserve(3);
    SourceFormulas formulas = source.formulas();
    narrow = new NarrowData[source.products().size()];
    Arrays.setAll(
        narrow,
        k ->
            new NarrowData(
                states,
                source.products().get(k),
                positions,
                formulas == null || formulas.feedsBack[k]));
    PointSource point = new PointSource(states, source, positions, narrow);
    thickening = new Thickening(states, point);
    solver =
        new NodeSolver(point, equation, lanes, thickening, states.space().effort().newTally(true));
  }

  /** The fastest rate at which the source damps or drives a perturbation, on this rank. */
  public double stiffness(double time, double[] u) {
    for (NarrowData data : narrow) {
      data.forget();
    }
    return thickening.measure(time, u);
  }

  /**
   * After {@link #stiffness}, the fastest growth or oscillation, which even an implicit step has to
   * resolve. Fronts that no step could resolve are thickened instead. Collective.
   */
  public double slowRate(double time, double[] u, double speed) {
    return thickening.findFronts(time, u, speed);
  }

  /** Whether a step of this length must be implicit, given the fastest rate on any rank. */
  public boolean isStiff(double rate, double dt) {
    return rate * dt > RESOLVED || thickening.isActive();
  }

  /** Must come before the source acts in a step. Collective. */
  public void prepare(double time, double dt, boolean implicitly) {
    implicit = implicitly;
    for (NarrowData data : narrow) {
      data.prepare(time, time + dt, implicitly);
    }
  }

  /** Writes roughly what the source alone would make of u in a step. Collective. */
  public void force(double time, double dt, boolean implicitly, double[] u, double[] out) {
    prepare(time, dt, implicitly);
    if (implicitly) {
      targets[0] = u;
      changes[0] = out;
      solver.solve(time, dt, u, targets, changes, 0, 0, positions[0].length);
      sum.add(u).add(out).into(out);
      for (int node = 0; equation.constraints() > 0 && node < positions[0].length; node++) {
        int at = lanes.at(node);
        equation.settle(out, at);
        if (!equation.admissible(out, at)) {
          lanes.copy(u, at, out, at);
          solver.advanceSafely(node, true, time, dt, out, at);
        }
      }
      return;
    }
    evaluate(time + dt / 2, u, out);
    sum.add(u).add(dt, out).into(out);
    for (int at = Lanes.ORIGIN; equation.dries() && at < out.length; at += lanes.stride()) {
      equation.settle(out, at);
    }
  }

  public boolean isImplicit() {
    return implicit;
  }

  /** Collective. */
  public void evaluate(double time, double[] u, double[] out) {
    for (int node = 0; node < positions[0].length; node++) {
      source.evaluate(positions[0][node], positions[1][node], time, u, lanes.at(node), out);
    }
    for (NarrowData data : narrow) {
      data.add(time, u, out);
    }
  }
}
