package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The curved edges of a mesh's boundary. There are few, so every rank knows them all. */
public final class Curves {
  public static final Curves NONE = new Curves(Map.of());

  /** An edge may be listed in either direction. */
  private final Map<Chord, Arc> unrefined;

  private final int levels;
  private @Nullable Map<Chord, Arc> arcs;

  Curves(Map<Chord, Arc> unrefined) {
    this(unrefined, 0);
  }

  private Curves(Map<Chord, Arc> unrefined, int levels) {
    this.unrefined = unrefined;
    this.levels = levels;
  }

  /** From rows of a chord's four numbers, and then its arc's. */
  static Curves of(List<double[]> rows) {
    Map<Chord, Arc> arcs = new LinkedHashMap<>();
    rows.forEach(r -> arcs.put(new Chord(r[0], r[1], r[2], r[3]), new Arc(r[4], r[5], r[6], r[7])));
    return new Curves(arcs);
  }

  List<double[]> rows() {
    List<double[]> rows = new ArrayList<>();
    unrefined.forEach(
        (c, a) ->
            rows.add(
                new double[] {c.x0(), c.y0(), c.x1(), c.y1(), a.b0(), a.b1(), a.b2(), a.b3()}));
    return rows;
  }

  public long count() {
    return (long) unrefined.size() << levels;
  }

  public Arc over(Chord chord) {
    Arc arc = arcs().get(chord);
    return arc != null ? arc : arcs().getOrDefault(chord.reversed(), Arc.STRAIGHT).reversed();
  }

  /** Where refinement splits a curved edge; null for a straight one. */
  double @Nullable [] middle(Chord chord) {
    Chord listed = arcs().containsKey(chord) ? chord : chord.reversed();
    Arc arc = arcs().get(listed);
    return arc == null ? null : listed.point(0.5, arc.offset(0.5));
  }

  Curves refined() {
    return count() == 0 ? this : new Curves(unrefined, levels + 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curves curves
        && unrefined.equals(curves.unrefined)
        && levels == curves.levels;
  }

  @Override
  public int hashCode() {
    return Objects.hash(unrefined, levels);
  }

  /** Made late, since a refinement is often only counted. */
  private synchronized Map<Chord, Arc> arcs() {
    if (arcs == null) {
      Map<Chord, Arc> level = unrefined;
      for (int k = 0; k < levels; k++) {
        Map<Chord, Arc> halves = new HashMap<>();
        level.forEach((chord, arc) -> split(chord, arc, halves));
        level = halves;
      }
      arcs = level;
    }
    return arcs;
  }

  private static void split(Chord chord, Arc arc, Map<Chord, Arc> out) {
    double[] middle = chord.point(0.5, arc.offset(0.5));
    for (int side = 0; side < 2; side++) {
      Chord half =
          side == 0
              ? new Chord(chord.x0(), chord.y0(), middle[0], middle[1])
              : new Chord(middle[0], middle[1], chord.x1(), chord.y1());
      List<double[]> points = new ArrayList<>();
      for (int k = 1; k <= Arc.POINTS; k++) {
        double s = (side + k / (Arc.POINTS + 1.0)) / 2;
        double[] point = chord.point(s, arc.offset(s));
        points.add(half.locate(point[0], point[1]));
      }
      out.put(half, Arc.through(points));
    }
  }
}
