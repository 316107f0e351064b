package kindred.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import kindred.internal.equation.AuxiliaryFields;
import kindred.internal.equation.Datum;
import kindred.internal.equation.Equation;
import kindred.internal.equation.LevelState;
import kindred.internal.equation.Products;
import kindred.internal.equation.ShallowWater;
import kindred.internal.equation.Source;
import kindred.internal.equation.StateFunction;
import kindred.internal.equation.Vectors;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Geometry;
import kindred.internal.space.Projection;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** What the formulas of the initial data say at the boundary, for the {@link Exterior}. */
final class InitialTrace {

  /** The step of a one-sided difference, as a share of an element, and the error that it leaves. */
  private static final double DIFFERENCE = 1e-4;

  private static final double BALANCED = 1e-5;

  /** A slope of the water below this is the round-off of those differences. */
  private static final double LEVEL = 1e-7;

  /** Variation along a patch counts from this share of the data's range, unless it is noise. */
  private static final double SIGNIFICANT = 0.05;

  private static final double NOISE_PER_FACE = 0.2;

  /** Variations are summed as whole numbers of this unit, so that their order does not matter. */
  private static final double UNIT = 1e-9;

  final Equation equation;
  private final @Nullable Source source;
  private final StateSpace states;
  private final Geometry geometry;
  private final BoundaryNodes boundary;
  private final StateFunction initial;
  private final List<Source.Product> products;

  InitialTrace(
      StateSpace states, Equation equation, StateFunction initial, @Nullable Source source) {
    this.states = states;
    this.equation = equation;
    this.initial = initial;
    this.source = source;
    geometry = states.space().geometry();
    boundary = states.space().boundary();
    products = source == null ? List.of() : source.products();
  }

  /** The state at a boundary node. */
  double[] state(int b) {
    return state(position(boundary.element(b), place(b)));
  }

  /** Whether water was given by its level. */
  boolean hasLevel() {
    return initial instanceof LevelState;
  }

  /**
   * The height from which the depth at a boundary node counts: the bed, or a given level below it.
   * Then, in the places of water's momentum, −g times the part of the level's slope that the bed
   * shares.
   */
  double[] ground(int b) {
    double[] ground = new double[equation.components()];
    if (equation.datum() == null) {
      return ground;
    }
    int e = boundary.element(b);
    if (equation.formulas() instanceof ShallowWater water) {
      double[] ofBed = divergence(e, place(b), point -> asPressure(bed(point)));
      double[] ofLevel = divergence(e, place(b), point -> asPressure(level(point)));
      Arrays.setAll(
          ground,
          c -> Math.abs(ofLevel[c]) < LEVEL ? 0 : -water.gravity() * shared(ofBed[c], ofLevel[c]));
    }
    double[] point = position(e, place(b));
    ground[0] = hasLevel() ? Math.min(bed(point), level(point)) : bed(point);
    return ground;
  }

  /**
   * The part B of the source at a boundary node that the flux balances: of S and ∇·A, the smaller
   * in each component, and nothing where their signs differ.
   */
  double[] balance(int b) {
    double[] balance = source(position(boundary.element(b), place(b)));
    double[] divergence =
        source == null ? balance : divergence(boundary.element(b), place(b), this::flux);
    // Over a bed the flux alone balances nothing, and the slope has its own force.
    Arrays.setAll(
        balance,
        c ->
            equation.dries() && equation.datum() != null && c > 0
                ? 0
                : shared(balance[c], divergence[c]));
    return balance;
  }

  /** As much of one number as another has of it. */
  private static double shared(double whole, double other) {
    double share = other / whole;
    return share > 1 - BALANCED ? whole : share > BALANCED ? share * whole : 0;
  }

