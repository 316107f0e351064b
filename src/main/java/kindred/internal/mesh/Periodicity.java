package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import kindred.internal.mesh.flat.DisjointSets;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.mesh.source.RawMesh;

/** Decides which boundary sides are periodic: by the file's links, by names, and by axes. */
final class Periodicity {
  /** Translations that agree to this fraction of their length are the same one. */
  private static final double SAME_SHIFT = 1e-6;

  private final Cells cells;
  private final RawMesh raw;
  private final Boundary boundary;
  private final Seams seams;
  private final List<Shift> shifts = new ArrayList<>();

  private Periodicity(Cells cells, Boundary boundary, Seams seams) {
    this.cells = cells;
    this.boundary = boundary;
    this.seams = seams;
    raw = cells.raw;
  }

  static Seams join(Cells cells, int[] twins, Boundary boundary, List<String> axes) {
    Seams seams = new Seams(cells, twins, boundary.sides);
    Periodicity periodicity = new Periodicity(cells, boundary, seams);
    if (cells.corners == 2) {
      periodicity.joinEnds(axes);
      return seams;
    }
    periodicity.joinLinks();
    periodicity.joinNames();
    for (String axis : List.of("x", "y")) {
      if (axes.contains(axis)) {
        periodicity.joinAxis(axis);
      }
    }
    seams.snap();
    return seams;
  }

  private void joinEnds(List<String> axes) {
    if (axes.contains("y")) {
      throw raw.error("a 1D mesh cannot be periodic in y; set mesh.periodic = [\"x\"]");
    }
    int left = 1;
    int right = cells.nodes.length - 2;
    boolean linked = false;
    for (RawMesh.Link link : raw.links()) {
      for (int i = 0; i < link.pairs().size(); i += 2) {
        linked |=
            RawMesh.edgeKey(link.pairs().getInt(i), link.pairs().getInt(i + 1))
                == RawMesh.edgeKey(cells.from(left), cells.from(right));
      }
    }
    if (linked || axes.contains("x")) {
      seams.join(left, right, Shift.between(raw, cells.from(left), cells.from(right)));
    }
  }

  private void joinLinks() {
    // Older files link a curve's ends only as points, and a corner only through other corners.
    DisjointSets linked = new DisjointSets(raw.nodeCount());
    for (RawMesh.Link link : raw.links()) {
      for (int i = 0; i < link.pairs().size(); i += 2) {
        linked.merge(link.pairs().getInt(i), link.pairs().getInt(i + 1));
      }
      if (link.dimension() == 1 && link.pairs().size() > 0) {
        remember(shiftOf(link));
      }
    }
    if (raw.links().stream().anyMatch(link -> link.dimension() == 1 && link.pairs().size() == 0)) {
      // Such a curve is a single edge, so only the points show its translation.
      raw.links().stream()
          .filter(link -> link.pairs().size() > 0)
          .forEach(link -> remember(shiftOf(link)));
    }
    for (Shift shift : shifts) {
      for (int side : boundary.sides) {
        int other = seams.isJoined(side) ? Adjacency.NONE : seams.translate(side, shift);
        if (other != Adjacency.NONE
            && linked.find(cells.from(side)) == linked.find(cells.to(other))
            && linked.find(cells.to(side)) == linked.find(cells.from(other))) {
          seams.join(side, other, shift);
        }
      }
    }
    for (RawMesh.Link link : raw.links()) {
      if (link.dimension() == 1 && !isJoined(link)) {
        raw.notice(link.description() + " joins no boundary edges, and is ignored");
      }
    }
  }

  /** Whether a link has had any effect. */
  private boolean isJoined(RawMesh.Link link) {
    for (int i = 0; i < link.pairs().size(); i += 2) {
      if (seams.vertex(link.pairs().getInt(i)) == seams.vertex(link.pairs().getInt(i + 1))) {
        return true;
      }
    }
    return link.pairs().size() == 0;
  }

  private Shift shiftOf(RawMesh.Link link) {
    LongList pairs = link.pairs();
    int lowest = 0;
    for (int i = 2; i < pairs.size(); i += 2) {
      lowest = raw.compare(pairs.getInt(i), pairs.getInt(lowest)) < 0 ? i : lowest;
    }
    Shift shift = Shift.between(raw, pairs.getInt(lowest + 1), pairs.getInt(lowest));
    for (int i = 0; i < pairs.size(); i += 2) {
      Shift other = Shift.between(raw, pairs.getInt(i + 1), pairs.getInt(i));
      if (!(other.distanceTo(shift) <= SAME_SHIFT * shift.length())) {
        throw raw.error(
            link.description()
                + " is not a translation at "
                + raw.place(pairs.getInt(i))
                + ". "
                + RawMesh.NO_ROTATION);
      }
    }
    return shift;
  }

