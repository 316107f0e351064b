package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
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
  private final int[] offsets;
  private final double[] viscosities;
  private final double[] boundaryFluxes;
  private final double[] outflows;
  private final double[] entries;

  LowOrderStep(Region region, Antidiffusion antidiffusion) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    selection = region.selection;
    states = region.states;
    lanes = states.lanes();
    boundaryNodes = states.space().boundary();
    net = new ControlNet(states.space());
    offsets = states.assembly().offsets();
    values = states.newField();
    outflows = states.scratch(2);
    viscosities = new double[states.space().mesh().elementCount() * net.edges.length];
    boundaryFluxes = lanes.allocate(boundaryNodes.count());
    entries = new double[states.element().size() * lanes.stride()];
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
      region.fill(region.pairField, Region.PAIRS, 0);
      findBoundaryFluxes(step, boundary, step.start() + (step.length() - left));
      findViscosities(flux);
      double substeps = Math.max(1, Math.ceil(left * fastestRate() / SAFETY));
      if (substeps > MOST_SUBSTEPS) {
        return false;
      }
      double tau = left / substeps;
      left = substeps == 1 ? 0 : left - tau;
      sumOutflows(flux, tau);
      update(before, high, left / step.length());
    }
    return true;
  }

  private void findBoundaryFluxes(
      HighOrderStep step, @Nullable RusanovBoundary boundary, double time) {
    for (int b = 0; b < boundaryNodes.count(); b++) {
      if (!region.isMarked(boundaryNodes.node(b))) {
        continue;
      }
      double share = boundaryNodes.faceSize(b) / boundaryNodes.perFace();
      entries[0] =
          boundary == null ? 0 : share * boundary.evaluate(b, values, time, boundaryFluxes) / 2;
      region.pairs.addOnBoundary(b, entries, 0, region.pairField);
      for (int at = lanes.at(b); at < lanes.at(b) + lanes.components(); at++) {
        boundaryFluxes[at] =
            boundary == null
                ? antidiffusion.highOutflow[at] / step.length()
                : share * boundaryFluxes[at];
      }
    }
  }

  private void findViscosities(Flux flux) {
    int size = states.element().size();
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      net.moveTo(e);
      Arrays.fill(entries, 0);
      int next = k * net.edges.length;
      for (ControlNet.Edge edge : net.edges) {
        double x = net.vector(edge, 0);
        double y = net.vector(edge, 1);
        double length = Math.sqrt(x * x + y * y);
        int tail = offsets[e * size + edge.tail()];
        int head = offsets[e * size + edge.head()];
        double viscosity = length * flux.speedBetween(values, tail, head, x / length, y / length);
        viscosities[next++] = viscosity;
        entries[2 * edge.tail()] += viscosity;
        entries[2 * edge.head()] += viscosity;
      }
      for (int i = 0; i < size; i++) {
        region.pairs.add(e, i, entries, 2 * i, region.pairField);
      }
    }
    region.pairs.finish(region.pairField);
  }

  private double fastestRate() {
    double fastest = 0;
    for (int k = 0; k < selection.nodeCount(); k++) {
      int node = selection.node(k);
      if (region.isMarked(node)) {
        double rate = region.pairField[Region.PAIRS.at(node)] * states.inverseLumped()[node];
        fastest = Math.max(fastest, rate);
      }
    }
    return region.largestOnAnyRank(fastest);
  }

  private void sumOutflows(Flux flux, double tau) {
    double[] fx = states.scratch(0);
    double[] fy = states.scratch(1);
    for (int k = 0; k < selection.nodeCount(); k++) {
      flux.evaluate(values, lanes.at(selection.node(k)), fx, fy);
    }
    region.fill(outflows, lanes, 0);
    for (int b = 0; b < boundaryNodes.count(); b++) {
      if (region.isMarked(boundaryNodes.node(b))) {
        for (int c = 0; c < lanes.components(); c++) {
          entries[c] = tau * boundaryFluxes[lanes.at(b) + c];
          antidiffusion.onBoundary[lanes.at(b) + c] += entries[c];
        }
        states.assembly().addOnBoundary(b, entries, 0, outflows);
      }
    }
    // In 1D nothing has written fy, and no edge has a y component.
    boolean planar = states.element().dimension() == 2;
    for (int k = 0; k < selection.elementCount(); k++) {
      addOutflows(k, tau, fx, planar ? fy : fx);
    }
    states.assembly().finish(outflows);
  }

  private void addOutflows(int position, double tau, double[] fx, double[] fy) {
    int e = selection.element(position);
    int size = states.element().size();
    int components = lanes.components();
    int stride = lanes.stride();
    net.moveTo(e);
    Arrays.fill(entries, 0);
    int next = position * net.edges.length;
    for (ControlNet.Edge edge : net.edges) {
      double x = tau * net.vector(edge, 0);
      double y = tau * net.vector(edge, 1);
      double viscosity = tau * viscosities[next++];
      int tail = offsets[e * size + edge.tail()];
      int head = offsets[e * size + edge.head()];
      for (int c = 0; c < components; c++) {
        double passed =
            x * (fx[tail + c] + fx[head + c])
                + y * (fy[tail + c] + fy[head + c])
                - viscosity * (values[head + c] - values[tail + c]);
        entries[edge.tail() * stride + c] += passed;
        entries[edge.head() * stride + c] -= passed;
      }
    }
    double[] byElement = antidiffusion.inElements.values();
    int first = antidiffusion.inElements.at(position, 0);
    for (int k = 0; k < entries.length; k++) {
      byElement[first + k] += entries[k];
    }
    for (int i = 0; i < size; i++) {
      states.assembly().add(e, i, entries, i * stride, outflows);
    }
  }

  private void update(double[] before, double[] high, double fractionLeft) {
    for (int k = 0; k < selection.nodeCount(); k++) {
      int node = selection.node(k);
      boolean marked = region.isMarked(node);
      for (int at = lanes.at(node); at < lanes.at(node) + lanes.components(); at++) {
        values[at] =
            marked
                ? values[at] - outflows[at] * states.inverseLumped()[node]
                : fractionLeft * before[at] + (1 - fractionLeft) * high[at];
      }
    }
  }
}
