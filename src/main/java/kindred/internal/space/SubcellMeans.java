package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.element.Quadrature;
import kindred.internal.element.Subcells;
import kindred.internal.equation.StateFunction;

/**
 * The means of a function over the {@link Subcells} of an element. Pieces over which its formulas
 * are sharp are cut again and again, so no jump or narrow peak is missed. A feature that lies along
 * an axis is cut along that axis alone, and so may be of any thinness. It allocates nothing.
 */
final class SubcellMeans {
  /** Up to this sharpness, a piece's Gauss rule is good to about four digits. */
  private static final double RESOLVED = 1;

  private static final Quadrature GAUSS = Quadrature.of(2, 3);

  private static final int DEEPEST = 60;

  /** Pieces that fill most of the element at this depth are noise, and are cut no further. */
  private static final int DEPTH_OF_FILLING = 3;

  /** Up to so many sharp pieces, cutting on is cheap. */
  private static final int FEW = 24;

  /**
   * When the search ends. Pieces that still hold a switch may cover a share of the part of the
   * element in which the data vary. Where they are many, their errors mostly cancel.
   */
  record Effort(double shareOfFew, double shareOfMany, int mostPieces) {
    static final Effort ONCE = new Effort(1e-10, 0.03, 8192);
    static final Effort EVERY_STEP = new Effort(1e-3, 0.3, 1024);
  }

  private final Geometry geometry;
  private final StateFunction function;
  private final Effort effort;
  private final Subcells.Piece[] pieces;

  /** One in 2D. An interval is taken as a strip of unit height, over which y counts as zero. */
  private final double planar;

  /** By depth: the piece in hand, and its parent after the cut along x. */
  private final Polygon[] polygons = new Polygon[DEEPEST + 1];

  private final Polygon[] halves = new Polygon[DEEPEST + 1];
  private final double[] box = new double[4];
  private final double[] centroid = new double[3];
  private final double[] place;
  private final double[] sample;

  /** All sums are of differences from one sample, so that constant data stay exact. */
  private final double[] base;

  // What the last integration found: the range of its samples, and the pieces that stayed sharp.
  private final double[] least;
  private final double[] most;
  private int sharpPieces;
  private int smoothlySharpPieces;
  private double sharpArea;

  SubcellMeans(Space space, StateFunction function, int components, Effort effort) {
    this.function = function;
    this.effort = effort;
    geometry = space.geometry();
    planar = space.element().dimension() - 1;
    pieces = Subcells.of(space.element()).toArray(new Subcells.Piece[0]);
    Arrays.setAll(polygons, _ -> new Polygon());
    Arrays.setAll(halves, _ -> new Polygon());
    place = new double[space.element().dimension() + 1];
    sample = new double[components];
    base = new double[components];
    least = new double[components];
    most = new double[components];
  }

  /** Writes the mean for each of an element's nodes. */
  void find(int e, double time, double[][] means) {
    Arrays.fill(place, 1.0 / place.length);
    function.evaluate(
        geometry.position(e, place, 0), geometry.position(e, place, 1), time, base, 0);
    double volume = geometry.volume(e);
    int depth = 0;
    int stride = 1;
    boolean leaps = true;
    integrate(e, time, depth, means);
    while (depth < DEEPEST && !isDone(depth, volume, means)) {
      int before = sharpPieces;
      int deeper = Math.min(depth + stride, DEEPEST);
      integrate(e, time, deeper, means);
      if (stride > 1 && sharpPieces > effort.mostPieces) {
        // The pieces have begun to multiply within the leap, which was given up.
        leaps = false;
        integrate(e, time, depth, means);
      } else {
        depth = deeper;
      }
      // While the pieces do not multiply, ever longer leaps save starting over at each level.
      stride = leaps && sharpPieces < 1.5 * before ? 2 * stride : 1;
    }
    for (double[] mean : means) {
      for (int c = 0; c < base.length; c++) {
        mean[c] = base[c] + mean[c] * means.length / volume;
      }
    }
  }

  private boolean isDone(int depth, double volume, double[][] sums) {
    double support = support(volume, sums);
    // Data that still seem constant mostly have their jump along a face, just beside the pieces.
    int limit = support > 0 || smoothlySharpPieces > 0 ? effort.mostPieces : effort.mostPieces / 8;
    double share = sharpPieces > FEW ? effort.shareOfMany : effort.shareOfFew;
    return sharpPieces == 0
        || sharpPieces > limit
        || (planar > 0 && depth >= DEPTH_OF_FILLING && sharpArea > volume / 2)
        || (smoothlySharpPieces == 0 && sharpArea <= share * support);
  }

