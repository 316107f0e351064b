package kindred.internal.residual;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Vectors;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.CurvedFace;
import kindred.internal.space.StateSpace;
import org.ejml.simple.SimpleMatrix;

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
  private final Quadrature rule = Quadrature.of(1, CurvedFace.GAUSS_POINTS);
  private final Side[] sides;

  /** By station and node of the face: the shares of F dℓ/dσ and of Q in the nodal values of G. */
  private final double[][] ofWall;

  private final double[][] ofSliver;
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

    ReferenceElement face = states.element().face();
    SimpleMatrix toNodes = states.basis().moments(face, face).invert();
    ofWall = new double[rule.size()][];
    ofSliver = new double[rule.size()][];
    for (int q = 0; q < rule.size(); q++) {
      double[] values = new double[face.size()];
      double[] lower = new double[face.size() - 1];
      double[] slopes = new double[face.size()];
      face.basis(rule.point(q), values);
      face.lower().basis(rule.point(q), lower);
      for (int i = 0; i < lower.length; i++) {
        slopes[face.raise(i, 1)] += face.degree() * lower[i];
        slopes[face.raise(i, 0)] -= face.degree() * lower[i];
      }
      ofWall[q] = toNodes.mult(new SimpleMatrix(values)).scale(rule.weight(q)).getDDRM().data;
      ofSliver[q] = toNodes.mult(new SimpleMatrix(slopes)).scale(-rule.weight(q)).getDDRM().data;
    }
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
      add(ofSliver[q], station.thickness);
      equation.auxiliaries().locate(station.wall.x(), station.wall.y(), time, site);
      if (!load(u, element, station.basisOnWall, speed)) {
        return false;
      }
      BoundaryCondition wall = boundary.boundaries().condition(side.first);
      wall.outside(station.wall, time, inner.u, inner.u, outer.u);
      equation.flux(outer.u, 0, site, outer.flux, 0);
      boundary.rusanov(wall, station.wall, site, wall.penaltyShare(), inner, outer, flux);
      add(ofWall[q], station.stretch);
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
    Station[] stations = new Station[rule.size()];
    for (int q = 0; q < stations.length; q++) {
      double s = rule.point(q)[1];
      double[] normal = face.normal(s);
      double stretch = Vectors.length(normal);
      Arrays.setAll(normal, axis -> normal[axis] / stretch);
      double[] place = face.position(s, 1);
      stations[q] =
          new Station(
              new BoundaryPoint(place[0], place[1], normal),
              face.position(s, 0.5),
              basisAt(face.barycentric(s, 1)),
              basisAt(face.barycentric(s, 0.5)),
              stretch,
              face.thickness(s));
    }
    return new Side(first, face.tangent(), stations);
  }

  private double[] basisAt(double[] point) {
    double[] bernstein = new double[states.element().size()];
    states.element().basis(point, bernstein);
    return states
        .basis()
        .toBernstein(states.element())
        .transpose()
        .mult(new SimpleMatrix(bernstein))
        .getDDRM()
        .data;
  }
}
