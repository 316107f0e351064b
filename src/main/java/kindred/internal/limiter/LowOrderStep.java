package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.residual.Flux;
import kindred.internal.residual.RusanovBoundary;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Rusanov's scheme on the control net, at the marked nodes. Its sub-steps are convex combinations
 * of admissible states (Guermond and Popov, SIAM J. Numer. Anal. 54, 2016).
 */
final class LowOrderStep {
  private static final double SAFETY = 0.9;
  private static final double MOST_SUBSTEPS = 1e4;

  /** At marked nodes the result; on the rim, that of the high-order step. */
  final double[] values;

  private final Region region;
  private final Selection selection;
  private final StateSpace states;
  private final Lanes lanes;
  private final BoundaryNodes boundaryNodes;
  private final ControlNet net;
  private final Antidiffusion antidiffusion;
  private final double[] viscosities;
  private final double[] boundaryFluxes;
  private final double[] outflows;
  private final double[] rate = new double[Region.PAIRS.stride()];

  /** The time for which the pass adds its outflows to the antidiffusion. */
  private final double[] recorded = new double[1];

  private final Pass transport;
  private final Pass sumViscosities;

  LowOrderStep(Region region, Antidiffusion antidiffusion) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    selection = region.selection;
    states = region.states;
    lanes = states.lanes();
    boundaryNodes = states.space().boundary();
    net = new ControlNet(states);
    values = states.newField();
    outflows = states.scratch(2);
    viscosities = new double[states.space().mesh().elementCount() * net.edges.length];
    boundaryFluxes = lanes.allocate(boundaryNodes.count());
    sumViscosities =
        states
            .elementPass(
                "viscositySums",
                Region.PAIRS,
                program -> program.scatterAdd(net.viscositySums(program)))
            .with("viscosities", viscosities);
    transport =
        states
            .elementPass("lowOrder", this::defineTransport)
            .with("values", values)
            .with("fx", states.scratch(0))
            .with("fy", states.scratch(1))
            .with("viscosities", viscosities)
            .with("antidiffusion", antidiffusion.inElements.values())
            .with("own", antidiffusion.inElements.offsets())
            .with("recorded", recorded);
  }

  /**
   * Takes the step, and adds its outflows to the antidiffusion. Collective.
   *
   * @param boundary null to keep the boundary fluxes of the high-order step
   * @return false if the speeds are beyond reason
   */
  boolean take(
      HighOrderStep step,
      Flux flux,
      @Nullable RusanovBoundary boundary,
      double[] before,
      double[] high) {
    region.copy(before, values);
    for (double left = step.length(); left > 0; ) {
      region.clear(region.pairField, Region.PAIRS);
      findBoundaryFluxes(step, boundary, step.start() + (step.length() - left));
      findViscosities(flux);
      double substeps = Math.max(1, Math.ceil(left * fastestRate() / SAFETY));
      if (substeps > MOST_SUBSTEPS) {
        return false;
      }
      double tau = left / substeps;
      left = substeps == 1 ? 0 : left - tau;
      sumOutflows(flux, tau);
      update(before, high, tau, left / step.length());
    }
    return true;
  }

  private void findBoundaryFluxes(
      HighOrderStep step, @Nullable RusanovBoundary boundary, double time) {
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      double share = boundaryNodes.faceSize(b) / boundaryNodes.perFace();
      rate[0] =
          boundary == null ? 0 : share * boundary.evaluate(b, values, time, boundaryFluxes) / 2;
      region.pairs.addOnBoundary(b, 1, rate, 0, region.pairField);
      for (int at = lanes.at(b); at < lanes.at(b) + lanes.components(); at++) {
        boundaryFluxes[at] =
            boundary == null
                ? antidiffusion.highOutflow[at] / step.length()
                : share * boundaryFluxes[at];
      }
    }
  }

  private void findViscosities(Flux flux) {
    double[] waves = states.scratch(0);
    for (int k = 0; k < selection.nodeCount(); k++) {
      flux.findWaves(values, lanes.at(selection.node(k)), waves);
    }
    for (int k = 0; k < selection.elementCount(); k++) {
      net.findViscosities(selection.element(k), flux, values, waves, viscosities);
    }
    region.pairs.sendSelected(sumViscosities, selection);
    region.pairs.finishSelected(sumViscosities, selection, region.pairField);
  }

  private double fastestRate() {
    double fastest = 0;
    for (int k = 0; k < region.marked.count(); k++) {
      int node = region.marked.member(k);
      fastest =
          Math.max(fastest, region.pairField[Region.PAIRS.at(node)] * states.inverseLumped()[node]);
    }
    return region.largestOnAnyRank(fastest);
  }

  private void sumOutflows(Flux flux, double tau) {
    double[] fx = states.scratch(0);
    double[] fy = states.scratch(1);
    for (int k = 0; k < selection.nodeCount(); k++) {
      flux.evaluate(values, lanes.at(selection.node(k)), fx, fy);
    }
    region.clear(outflows, lanes);
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      lanes.addScaled(tau, boundaryFluxes, lanes.at(b), antidiffusion.onBoundary, lanes.at(b));
      states.assembly().addOnBoundary(b, 1, boundaryFluxes, lanes.at(b), outflows);
    }
    // Elements on the border of the part are worked through twice, and must count once.
    recorded[0] = 0;
    states.assembly().sendSelected(transport, selection);
    recorded[0] = tau;
    states.assembly().finishSelected(transport, selection, outflows);
  }

  private void defineTransport(Program program) {
    Value[] out = net.outflows(program);
    Value[] sums = program.gather("antidiffusion", "own", out.length);
    Arrays.setAll(sums, i -> sums[i].plusProduct(program.parameter("recorded", 0), out[i]));
    program.scatter("antidiffusion", "own", sums);
    program.scatterAdd(out);
  }

  private void update(double[] before, double[] high, double tau, double fractionLeft) {
    for (int k = 0; k < selection.nodeCount(); k++) {
      int node = selection.node(k);
      int at = lanes.at(node);
      if (region.isMarked(node)) {
        lanes.addScaled(-tau * states.inverseLumped()[node], outflows, at, values, at);
      } else {
        lanes.combine(fractionLeft, before, at, 1 - fractionLeft, high, at, values, at);
      }
    }
  }
}
