package kindred.internal.limiter;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import kindred.internal.element.Basis;
import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.residual.JumpMeter;
import kindred.internal.space.Bed;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Compares, for each element and each component of a field, the largest jump of the normal
 * derivative over its faces with a threshold. A jump is scaled by the height over the face, and
 * divided by the degree. The threshold follows the field's range over all elements that share a
 * vertex with this one.
 */
@SuppressWarnings("EnumOrdinal") // The terms are only stored in that order, in one array.
final class Roughness {
  /**
   * The numbers that make a component's threshold. With n = POSITIVE (its least value nearby +
   * TOWARDS_HIGHEST range), that is
   *
   * <pre>
   * OF_RANGE min(range, n + BEYOND_FOR_RANGE)
   *   + OF_SIZE min(max(VARIATION, STIRRING n), n + BEYOND_FOR_SIZE) + ROUND_OFF (n + SIZE)
   * </pre>
   */
  enum Term {
    /** One or zero. */
    POSITIVE,
    TOWARDS_HIGHEST,
    OF_RANGE,
    BEYOND_FOR_RANGE,
    OF_SIZE,
    BEYOND_FOR_SIZE,
    VARIATION,
    STIRRING,
    SIZE
  }

  /** A smaller share of a quantity is round-off, however uniform the flow is. */
  private static final double ROUND_OFF = 1e-10;

  private static final KernelInput.Array FIELD = new KernelInput.Array("field");
  private static final KernelInput.Array HIGHS = new KernelInput.Array("highs");
  private static final KernelInput.Array MINUS_LOWS = new KernelInput.Array("minusLows");
  private static final KernelInput.Array JUMPS = new KernelInput.Array("jumps");
  private static final KernelInput.Array EXCESS = new KernelInput.Array("excess");
  private static final KernelInput.Array FACTORS = new KernelInput.Array("factors");
  private static final KernelInput.Array TERMS = new KernelInput.Array("terms");
  private static final KernelInput.Table FACES = new KernelInput.Table("faces");

  private final StateSpace states;
  private final int corners;
  private final int elements;
  private final int stride;
  private final JumpMeter meter;
  private final @Nullable Bed bed;
  private final double[] jumps;
  private final double[] terms;
  private final double[] excess;
  private final Pass spread;
  private final Pass compare;

  /** Collective. */
  Roughness(StateSpace states, JumpMeter ofPenalty, @Nullable Bed bed) {
    this.bed = bed;
    this.states = states;
    corners = states.element().dimension() + 1;
    elements = states.space().mesh().elementCount();
    stride = states.lanes().stride();
    meter = ofPenalty.ofSlopes(Basis.BERNSTEIN);
    jumps = meter.points().assembly().newField();
    terms = new double[Term.values().length * stride];
    excess = states.lanes().allocate(elements);
    // The meter's jumps come with the root of the face's size.
    double[] factors = new double[elements * corners];
    Geometry geometry = states.space().geometry();
    Arrays.setAll(
        factors, side -> 1 / Math.sqrt(geometry.faceSize(side / corners, side % corners)));
    spread = states.elementPass("spreadToVertices", this::defineSpread);
    compare =
        states
            .elementPass("roughness", this::defineComparison)
            .with(FACES, meter.points().assembly().offsets())
            .with(JUMPS, jumps)
            .with(FACTORS, factors)
            .with(TERMS, terms)
            .with(EXCESS, excess);
  }

