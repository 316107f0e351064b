package kindred.internal.limiter;

import kindred.internal.equation.ShallowWater;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.residual.Flux;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.LawBoundary;
import kindred.internal.residual.LawFlux;
import kindred.internal.residual.NonconservativeTerm;
import kindred.internal.space.Bed;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Rusanov's scheme on the control net, at the marked nodes. Its sub-steps are convex combinations
 * of admissible states (Guermond and Popov, SIAM J. Numer. Anal. 54, 2016).
 */
final class LowOrderStep {
  private static final double SAFETY = 0.9;
  private static final double MOST_SUBSTEPS = 1e4;

  private static final KernelInput.Array RECORDED = new KernelInput.Array("recorded");

  private final Region region;
  private final Selection selection;
  private final StateSpace states;
  private final Lanes lanes;
  private final BoundaryNodes boundaryNodes;
  private final ControlNet net;
  private final Antidiffusion antidiffusion;
  private final ShockViscosity kept;
  private final @Nullable Bed bed;
  private final @Nullable HydrostaticFluxes hydrostatic;
  private final @Nullable LowOrderProducts products;
  private final double[] boundaryFluxes;

  /** The speed that the sub-step allows for at each boundary node. */
  private final double[] boundarySpeeds;

  private final double[] rate = new double[Region.PAIRS.stride()];

  /** The time for which the pass adds its outflows to the antidiffusion. */
  private final double[] recorded = new double[1];

  private final Pass transport;
  private final Pass sumViscosities;
  private final Pass findAndSumViscosities;

  LowOrderStep(Region region, ControlNet net, Antidiffusion antidiffusion, LawFlux law) {
    NonconservativeTerm term = law.nonconservative();
    products = term == null ? null : new LowOrderProducts(region, net, antidiffusion, term);
    this.net = net;
    this.region = region;
    this.antidiffusion = antidiffusion;
    selection = region.selection;
    states = region.states;
    lanes = states.lanes();
    boundaryNodes = states.space().boundary();
    kept = new ShockViscosity(region, net);
    bed = law.sites().bed();
    hydrostatic =
        bed != null && law.equation().formulas() instanceof ShallowWater water
            ? new HydrostaticFluxes(region, net, kept, antidiffusion, bed, water.gravity())
            : null;
    boundaryFluxes = lanes.allocate(boundaryNodes.count());
    boundarySpeeds = new double[boundaryNodes.count()];
    sumViscosities =
        net.supply(
            states.elementPass(
                "viscositySums",
                Region.PAIRS,
                program -> program.scatterAdd(net.sums(program, net.viscosities(program)))));
    findAndSumViscosities =
        net.supply(
            states.elementPass(
                "viscosities",
                Region.PAIRS,
                program ->
                    program.scatterAdd(net.sums(program, net.viscositiesFromCones(program)))));
    transport =
        kept.supply(net.supply(antidiffusion.pass("lowOrder", this::defineTransport)))
            .with(RECORDED, recorded);
  }

  /**
   * Takes the step, and adds its outflows to the antidiffusion. Collective.
   *
   * @param boundary null to keep the boundary fluxes of the high-order step
   * @param values gets the result at the marked nodes, and on the rim that of the high-order step
   * @return false if the speeds are beyond reason
   */
  boolean take(
      Flux flux,
      @Nullable LawBoundary boundary,
      FrozenState frozen,
      double dt,
      double[] before,
      double[] high,
      double[] values) {
    region.copy(before, values);
    for (double left = dt; left > 0; ) {
      double time = frozen.time() + (dt - left);
      double substeps;
      try (Workspace.Lease rates = region.pairs.workspace().lease(1)) {
        region.clear(rates.field(0), Region.PAIRS);
        findBoundarySpeeds(values, boundary, frozen, time, left, rates.field(0));
        findViscosities(values, flux, time, left == dt, dt, rates.field(0));
        substeps = Math.max(1, Math.ceil(left * fastestRate(rates.field(0)) / SAFETY));
      }
      if (substeps > MOST_SUBSTEPS) {
        return false;
      }
      double tau = left / substeps;
      left = substeps == 1 ? 0 : left - tau;
      findBoundaryFluxes(values, boundary, frozen, time, tau, dt);
      try (Workspace.Lease outflows = states.lease(1)) {
        openOutflows(tau, outflows.field(0));
        if (hydrostatic != null) {
          hydrostatic.add(values, frozen, tau, outflows.field(0));
        } else {
          sumOutflows(values, flux, time, tau, outflows.field(0));
          if (products != null) {
            products.add(values, frozen, time, tau, outflows.field(0));
          }
        }
        if (products != null && boundary != null) {
          products.addOnBoundary(values, boundary.boundaries(), frozen, time, tau);
        }
        update(values, before, high, outflows.field(0), tau, left / dt);
      }
    }
    return true;
  }