  /**
   * Which of some patches have waves running along them: those where the tangential flux varies
   * beyond what the source balances, or where the source's own data vary. Rain on a bed counts too,
   * since it would pile up on an exterior that it cannot run off. Collective.
   */
  boolean[] movingPatches(IntPredicate candidates) {
    boolean[] moving = new boolean[states.space().mesh().whole().patches().size()];
    boolean rains =
        equation.dries()
            && equation.datum() != null
            && source != null
            && (source.formulas() == null || source.formulas().isChanged(0));
    if (rains || equation.dimension() == 1) {
      for (int patch = 0; patch < moving.length; patch++) {
        moving[patch] = rains && candidates.test(patch);
      }
      return moving;
    }
    double[] ranges = ranges();
    // For each patch: its variation in each quantity, and then its number of faces.
    int width = ranges.length + 1;
    long[] sums = new long[moving.length * width];
    for (int b = 0; b < boundary.count(); b += boundary.perFace()) {
      double[] variation = variation(b);
      for (int k = 0; k < ranges.length; k++) {
        sums[boundary.patch(b) * width + k] +=
            (long) (Math.min(variation[k] / ranges[k], 1) / UNIT);
      }
      sums[boundary.patch(b) * width + ranges.length]++;
    }
    states.communicator().sum(sums);
    for (int patch = 0; patch < moving.length; patch++) {
      // A pulse goes up and down once, however few the faces are.
      double noise =
          Math.max(2 + SIGNIFICANT, NOISE_PER_FACE * sums[patch * width + ranges.length]);
      for (int k = 0; k < ranges.length && candidates.test(patch); k++) {
        double variation = sums[patch * width + k] * UNIT;
        moving[patch] |= variation > SIGNIFICANT && variation < noise;
      }
    }
    return moving;
  }

  /**
   * Over the face that starts at a boundary node. Both ends move one way, so a jump counts once.
   */
  private double[] variation(int b) {
    double[] normal = boundary.normal(b);
    double[] tangent = {-normal[1], normal[0]};
    double[][] ends = new double[2][];
    double[][] sources = new double[2][];
    for (int end = 0; end < 2; end++) {
      double[] point = position(boundary.element(b), place(b + end));
      Arrays.setAll(point, axis -> point[axis] + DIFFERENCE * boundary.faceSize(b) * tangent[axis]);
      ends[end] = quantities(point, tangent);
      sources[end] = source(point);
    }
    boolean balanced = Arrays.stream(balance(b)).anyMatch(part -> part != 0);
    double[] variation = new double[ends[0].length];
    for (int k = 0; k < variation.length; k++) {
      double change = Math.abs(ends[1][k] - ends[0][k]);
      double allowed =
          k < sources[0].length
              ? boundary.faceSize(b) * (Math.abs(sources[0][k]) + Math.abs(sources[1][k]))
              : balanced ? change : 0;
      variation[k] = Math.max(change - allowed, 0);
    }
    return variation;
  }

  /** The range of each of the {@link #quantities} over the mesh, along either axis. Collective. */
  private double[] ranges() {
    int count = equation.components() + products.size();
    double[][] axes = {{1, 0}, {0, 1}};
    double[] extremes = new double[2 * axes.length * count];
    Arrays.fill(extremes, -Double.MAX_VALUE);
    double[] centre = {1.0 / 3, 1.0 / 3, 1.0 / 3};
    for (int e = 0; e < states.space().mesh().elementCount(); e++) {
      for (int axis = 0; axis < axes.length; axis++) {
        double[] found = quantities(position(e, centre), axes[axis]);
        for (int k = 0, at = 2 * axis * count; k < count; k++, at += 2) {
          extremes[at] = found[k] > extremes[at] ? found[k] : extremes[at];
          extremes[at + 1] = -found[k] > extremes[at + 1] ? -found[k] : extremes[at + 1];
        }
      }
    }
    states.communicator().max(extremes);
    double[] ranges = new double[count];
    for (int at = 0; at < extremes.length; at += 2) {
      double range = extremes[at] + extremes[at + 1] + UNIT * Math.abs(extremes[at]);
      ranges[at / 2 % count] = Math.max(ranges[at / 2 % count], range);
    }
    return ranges;
  }

