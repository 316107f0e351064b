package kindred.internal.residual;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.element.FaceProjection;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Source;
import kindred.internal.equation.Vectors;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.CurvedFace;
import kindred.internal.space.StateSpace;
import kindred.internal.space.WallPoint;
import org.jspecify.annotations.Nullable;

/**
 * Imposes a wall on its true curve, and leaves all triangles straight. What crosses a straight side
 * either reaches the wall or runs along the sliver between them, so the side's flux is
 *
 * <pre>G = F dℓ/dσ + dQ/dσ,  with Q = ∫ A·t across the sliver,</pre>
 *
 * where F is the wall's flux and σ and ℓ are lengths along the side and the curve. Q vanishes at
 * the vertices, so the side passes exactly what the wall does.
 */
final class CurvedWallFlux {
  /** One Gauss point: on the wall, and halfway across the sliver, whose Q is then good to h⁶. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Station(
      BoundaryPoint wall,
      double[] middle,
      double[] basisOnWall,
      double[] basisInMiddle,
      double stretch,
      double thickness) {}

  /** The first of the face's boundary nodes tells which it is. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Side(int first, double[] tangent, Station[] stations) {}

  private final StateSpace states;
  private final Lanes lanes;
  private final Equation equation;
  private final LawBoundary boundary;
  private final FaceProjection projection;
  private final Side[] sides;

  /** A viscous law's source also acts on the sliver. */
  private final Source.@Nullable Values source;

  private final PointState inner;
  private final PointState outer;
  private final double[] site;
  private final double[] flux;
  private final double[] sums;

  CurvedWallFlux(StateSpace states, Equation equation, LawBoundary boundary) {
    this.states = states;
    this.equation = equation;
    this.boundary = boundary;
    lanes = states.lanes();
    projection =
        new FaceProjection(states.element().face(), states.basis(), CurvedFace.GAUSS_POINTS);
    source = boundary.boundaries().source;
    inner = new PointState(states);
    outer = new PointState(states);
    site = equation.auxiliaries().newSite();
    flux = new double[lanes.components()];
    BoundaryNodes nodes = states.space().boundary();
    sums = new double[nodes.perFace() * lanes.stride()];
    sides =
        IntStream.range(0, nodes.count())
            .filter(b -> b % nodes.perFace() == 0 && nodes.isCurved(b))
            .mapToObj(this::side)
            .toArray(Side[]::new);
  }

  /** Replaces the fluxes of the straight walls, except where the state is too wild to extend. */
  void replace(double time, double[] u, FrozenState frozen, double[] fluxes) {
    for (Side side : sides) {
      if (integrate(side, time, u, frozen.speed())) {
        System.arraycopy(sums, 0, fluxes, lanes.at(side.first), sums.length);
      }
    }
  }

  private boolean integrate(Side side, double time, double[] u, double speed) {
    Arrays.fill(sums, 0);
    int element = states.space().boundary().element(side.first);
    for (int q = 0; q < side.stations.length; q++) {
      Station station = side.stations[q];
      equation.auxiliaries().locate(station.middle[0], station.middle[1], time, site);
      if (!load(u, element, station.basisInMiddle, speed)) {
        return false;
      }
      Vectors.along(side.tangent, inner.flux, flux);
      add(projection.ofSlope[q], station.thickness);
      if (source != null) {
        source.evaluate(station.middle[0], station.middle[1], time, inner.u, 0, flux);
        add(
            projection.ofValue[q],
            -station.thickness * states.space().boundary().faceSize(side.first));
      }
      equation.auxiliaries().locate(station.wall.x(), station.wall.y(), time, site);
      if (!load(u, element, station.basisOnWall, speed)) {
        return false;
      }
      BoundaryCondition wall = boundary.boundaries().condition(side.first);
      wall.outside(station.wall, time, inner.u, inner.u, outer.u);
      equation.flux(outer.u, 0, site, outer.flux, 0);
      boundary.rusanov(wall, station.wall, site, wall.penaltyShare(), inner, outer, flux);
      add(projection.ofValue[q], station.stretch);
    }
    return true;
  }

  private boolean load(double[] u, int element, double[] basis, double speed) {
    int[] offsets = states.assembly().offsets();
    for (int c = 0; c < flux.length; c++) {
      double sum = 0;
      for (int i = 0; i < basis.length; i++) {
        sum += basis[i] * u[offsets[element * basis.length + i] + c];
      }
      inner.u[c] = sum;
    }
    return equation.guardedFlux(inner.u, 0, site, speed, inner.flux, 0);
  }

  private void add(double[] shares, double factor) {
    for (int i = 0; i < shares.length; i++) {
      for (int c = 0; c < flux.length; c++) {
        sums[i * lanes.stride() + c] += shares[i] * factor * flux[c];
      }
    }
  }

  private Side side(int first) {
    BoundaryNodes nodes = states.space().boundary();
    CurvedFace face = CurvedFace.of(states.space().mesh(), nodes.element(first), nodes.face(first));
    Station[] stations = new Station[projection.rule.size()];
    for (int q = 0; q < stations.length; q++) {
      double[] onFace = projection.rule.point(q);
      WallPoint at = WallPoint.of(states.space(), first, onFace);
      stations[q] =
          new Station(
              new BoundaryPoint(at.x(), at.y(), at.normal()),
              face.position(onFace[1], 0.5),
              states.basis().values(states.element(), at.barycentric()),
              states.basis().values(states.element(), at.middle()),
              at.stretch(),
              at.thickness());
    }
    return new Side(first, face.tangent(), stations);
  }
}
