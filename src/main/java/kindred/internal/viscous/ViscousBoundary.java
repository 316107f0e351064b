package kindred.internal.viscous;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.element.Basis;
import kindred.internal.element.FaceProjection;
import kindred.internal.element.GradientPoints;
import kindred.internal.equation.Vectors;
import kindred.internal.equation.ViscousFlux;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousSide.Station;

/**
 * Boundary conditions for the viscous term, imposed weakly. Where a boundary holds a state, the
 * jump to it is lifted into the element's gradient (Bassi and Rebay), and penalised a little. The
 * flux is then that of the element's own polynomial, which keeps the operator symmetric. Elsewhere
 * the normal derivatives are taken to vanish. A curved wall takes its sliver as the inviscid flux
 * does.
 */
final class ViscousBoundary {
  /** In the order of their elements. */
  final ViscousSide[] sides;

  final FaceProjection projection;

  private final ViscousFlux law;
  private final Lanes lanes;
  private final int size;
  private final int points;
  private final double[] site;
  private final double[] state;
  private final double[] flux;
  private final double[][] alongAxes;

  ViscousBoundary(
      StateSpace states,
      ViscousFlux law,
      GradientPoints points,
      IntFunction<BoundaryCondition> conditions) {
    this.law = law;
    this.points = points.count();
    lanes = states.lanes();
    size = lanes.components();
    projection =
        new FaceProjection(states.element().face(), Basis.NODAL, states.element().degree() + 1);
    BoundaryNodes nodes = states.space().boundary();
    sides =
        IntStream.range(0, nodes.count())
            .filter(b -> b % nodes.perFace() == 0)
            .mapToObj(b -> ViscousSide.of(states, points, projection.rule, b, conditions.apply(b)))
            .toArray(ViscousSide[]::new);
    site = ViscousFlux.newSite(size);
    state = new double[size];
    flux = new double[size];
    alongAxes = new double[states.element().dimension()][size];
  }

  /**
   * Corrects an element's derivatives, which begin at an index, and finds the part of the flux that
   * does not follow from the element's own.
   */
  void lift(
      ViscousSide side, double time, double[] u, int[] offsets, double[][] slopes, int first) {
    for (Station station : side.stations()) {
      combine(station.basis(), u, offsets, side.element(), state);
      site[0] = time;
      site[1] = station.point().x();
      site[2] = station.point().y();
      Arrays.fill(station.flux(), 0);
      if (!side.condition().holds()) {
        combine(station.slopes(), u, offsets, side.element(), flux);
        addOutflow(station, 1, side.tangent(), 1);
        continue;
      }
      side.condition().held(station.point(), time, state, station.held());
      // Halfway, a jump of the conserved variables is exactly one of velocity and temperature.
      for (int c = 0; c < size; c++) {
        flux[c] = station.held()[c] - state[c];
        state[c] += flux[c] / 2;
      }
      double[] normal = station.point().normal();
      if (!addOutflow(station, 1, normal, side.penalty())) {
        continue;
      }
      if (law.readsSite()) {
        addOutflow(station, -1, normal, 0);
      }
      for (int axis = 0; axis < normal.length; axis++) {
        for (int q = 0; q < points; q++) {
          add(station.lifts()[q] * normal[axis], flux, slopes[axis], first + q * lanes.stride());
        }
      }
    }
  }

  /** Finds a side's flux, once its element has its own. */
  void close(ViscousSide side, ViscousFluxes out) {
    int first = lanes.at(side.element() * points);
    int perFace = projection.ofValue[0].length;
    Arrays.fill(out.onBoundary, lanes.at(side.first()), lanes.at(side.first() + perFace), 0);
    Arrays.fill(out.onCurves, lanes.at(side.first()), lanes.at(side.first() + perFace), 0);
    BoundaryCondition condition = side.condition();
    for (int s = 0; s < side.stations().length; s++) {
      Station station = side.stations()[s];
      System.arraycopy(station.flux(), 0, flux, 0, size);
      if (condition.holds()) {
        subtract(station.lagrange(), station.point().normal(), out, first);
      }
      condition.restrictViscous(station.point(), station.held(), flux);
      spread(projection.ofValue[s], station.stretch(), out.onBoundary, side);
      spread(projection.ofValue[s], 1, out.onCurves, side);
      if (station.thickness() != 0) {
        Arrays.fill(flux, 0);
        subtract(station.inSliver(), side.tangent(), out, first);
        spread(projection.ofSlope[s], station.thickness(), out.onBoundary, side);
      }
    }
    // Only a penalty that is tested where its jump was measured is sure to damp.
    for (Station station : side.stations()) {
      if (station.thickness() != 0) {
        condition.restrictViscous(station.point(), station.held(), station.flux());
        for (int axis = 0; axis < alongAxes.length; axis++) {
          for (int q = 0; q < points; q++) {
            add(
                station.shifts()[q] * side.normal()[axis],
                station.flux(),
                out.inElements[axis],
                first + q * lanes.stride());
          }
        }
      }
    }
  }

  /**
   * Adds a multiple of −V·n, for the present state with the slope {@link #flux} along a direction.
   */
  private boolean addOutflow(Station station, double factor, double[] direction, double scale) {
    for (int axis = 0; axis < direction.length; axis++) {
      for (int c = 0; c < size; c++) {
        site[ViscousFlux.SLOPES + axis * size + c] = scale * direction[axis] * flux[c];
      }
    }
    boolean sound = law.evaluate(state, 0, site, alongAxes, 0);
    for (int c = 0; sound && c < size; c++) {
      station.flux()[c] -= factor * Vectors.along(station.point().normal(), alongAxes, c);
    }
    return sound;
  }

  private void subtract(double[] weights, double[] direction, ViscousFluxes from, int first) {
    for (int q = 0; q < points; q++) {
      for (int c = 0; c < size; c++) {
        flux[c] -=
            weights[q] * Vectors.along(direction, from.inElements, first + q * lanes.stride() + c);
      }
    }
  }

  private void spread(double[] shares, double factor, double[] out, ViscousSide side) {
    for (int i = 0; i < shares.length; i++) {
      add(shares[i] * factor, flux, out, lanes.at(side.first() + i));
    }
  }

  private void add(double factor, double[] values, double[] out, int at) {
    for (int c = 0; c < size; c++) {
      out[at + c] += factor * values[c];
    }
  }

  private void combine(double[] weights, double[] u, int[] offsets, int element, double[] out) {
    for (int c = 0; c < size; c++) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * u[offsets[element * weights.length + i] + c];
      }
      out[c] = sum;
    }
  }
}