  /**
   * Takes a field of Bernstein coefficients, and two fields to work in until the last {@link
   * #compare}. Collective.
   */
  void measure(double[] field, double[] highs, double[] minusLows) {
    if (bed != null) {
      // The depth comes first, and its jumps are those of the level.
      System.arraycopy(field, 0, highs, 0, field.length);
      for (int at = Lanes.ORIGIN; at < field.length; at += stride) {
        highs[at] += bed.coefficients[at + bed.component];
      }
    }
    meter.measure(bed == null ? field : highs, jumps);
    Arrays.fill(highs, -Double.MAX_VALUE);
    Arrays.fill(minusLows, -Double.MAX_VALUE);
    spread.with(FIELD, field).with(HIGHS, highs).with(MINUS_LOWS, minusLows).run(0, elements);
    states.assembly().shareLargest(highs, minusLows);
    compare.with(HIGHS, highs).with(MINUS_LOWS, minusLows);
  }

  void set(Term term, int component, double value) {
    terms[term.ordinal() * stride + component] = value;
  }

  /** Applies the thresholds as they have been set. */
  void compare() {
    compare.run(0, elements);
  }

  /** By how much the largest jump exceeds its threshold. */
  double excess(int e, int component) {
    return excess[Lanes.ORIGIN + e * stride + component];
  }

  private void defineSpread(Program program) {
    Operand[] values = states.gather(program, FIELD);
    spreadLargest(program, values, HIGHS);
    Arrays.setAll(values, i -> program.constant(0).minus(values[i]));
    spreadLargest(program, values, MINUS_LOWS);
  }

  private void spreadLargest(Program program, Operand[] values, KernelInput.Array ranges) {
    Operand[] atCorners = new Operand[corners];
    Arrays.fill(atCorners, Operand.largest(values));
    program.scatter(ranges, StateSpace.NODES, values.length, atCorners, Operand::max);
  }

  private void defineComparison(Program program) {
    Function<Term, Operand> term = which -> program.perComponent(TERMS, which.ordinal() * stride);
    Operand minusLow = Operand.largest(Arrays.copyOf(states.gather(program, MINUS_LOWS), corners));
    Operand range =
        Operand.largest(Arrays.copyOf(states.gather(program, HIGHS), corners)).plus(minusLow);
    Operand nearby =
        range
            .times(term.apply(Term.TOWARDS_HIGHEST))
            .minus(minusLow)
            .times(term.apply(Term.POSITIVE));
    Operand size = term.apply(Term.VARIATION).max(nearby.times(term.apply(Term.STIRRING)));
    Operand threshold =
        nearby
            .plus(term.apply(Term.SIZE))
            .times(ROUND_OFF)
            .plusProduct(
                term.apply(Term.OF_RANGE),
                range.min(nearby.plus(term.apply(Term.BEYOND_FOR_RANGE))))
            .plusProduct(
                term.apply(Term.OF_SIZE), size.min(nearby.plus(term.apply(Term.BEYOND_FOR_SIZE))));
    program.store(EXCESS, largestJump(program).minus(threshold));
  }

  /** At the Gauss points of the faces. */
  private Operand largestJump(Program program) {
    ReferenceElement trace = meter.points().trace(1);
    Quadrature rule = Quadrature.of(trace.dimension(), states.element().degree() + 1);
    // A jump that is constant or linear along the face is largest at an outer point.
    int[] points =
        trace.size() > 2
            ? IntStream.range(0, rule.size()).toArray()
            : Arrays.copyOf(new int[] {0, rule.size() - 1}, trace.size());
    double[][] atPoints = new double[points.length][trace.size()];
    for (int q = 0; q < points.length; q++) {
      trace.basis(rule.point(points[q]), atPoints[q]);
    }
    Operand[] measured = program.gather(JUMPS, FACES, corners * trace.size());
    Operand[] ofFaces = new Operand[corners];
    for (int face = 0; face < corners; face++) {
      Operand[] own = Arrays.copyOfRange(measured, face * trace.size(), (face + 1) * trace.size());
      Operand[] values = LinearMap.apply(program, new SimpleMatrix(atPoints), own);
      Arrays.setAll(values, q -> values[q].abs());
      ofFaces[face] = Operand.largest(values).times(program.perItem(FACTORS, corners, face));
    }
    return Operand.largest(ofFaces);
  }
}
