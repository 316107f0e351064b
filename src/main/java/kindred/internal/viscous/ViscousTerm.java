package kindred.internal.viscous;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.NoSlip;
import kindred.internal.element.Basis;
import kindred.internal.element.GradientPoints;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.equation.NavierStokes;
import kindred.internal.equation.ViscousFlux;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.StateSpace;
import org.ejml.simple.SimpleMatrix;

/**
 * The term D(u) = −∫ ∇φ·V + ∮ φ V·n. V is found first, at each element's {@link GradientPoints}:
 * one kernel takes u and its gradient there, and another applies the law. Sums over elements then
 * read it. Nothing here needs another rank.
 */
public final class ViscousTerm {
  /** The points whose values and gradients fit the cache together. */
  private static final int CHUNK = 1056;

  private static final KernelInput.Array FIELD = new KernelInput.Array("field");
  private static final KernelInput.Table FIELD_NODES = new KernelInput.Table("fieldNodes");
  private static final KernelInput.Table IN_CHUNK = new KernelInput.Table("inChunk");
  private static final KernelInput.Array VALUES = new KernelInput.Array("values");
  private static final List<KernelInput.Array> SLOPES = KernelInput.arrays("slopes", 2);
  private static final List<KernelInput.Array> FLUXES = KernelInput.arrays("viscousFlux", 2);
  private static final KernelInput.Table POINTS = new KernelInput.Table("gradientPoints");

  final StateSpace states;
  final Equation equation;
  final ViscousFlux law;
  final GradientPoints points;
  final ViscousBoundary boundary;

  private final Lanes lanes;
  private final int[] pointOffsets;
  private final Pass gradients;
  private final double[] values;
  private final double[][] slopes;
  private final double[] site;

  /** The x and y of each point, if the law reads them. */
  private final double[] places;

  /** The conditions are those of the boundary nodes. */
  public ViscousTerm(
      StateSpace states,
      Equation equation,
      ViscousFlux law,
      IntFunction<BoundaryCondition> conditions) {
    this.states = states;
    this.equation = equation;
    this.law = law;
    lanes = states.lanes();
    points = new GradientPoints(states.element());
    boundary = new ViscousBoundary(states, law, points, conditions);
    int count = points.count();
    pointOffsets =
        IntStream.range(0, count * states.space().mesh().elementCount()).map(lanes::at).toArray();
    values = lanes.allocateAligned(CHUNK);
    slopes = new double[states.element().dimension()][];
    Arrays.setAll(slopes, _ -> lanes.allocateAligned(CHUNK));
    gradients =
        states
            .elementPass("gradients", this::defineGradients)
            .with(VALUES, values)
            .with(
                IN_CHUNK,
                IntStream.range(0, pointOffsets.length).map(k -> lanes.at(k % CHUNK)).toArray());
    for (int axis = 0; axis < slopes.length; axis++) {
      gradients.with(SLOPES.get(axis), slopes[axis]);
    }
    site = ViscousFlux.newSite(lanes.components());
    places = new double[law.readsSite() ? 2 * pointOffsets.length : 0];
    Arrays.setAll(
        places,
        k ->
            states
                .space()
                .geometry()
                .position(k / 2 / count, points.rule.point(k / 2 % count), k % 2));
  }

  public ViscousFluxes newFluxes() {
    return new ViscousFluxes(states, points.count());
  }

  /** Finds the fluxes of values at the nodes. Where the state is inadmissible, they are zero. */
  public void find(double time, double[] u, ViscousFluxes out) {
    find(time, u, states.assembly().offsets(), out);
  }

  /** The same for values that each element reads through a table. */
  public void find(double time, double[] u, int[] offsets, ViscousFluxes out) {
    gradients.with(FIELD, u).with(FIELD_NODES, offsets);
    int count = points.count();
    ViscousSide[] sides = boundary.sides;
    for (int first = 0, side = 0; first < pointOffsets.length; first += CHUNK) {
      int end = Math.min(first + CHUNK, pointOffsets.length);
      gradients.run(first / count, end / count);
      int firstSide = side;
      for (; side < sides.length && sides[side].element() < end / count; side++) {
        boundary.lift(
            sides[side], time, u, offsets, slopes, lanes.at(sides[side].element() * count - first));
      }
      if (!law.evaluateAll(values, slopes, end - first, first, out.inElements)) {
        evaluateEach(time, first, end, out.inElements);
      }
      for (int k = firstSide; k < side; k++) {
        boundary.close(sides[k], out);
      }
    }
  }

