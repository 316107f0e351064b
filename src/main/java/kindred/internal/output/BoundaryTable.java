package kindred.internal.output;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.hdf5.Hdf5Reader;
import kindred.internal.hdf5.Hdf5Writer;
import kindred.internal.hdf5.Layout;
import kindred.internal.hdf5.RowWriter;
import kindred.internal.hdf5.Type;
import kindred.internal.mesh.Arc;
import kindred.internal.mesh.Chord;
import kindred.internal.mesh.MeshPart;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.CurvedFace;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import org.jspecify.annotations.Nullable;

/** The part of a snapshot that lists the faces of its boundary, as docs/formats.md describes. */
final class BoundaryTable {
  private static final String PATH = "/boundary";
  private static final String NAMES = "names";

  private static final String STRESSES = "/boundary_stresses";

  /** The cell, its face, the index of a name, and the four numbers of an arc. */
  private static final int WIDTH = 7;

  /**
   * A face of a cell that has some name, with the {@link WallStresses} at each of its points in
   * turn.
   */
  record Face(long cell, int face, Arc arc, List<Double> stresses) {
    /** Takes the cell's corners, as x, y pairs. */
    CurvedFace in(double[] corners) {
      int from = 2 * ((face + 1) % 3);
      int to = 2 * ((face + 2) % 3);
      Chord chord = new Chord(corners[from], corners[from + 1], corners[to], corners[to + 1]);
      return new CurvedFace(
          face, chord, arc, chord.locate(corners[2 * face], corners[2 * face + 1]));
    }
  }

  private final List<String> names;
  private final List<double[]> rows = new ArrayList<>();

  private final List<String> stresses;
  private final int perRow;

  /** Collective. Without viscous fluxes, the stresses of a viscous law are NaN. */
  BoundaryTable(Space space, Equation equation, @Nullable Field viscous) {
    stresses = equation.dimension() == 2 ? WallStresses.names(equation) : List.of();
    int parts = parts(space.element());
    perRow = (parts + 1) * stresses.size();
    MeshPart mesh = space.mesh();
    List<List<String>> patches = mesh.whole().patches();
    names = patches.stream().flatMap(List::stream).distinct().sorted().toList();
    BoundaryNodes nodes = space.boundary();
    ByteBuffer mine =
        ByteBuffer.allocate(nodes.count() / nodes.perFace() * (WIDTH + perRow) * Double.BYTES);
    for (int b = 0; b < nodes.count(); b += nodes.perFace()) {
      Arc arc =
          nodes.isCurved(b)
              ? CurvedFace.of(mesh, nodes.element(b), nodes.face(b)).arc()
              : Arc.STRAIGHT;
      mine.putDouble((double) mesh.elementIds()[nodes.element(b)])
          .putDouble(nodes.face(b))
          .putDouble(nodes.patch(b));
      Arrays.stream(arc.numbers()).forEach(mine::putDouble);
      for (int k = 0; k <= parts && perRow > 0; k++) {
        double[] found =
            viscous == null
                ? new double[] {Double.NaN, Double.NaN}
                : WallStresses.at(space, equation, viscous, b, (double) k / parts);
        Arrays.stream(found, 0, stresses.size()).forEach(mine::putDouble);
      }
    }
    for (byte[] theirs : space.communicator().allGather(mine.array())) {
      DoubleBuffer numbers = ByteBuffer.wrap(theirs).asDoubleBuffer();
      while (numbers.hasRemaining()) {
        double[] row = new double[WIDTH + perRow];
        numbers.get(row);
        for (String name : patches.get((int) row[2])) {
          rows.add(row.clone());
          rows.getLast()[2] = names.indexOf(name);
        }
      }
    }
    rows.sort(Arrays::compare);
  }

  /** The equal pieces into which profiles divide a face. */
  static int parts(ReferenceElement element) {
    return 2 * element.degree();
  }

  void describe(Layout layout) {
    if (!rows.isEmpty() && perRow > 0) {
      layout
          .dataset(STRESSES, Type.FLOAT64, rows.size(), perRow)
          .attribute(STRESSES, NAMES, stresses);
    }
    if (!rows.isEmpty()) {
      layout.dataset(PATH, Type.FLOAT64, rows.size(), WIDTH).attribute(PATH, NAMES, names);
    }
  }

  void write(Hdf5Writer writer) {
    if (!rows.isEmpty()) {
      RowWriter out = writer.rows(PATH);
      rows.forEach(row -> out.put(Arrays.copyOf(row, WIDTH)));
    }
    if (!rows.isEmpty() && perRow > 0) {
      RowWriter out = writer.rows(STRESSES);
      rows.forEach(row -> out.put(Arrays.copyOfRange(row, WIDTH, row.length)));
    }
  }

  /** The names of the stresses that a snapshot holds. */
  static List<String> stresses(Hdf5Reader reader) {
    return reader.children("/").contains(STRESSES.substring(1))
        ? reader.strings(STRESSES, NAMES)
        : List.of();
  }

  /** The faces that have a name, in the order of their cells. */
  static List<Face> read(Hdf5Reader reader, Path file, String boundary) {
    if (!reader.children("/").contains(PATH.substring(1))) {
      throw Failure.input(
          file
              + " lists no boundary: its mesh names none, or Kindred 0.1.0 wrote it. Use --line, or run the case again.");
    }
    List<String> known = reader.strings(PATH, NAMES);
    int index =
        known.indexOf(
            Names.match(boundary, known)
                .orElseThrow(
                    () ->
                        Failure.input(
                            file
                                + " has no boundary '"
                                + boundary
                                + "'"
                                + Names.choices(boundary, known))));
    return read(reader, name -> name == index);
  }

  /** The curved faces. */
  static List<Face> curves(Hdf5Reader reader) {
    return !reader.children("/").contains(PATH.substring(1))
        ? List.of()
        : read(reader, _ -> true).stream().filter(face -> !face.arc.isStraight()).toList();
  }

  private static List<Face> read(Hdf5Reader reader, IntPredicate ofName) {
    int count = (int) reader.dataset(PATH).rows();
    double[] all = reader.dataset(PATH, count, WIDTH).doubles(0, count);
    int perRow = stresses(reader).isEmpty() ? 0 : (int) reader.dataset(STRESSES).columns();
    double[] stresses =
        perRow == 0 ? new double[0] : reader.dataset(STRESSES, count, perRow).doubles(0, count);
    return IntStream.range(0, count)
        .map(row -> row * WIDTH)
        .filter(at -> ofName.test((int) all[at + 2]))
        .mapToObj(
            at ->
                new Face(
                    (long) all[at],
                    Math.floorMod((int) all[at + 1], 3),
                    new Arc(all[at + 3], all[at + 4], all[at + 5], all[at + 6]),
                    Arrays.stream(stresses, at / WIDTH * perRow, (at / WIDTH + 1) * perRow)
                        .boxed()
                        .toList()))
        .toList();
  }
}