  /** Returns the known translation that this one nearly is, so that seams agree where they meet. */
  private Shift remember(Shift shift) {
    double tolerance = SAME_SHIFT * shift.length();
    for (Shift known : shifts) {
      if (known.distanceTo(shift) <= tolerance) {
        return known;
      }
      if (known.reversed().distanceTo(shift) <= tolerance) {
        return known.reversed();
      }
    }
    Shift exact = shift.straightened();
    if (shifts.size() >= 2) {
      // A hexagon's third period is the sum or the difference of the other two.
      for (Shift a : List.of(shifts.get(0), shifts.get(0).reversed())) {
        for (Shift b : List.of(shifts.get(1), shifts.get(1).reversed())) {
          exact = a.plus(b).distanceTo(shift) <= tolerance ? a.plus(b) : exact;
        }
      }
    }
    shifts.add(exact);
    return exact;
  }

  /** Joins each boundary named like periodic_0_l to its periodic_0_r. */
  private void joinNames() {
    Map<String, LongList> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < boundary.sides.length; i++) {
      for (String name : boundary.names(i)) {
        if (name.toLowerCase(Locale.ROOT).startsWith("periodic")) {
          byName.computeIfAbsent(name, _ -> new LongList()).add(boundary.sides[i]);
        }
      }
    }
    for (Map.Entry<String, LongList> left : byName.entrySet()) {
      String name = left.getKey();
      String partner = name.substring(0, name.length() - 1) + "r";
      LongList right = byName.get(partner);
      if (right != null && name.matches("(?i).*[ _-]l")) {
        Box from = around(left.getValue());
        Box to = around(right);
        joinAll(
            left.getValue(),
            right,
            new Shift(to.x0() - from.x0(), to.y0() - from.y0()),
            "the boundaries " + name + " and " + partner,
            RawMesh.NO_ROTATION);
      }
    }
  }

  private Box around(LongList sides) {
    int[] nodes = new int[2 * sides.size()];
    for (int i = 0; i < sides.size(); i++) {
      nodes[2 * i] = cells.from(sides.getInt(i));
      nodes[2 * i + 1] = cells.to(sides.getInt(i));
    }
    return Box.around(raw, nodes);
  }

  private void joinAxis(String axis) {
    boolean alongX = axis.equals("x");
    Box box = Box.around(raw, cells.nodes);
    double low = alongX ? box.x0() : box.y0();
    double high = alongX ? box.x1() : box.y1();
    LongList lower = sidesAt(alongX, low);
    LongList upper = sidesAt(alongX, high);
    String sides = "the sides at " + axis + " = " + low + " and " + axis + " = " + high;
    if (lower.size() + upper.size() == 0) {
      throw raw.error(
          "mesh.periodic joins " + sides + ", but no boundary edge lies there; remove the key");
    }
    Shift shift = alongX ? new Shift(high - low, 0) : new Shift(0, high - low);
    joinAll(lower, upper, shift, sides, "Mesh them alike, in Gmsh with Periodic Curve");
  }

  private LongList sidesAt(boolean alongX, double level) {
    LongList found = new LongList();
    for (int side : boundary.sides) {
      int a = cells.from(side);
      int b = cells.to(side);
      double offA = Math.abs((alongX ? raw.x(a) : raw.y(a)) - level);
      double offB = Math.abs((alongX ? raw.x(b) : raw.y(b)) - level);
      if (Math.max(offA, offB) <= Seams.TOLERANCE * raw.distance(a, b)) {
        found.add(side);
      }
    }
    return found;
  }

  private void joinAll(LongList from, LongList to, Shift estimate, String pair, String cure) {
    Shift shift = remember(estimate);
    for (int side : from.toIntArray()) {
      int other = seams.isJoined(side) ? Adjacency.NONE : seams.translate(side, shift);
      if (other != Adjacency.NONE) {
        seams.join(side, other, shift);
      }
    }
    for (LongList sides : List.of(from, to)) {
      for (int side : sides.toIntArray()) {
        if (!seams.isJoined(side)) {
          throw raw.error(
              pair
                  + " are periodic, but "
                  + cells.place(side)
                  + " of element "
                  + cells.label(side)
                  + " has no translate on the other. "
                  + cure);
        }
      }
    }
  }
}