  /** Opens each node's sum of viscosities, and leaves the fluxes of the sub-step's start. */
  private void findBoundarySpeeds(
      double[] values,
      @Nullable LawBoundary boundary,
      FrozenState frozen,
      double time,
      double left,
      double[] rates) {
    for (int k = 0; boundary != null && k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      double later =
          boundary.bringsData(b)
              ? boundary.lowOrder(b, time + left / 2, values, frozen, boundaryFluxes)
              : 0;
      boundarySpeeds[b] =
          Math.max(later, boundary.lowOrder(b, time, values, frozen, boundaryFluxes));
      rate[0] = share(b) * boundarySpeeds[b] / 2;
      region.pairs.addOnBoundary(b, 1, rate, 0, rates);
    }
  }

  /**
   * Data are taken at the middle of the sub-step wherever its length allows for their speed. Taken
   * at its start they would lag, and the limiter would cut off part of every rising pulse.
   */
  private void findBoundaryFluxes(
      double[] values,
      @Nullable LawBoundary boundary,
      FrozenState frozen,
      double time,
      double tau,
      double dt) {
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      if (boundary != null
          && boundary.bringsData(b)
          && boundary.lowOrder(b, time + tau / 2, values, frozen, boundaryFluxes) * SAFETY
              > boundarySpeeds[b]) {
        boundary.lowOrder(b, time, values, frozen, boundaryFluxes);
      }
      for (int at = lanes.at(b); at < lanes.at(b) + lanes.components(); at++) {
        boundaryFluxes[at] =
            boundary == null ? antidiffusion.highOutflow[at] / dt : share(b) * boundaryFluxes[at];
      }
    }
  }

  /** The integral of a boundary node's Bernstein function over its face. */
  private double share(int b) {
    return boundaryNodes.faceSize(b) / boundaryNodes.perFace();
  }

  /** Finds the viscosity d_ij of each edge, and adds Σ_j d_ij to each node's rate. */
  private void findViscosities(
      double[] values, Flux flux, double time, boolean first, double dt, double[] rates) {
    if (!(flux instanceof LawFlux law && law.hasCones())) {
      for (int k = 0; k < selection.elementCount(); k++) {
        net.findViscosities(selection.element(k), flux, time, values);
      }
      region.pairs.addSelected(sumViscosities, selection, rates);
      if (first) {
        kept.find(null, dt);
      }
      return;
    }
    try (Workspace.Lease cones = states.lease(1)) {
      for (int k = 0; k < selection.nodeCount(); k++) {
        law.findCone(values, selection.node(k), time, cones.fields());
      }
      region.pairs.addSelected(
          findAndSumViscosities.with(ControlNet.CONES, cones.field(0)), selection, rates);
      if (first) {
        kept.find(cones.field(0), dt);
      }
    }
  }

  /** A sub-step is a convex combination if its length times Σ_j d_ij / C_i is at most one. */
  private double fastestRate(double[] rates) {
    double fastest = 0;
    for (int k = 0; k < region.marked.count(); k++) {
      int node = region.marked.member(k);
      fastest = Math.max(fastest, rates[Region.PAIRS.at(node)] * states.inverseLumped()[node]);
    }
    return region.largestOnAnyRank(fastest);
  }

  private void openOutflows(double tau, double[] outflows) {
    region.clear(outflows, lanes);
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      lanes.addScaled(tau, boundaryFluxes, lanes.at(b), antidiffusion.onBoundary, lanes.at(b));
      states.assembly().addOnBoundary(b, 1, boundaryFluxes, lanes.at(b), outflows);
    }
  }

  private void sumOutflows(double[] values, Flux flux, double time, double tau, double[] outflows) {
    try (Workspace.Lease nodalFlux = states.lease(states.element().dimension());
        Workspace.Lease level = states.lease(1)) {
      for (int k = 0; k < selection.nodeCount(); k++) {
        int node = selection.node(k);
        flux.evaluate(values, lanes.at(node), node, time, nodalFlux.fields());
        if (bed != null) {
          lanes.combine(
              1,
              values,
              lanes.at(node),
              1,
              bed.coefficients,
              lanes.at(node),
              level.field(0),
              lanes.at(node));
        }
      }
      for (int axis = 0; axis < nodalFlux.fields().length; axis++) {
        transport.with(ControlNet.FLUXES.get(axis), nodalFlux.field(axis));
      }
      // Over a bed, the viscosity acts on the level.
      transport.with(ControlNet.VALUES, bed == null ? values : level.field(0));
      // Elements on the border of the part are worked through twice, and must count once.
      recorded[0] = 0;
      states.assembly().sendSelected(transport, selection);
      recorded[0] = tau;
      states.assembly().finishSelected(transport, selection, outflows);
    }
  }

  private void defineTransport(Program program) {
    Operand[] viscous = net.viscousFluxes(program);
    Operand[] fluxes =
        net.withCentralFluxes(
            program, viscous, axis -> states.gather(program, ControlNet.FLUXES.get(axis)));
    program.scatterAdd(net.outflows(program, fluxes));
    Operand[] undone = net.outflows(program, kept.withoutKept(program, fluxes, viscous));
    antidiffusion.addInKernel(program, program.parameter(RECORDED, 0), undone);
  }

  private void update(
      double[] values,
      double[] before,
      double[] high,
      double[] outflows,
      double tau,
      double fractionLeft) {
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