  private void integrate(int e, double time, int depth, double[][] sums) {
    for (double[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    Arrays.fill(least, 0);
    Arrays.fill(most, 0);
    sharpPieces = 0;
    smoothlySharpPieces = 0;
    sharpArea = 0;
    for (Subcells.Piece piece : pieces) {
      Polygon whole = polygons[0];
      whole.count = 0;
      for (double[] corner : piece.corners()) {
        System.arraycopy(corner, 0, place, 0, place.length);
        Projection.inwards(place);
        whole.add(geometry.position(e, place, 0), geometry.position(e, place, 1));
      }
      if (planar == 0) {
        whole.add(whole.corners[1][0], 1);
        whole.add(whole.corners[0][0], 1);
      }
      add(0, depth, time, sums[piece.node()]);
    }
  }

  private void add(int level, int depth, double time, double[] sum) {
    Polygon piece = polygons[level];
    piece.findBox(box);
    double x0 = box[0];
    double x1 = box[1];
    double y0 = box[2] * planar;
    double y1 = box[3] * planar;
    double sharpness = sharpness(x0, x1, y0, y1, time);
    if (sharpness <= RESOLVED) {
      addByGauss(piece, time, sum);
      return;
    }
    if (level == depth || sharpPieces > 4 * effort.mostPieces) {
      sharpPieces++;
      smoothlySharpPieces += sharpness < Double.POSITIVE_INFINITY ? 1 : 0;
      addByCentroid(piece, time, sum);
      return;
    }
    double x = (x0 + x1) / 2;
    double y = (y0 + y1) / 2;
    boolean alongX = planar == 0 || sharpness(x0, x1, y, y, time) > RESOLVED;
    boolean alongY = planar > 0 && sharpness(x, x, y0, y1, time) > RESOLVED;
    // Side 0 leaves an axis uncut. A feature that neither middle line meets may lie any way.
    int cutsX = alongX || !alongY ? 1 : 0;
    int cutsY = alongY || !alongX ? 1 : 0;
    for (int sideX = -cutsX; sideX <= cutsX; sideX += 2) {
      halves[level].cut(piece, 0, x, sideX);
      for (int sideY = -cutsY; sideY <= cutsY; sideY += 2) {
        polygons[level + 1].cut(halves[level], 1, y, sideY);
        if (polygons[level + 1].area() > 0) {
          add(level + 1, depth, time, sum);
        }
      }
    }
  }

  private double sharpness(double x0, double x1, double y0, double y1, double time) {
    box[0] = x0;
    box[1] = x1;
    box[2] = y0;
    box[3] = y1;
    return function.sharpness().inSpace(box, time, time);
  }

  /** The rule is collapsed into the centroid, so mirrored pieces get mirrored points. */
  private void addByGauss(Polygon piece, double time, double[] sum) {
    piece.findCentroid(centroid);
    for (int k = 0; k < piece.count && centroid[2] > 0; k++) {
      double[] a = piece.corners[k];
      double[] b = piece.corners[(k + 1) % piece.count];
      double area = Polygon.area(centroid, a, b);
      for (int q = 0; q < GAUSS.size(); q++) {
        double[] point = GAUSS.point(q);
        addSample(
            centroid[0] + point[0] * (a[0] - centroid[0]) + point[1] * (b[0] - centroid[0]),
            centroid[1] + point[0] * (a[1] - centroid[1]) + point[1] * (b[1] - centroid[1]),
            time,
            area * GAUSS.weight(q),
            sum);
      }
    }
  }

  private void addByCentroid(Polygon piece, double time, double[] sum) {
    piece.findCentroid(centroid);
    sharpArea += centroid[2];
    addSample(centroid[0], centroid[1], time, centroid[2], sum);
  }

  private void addSample(double x, double y, double time, double weight, double[] sum) {
    function.evaluate(x, y * planar, time, sample, 0);
    for (int c = 0; c < sample.length; c++) {
      double difference = sample[c] - base[c];
      sum[c] += weight * difference;
      least[c] = Math.min(least[c], difference);
      most[c] = Math.max(most[c], difference);
    }
  }

  /**
   * The area that the data's feature fills: the integral of their distance from the nearer end of
   * their range, over that range. It is zero while they seem constant.
   */
  private double support(double volume, double[][] sums) {
    double support = volume;
    for (int c = 0; c < base.length; c++) {
      double mean = 0;
      for (double[] sum : sums) {
        mean += sum[c] / volume;
      }
      if (most[c] > least[c]) {
        support =
            Math.min(
                support, volume * Math.min(mean - least[c], most[c] - mean) / (most[c] - least[c]));
      }
    }
    return support < volume ? support : 0;
  }
}