  /**
   * The outward flux at the boundary nodes, for each unit of the true boundary's length. A gas's
   * flux of energy is the heat alone, without the work of the stress.
   */
  public double[] onWalls(double time, double[] u, ViscousFluxes fluxes) {
    find(time, u, fluxes);
    int size = lanes.components();
    int perFace = states.space().boundary().perFace();
    double[] flux = new double[size];
    for (ViscousSide side :
        equation.formulas() instanceof NavierStokes ? boundary.sides : new ViscousSide[0]) {
      for (int s = 0; side.condition().holds() && s < side.stations().length; s++) {
        ViscousSide.Station station = side.stations()[s];
        double[] basis =
            Basis.NODAL.values(states.element().face(), boundary.projection.rule.point(s));
        Arrays.setAll(
            flux,
            c ->
                IntStream.range(0, perFace)
                    .mapToDouble(i -> basis[i] * fluxes.onCurves[lanes.at(side.first() + i) + c])
                    .sum());
        double work = NoSlip.work(station.held(), flux);
        for (int i = 0; i < perFace; i++) {
          fluxes.onCurves[lanes.at(side.first() + i) + size - 1] -=
              boundary.projection.ofValue[s][i] * work;
        }
      }
    }
    return fluxes.onCurves;
  }

  /** Gives a pass the fluxes that its {@link #moments} read. */
  public Pass supply(Pass pass, ViscousFluxes fluxes) {
    for (int axis = 0; axis < slopes.length; axis++) {
      pass.with(FLUXES.get(axis), fluxes.inElements[axis]);
    }
    return pass.with(POINTS, pointOffsets);
  }

  /**
   * In a kernel: the degree times the means of −V along an axis, against the lower Bernstein basis.
   */
  public Operand[] moments(Program program, int axis) {
    double[] weights =
        IntStream.range(0, points.count())
            .mapToDouble(q -> -states.element().degree() * points.rule.weight(q))
            .toArray();
    return states.multiply(
        program,
        points.fromLower.transpose().mult(SimpleMatrix.diag(weights)),
        program.gather(FLUXES.get(axis), POINTS, points.count()));
  }

  private void evaluateEach(double time, int first, int end, double[][] out) {
    int size = lanes.components();
    site[0] = time;
    for (int point = first; point < end; point++) {
      int at = lanes.at(point - first);
      for (int k = 0; k < 2 && places.length > 0; k++) {
        site[1 + k] = places[2 * point + k];
      }
      for (int axis = 0; axis < slopes.length; axis++) {
        for (int c = 0; c < size; c++) {
          site[ViscousFlux.SLOPES + axis * size + c] = slopes[axis][at + c];
        }
      }
      if (!law.evaluate(values, at, site, out, lanes.at(point))) {
        for (double[] alongAxis : out) {
          lanes.clear(alongAxis, lanes.at(point));
        }
      }
    }
  }

  private void defineGradients(Program program) {
    ReferenceElement element = states.element();
    Operand[] nodal = program.gather(FIELD, FIELD_NODES, element.size());
    program.scatter(VALUES, IN_CHUNK, states.multiply(program, points.values(), nodal));
    Operand[] coefficients = LinearMap.apply(program, Basis.NODAL.toBernstein(element), nodal);
    Operand scale = program.constant(element.degree()).over(states.volume(program));
    Operand[][] alongEdges = new Operand[element.dimension()][points.count()];
    for (int edge = 0; edge < alongEdges.length; edge++) {
      for (int m = 0; m < points.count(); m++) {
        alongEdges[edge][m] =
            coefficients[element.raise(m, edge + 1)].minus(coefficients[element.raise(m, 0)]);
      }
      alongEdges[edge] = states.multiply(program, points.fromLower, alongEdges[edge]);
    }
    for (int axis = 0; axis < alongEdges.length; axis++) {
      Operand[] sums = program.zeros(points.count());
      for (int edge = 0; edge < alongEdges.length; edge++) {
        Operand factor = states.scaledGradient(program, edge + 1, axis).times(scale);
        for (int q = 0; q < sums.length; q++) {
          sums[q] = sums[q].plusProduct(factor, alongEdges[edge][q]);
        }
      }
      program.scatter(SLOPES.get(axis), IN_CHUNK, sums);
    }
  }
}
