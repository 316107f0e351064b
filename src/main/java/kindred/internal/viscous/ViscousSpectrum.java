package kindred.internal.viscous;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kindred.internal.element.Basis;
import kindred.internal.element.Eigenvalues;
import kindred.internal.equation.ViscousFlux;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import org.ejml.simple.SimpleMatrix;

/**
 * How fast the viscous term's fastest mode decays. Each element has a largest eigenvalue for a unit
 * diffusivity, and each node takes the mean of those around it, times its own diffusivity. Against
 * the diagonal of the mass matrix, that is a true bound for a scalar.
 */
public final class ViscousSpectrum {
  private static final int DIRECTIONS = 6;

  /** By node, for a unit diffusivity: against the mass matrix, and against its diagonal. */
  public final double[] rates;

  public final double[] ratesOfDiagonal;

  private final ViscousTerm term;
  private final Space space;
  private final double[][] places;
  private final double[] site;

  /** Collective. */
  public ViscousSpectrum(ViscousTerm term) {
    this.term = term;
    space = term.states.space();
    SimpleMatrix mass = Basis.NODAL.mass(space.element());
    Map<Integer, SimpleMatrix> onBoundary =
        Arrays.stream(term.boundary.sides)
            .filter(side -> side.condition().holds())
            .collect(
                Collectors.groupingBy(
                    ViscousSide::element,
                    Collectors.collectingAndThen(Collectors.toList(), this::stiffness)));
    rates = atNodes(mass, onBoundary);
    ratesOfDiagonal = atNodes(mass.diag().diag(), onBoundary);
    places = NodeNumbers.positions(term.states);
    site = ViscousFlux.newSite(term.states.lanes().components());
  }

  /**
   * Whether diffusion runs backwards. A degenerate one does slightly, wherever u undershoots zero.
   */
  public static boolean runsBackwards(double minusLeast, double largest) {
    return minusLeast > largest / 4 || largest == Double.POSITIVE_INFINITY;
  }

  /** That of a state at a node; infinite if it has none. */
  public double diffusivity(double[] u, int at, int node, double time) {
    site[0] = time;
    site[1] = places[0][node];
    site[2] = places[1][node];
    double diffusivity = term.law.diffusivity(u, at, site);
    return Double.isNaN(diffusivity) ? Double.POSITIVE_INFINITY : diffusivity;
  }

  private double[] atNodes(SimpleMatrix mass, Map<Integer, SimpleMatrix> onBoundary) {
    // Split Σ ∇b ∇bᵀ into an isotropic part and one along a direction, and bound each.
    boolean plane = space.element().dimension() == 2;
    double along =
        IntStream.range(0, plane ? DIRECTIONS : 1)
            .mapToDouble(k -> largest(directional(Math.PI / 3 * k / DIRECTIONS), mass))
            .max()
            .orElseThrow();
    double isotropic = plane ? largest(directional(0).plus(directional(Math.PI / 2)), mass) : 0;
    double[] ofElements = new double[space.mesh().elementCount()];
    for (int e = 0; e < ofElements.length; e++) {
      double xx = 0;
      double xy = 0;
      double yy = 0;
      for (int corner = 0; corner <= space.element().dimension(); corner++) {
        double x = space.geometry().scaledGradient(e, corner, 0) / space.volume(e);
        double y = plane ? space.geometry().scaledGradient(e, corner, 1) / space.volume(e) : 0;
        xx += x * x;
        xy += x * y;
        yy += y * y;
      }
      double spread = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
      SimpleMatrix own = onBoundary.get(e);
      ofElements[e] =
          own != null ? largest(own, mass) : isotropic * (xx + yy - spread) / 2 + along * spread;
    }
    double[] sums = NodeNumbers.sum(term.states, (e, _) -> space.volume(e) * ofElements[e], _ -> 0);
    double[] inverse = NodeNumbers.inverseSum(term.states, (e, _) -> space.volume(e));
    Arrays.setAll(sums, node -> sums[node] * inverse[node]);
    return sums;
  }

  /** The stiffness along a direction in the regular element, whose Σ ∇b ∇bᵀ is the identity. */
  private SimpleMatrix directional(double angle) {
    int corners = space.element().dimension() + 1;
    SimpleMatrix slope = new SimpleMatrix(term.points.count(), space.element().size());
    for (int edge = 0; edge < corners - 1; edge++) {
      double length = Math.sqrt((corners - 1.0) / corners);
      slope =
          slope.plus(
              length * StrictMath.cos(angle + 2 * Math.PI * edge / corners),
              term.points.slopes(edge));
    }
    return squared(slope);
  }

  /** The stiffness of an element with some sides that hold a state, over its volume. */
  private SimpleMatrix stiffness(List<ViscousSide> sides) {
    int e = sides.getFirst().element();
    int size = space.element().size();
    SimpleMatrix sum = new SimpleMatrix(size, size);
    for (int axis = 0; axis < space.element().dimension(); axis++) {
      SimpleMatrix slope = ViscousSide.gradient(space, term.points, e, axis);
      for (ViscousSide side : sides) {
        for (int s = 0; s < side.stations().length; s++) {
          ViscousSide.Station station = side.stations()[s];
          SimpleMatrix trace = new SimpleMatrix(station.basis()).transpose();
          double normal = station.point().normal()[axis];
          slope = slope.plus(-normal, new SimpleMatrix(station.lifts()).mult(trace));
          double weight =
              term.boundary.projection.rule.weight(s)
                  * space.boundary().faceSize(side.first())
                  / space.volume(e);
          sum = sum.plus(normal * normal * weight * side.penalty(), trace.transpose().mult(trace));
        }
      }
      sum = sum.plus(squared(slope));
    }
    return sum;
  }

  private SimpleMatrix squared(SimpleMatrix slope) {
    double[] weights =
        IntStream.range(0, term.points.count()).mapToDouble(term.points.rule::weight).toArray();
    return slope.transpose().mult(SimpleMatrix.diag(weights)).mult(slope);
  }

  private static double largest(SimpleMatrix stiffness, SimpleMatrix mass) {
    return Eigenvalues.range(stiffness, mass)[1];
  }
}