  /** The flux along a direction, and then the data of each of the source's products. */
  private double[] quantities(double[] point, double[] direction) {
    double[][] flux = flux(point);
    addProducts(point, flux);
    double[] found = new double[equation.components() + products.size()];
    for (int c = 0; c < equation.components(); c++) {
      found[c] = Vectors.along(direction, flux, c);
    }
    Datum datum = equation.datum();
    if (datum != null) {
      // The pressure of a lake varies with its bed, and sets no waves running.
      System.arraycopy(state(point), 0, found, 0, equation.components());
      found[datum.component()] =
          hasLevel() || found[datum.component()] > 0 ? level(point) : Double.NaN;
    }
    for (int k = 0; k < products.size(); k++) {
      products.get(k).data().evaluate(point[0], point[1], 0, found, equation.components() + k);
    }
    return found;
  }

  /** ∇·A = Σ_k ∇λ_k·∂_k A, where ∂_k goes towards corner k and so stays within the element. */
  private double[] divergence(int e, double[] place, Function<double[], double[][]> field) {
    double[] divergence = new double[equation.components()];
    double[] stencil = {-1.5, 2, -0.5};
    for (int corner = 0; corner < place.length; corner++) {
      for (int step = 0; step < stencil.length; step++) {
        double[] moved = new double[place.length];
        for (int k = 0; k < moved.length; k++) {
          moved[k] = place[k] + step * DIFFERENCE * ((k == corner ? 1 : 0) - place[k]);
        }
        double[][] flux = field.apply(position(e, moved));
        for (int axis = 0; axis < flux.length; axis++) {
          double gradient = geometry.scaledGradient(e, corner, axis) / geometry.volume(e);
          for (int c = 0; c < divergence.length; c++) {
            divergence[c] += gradient * stencil[step] / DIFFERENCE * flux[axis][c];
          }
        }
      }
    }
    return divergence;
  }

  /** Just inside the element, so that a jump along a face has a definite side. */
  private double[] place(int b) {
    return Projection.inwards(states.basis().point(states.element(), boundary.localNode(b)));
  }

  private double[] position(int e, double[] place) {
    return new double[] {geometry.position(e, place, 0), geometry.position(e, place, 1)};
  }

  private double[] state(double[] point) {
    double[] state = new double[equation.components()];
    initial.evaluate(point[0], point[1], 0, state, 0);
    return state;
  }

  private double[] source(double[] point) {
    double[] values = new double[equation.components()];
    if (source != null) {
      source.values().evaluate(point[0], point[1], 0, state(point), 0, values);
    }
    return values;
  }

  private double[][] flux(double[] point) {
    AuxiliaryFields fields = equation.auxiliaries();
    double[][] flux = new double[equation.dimension()][equation.components()];
    equation.flux(state(point), 0, fields.locate(point[0], point[1], 0, fields.newSite()), flux, 0);
    return flux;
  }

  /** Adds c q for each product c ∂q/∂x of a non-conservative term, since its waves count too. */
  private void addProducts(double[] point, double[][] flux) {
    Products terms = equation.products();
    if (terms != null) {
      AuxiliaryFields fields = equation.auxiliaries();
      double[][] rows = new double[2 * terms.count()][equation.components()];
      terms.evaluate(
          state(point), 0, fields.locate(point[0], point[1], 0, fields.newSite()), rows, 0);
      for (int k = 0; k < terms.count(); k++) {
        for (int c = 0; c < equation.components(); c++) {
          flux[terms.axis(k)][c] += rows[2 * k][c] * rows[2 * k + 1][c];
        }
      }
    }
  }

  private double bed(double[] point) {
    double[] height = new double[1];
    Objects.requireNonNull(equation.datum())
        .terrain()
        .heights()
        .evaluate(point[0], point[1], 0, height, 0);
    return height[0];
  }

  private double level(double[] point) {
    if (initial instanceof LevelState water) {
      double[] given = new double[equation.components()];
      water.given.evaluate(point[0], point[1], 0, given, 0);
      return given[0];
    }
    return state(point)[Objects.requireNonNull(equation.datum()).component()] + bed(point);
  }

  /** A flux of water whose divergence is the gradient of a number. */
  private double[][] asPressure(double value) {
    double[][] flux = new double[equation.dimension()][equation.components()];
    for (int axis = 0; axis < flux.length; axis++) {
      flux[axis][1 + axis] = value;
    }
    return flux;
  }
}
