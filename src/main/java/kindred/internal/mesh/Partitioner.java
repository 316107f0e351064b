package kindred.internal.mesh;

import java.util.Arrays;
import java.util.Optional;
import kindred.internal.mesh.flat.Buckets;

/** Gives each element of a whole mesh to a part. */
final class Partitioner {
  /** METIS leaves parts empty, and prints complaints, when they get only a few elements each. */
  private static final int FEWEST_FOR_METIS = 8;

  private static final int MOST_WITHOUT_METIS = 4;

  private Partitioner() {}

  /** The method's name, for reports, and each element's part. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Assignment(String method, int[] owners) {}

  /** As {@link #best}, but a few ranks would not win back the half second that METIS takes. */
  static Assignment forRun(MeshPart whole, int parts) {
    return parts <= MOST_WITHOUT_METIS ? alongCurve(whole, parts) : best(whole, parts);
  }

  /** METIS where it is installed and of use, and otherwise the Hilbert curve. */
  static Assignment best(MeshPart whole, int parts) {
    boolean worthIt =
        parts > 1 && whole.dimension() == 2 && whole.elementCount() / parts >= FEWEST_FOR_METIS;
    return (worthIt ? byMetis(whole, parts) : Optional.<int[]>empty())
        .map(owners -> new Assignment("METIS", owners))
        .orElseGet(() -> alongCurve(whole, parts));
  }

  /** Cuts the global order into equal pieces. */
  static Assignment alongCurve(MeshPart whole, int parts) {
    int[] owners = new int[whole.elementCount()];
    for (int part = 0; part < parts; part++) {
      int end = (int) sliceStart(owners.length, part + 1, parts);
      Arrays.fill(owners, (int) sliceStart(owners.length, part, parts), end, part);
    }
    return new Assignment(whole.dimension() == 1 ? "equal intervals" : "the Hilbert curve", owners);
  }

  /** Where one of so many equal slices starts. If some are empty, the first is not. */
  static long sliceStart(long count, int slice, int slices) {
    return Math.ceilDiv(count * slice, slices);
  }

  private static Optional<int[]> byMetis(MeshPart whole, int parts) {
    Buckets sidesByFace = new Buckets(whole.elementFaces(), whole.faceIds().length);
    int[] starts = new int[whole.elementCount() + 1];
    int[] neighbours = new int[whole.elementFaces().length];
    int size = 0;
    for (int side = 0; side < neighbours.length; side++) {
      int element = side / 3;
      int face = whole.elementFaces()[side];
      for (int at = sidesByFace.start(face); at < sidesByFace.start(face + 1); at++) {
        int other = sidesByFace.item(at) / 3;
        // Across a narrow periodic mesh, two triangles can share several faces.
        boolean known = other == element;
        for (int i = starts[element]; i < size; i++) {
          known |= neighbours[i] == other;
        }
        if (!known) {
          neighbours[size++] = other;
        }
      }
      starts[element + 1] = size;
    }
    return Metis.partition(starts, neighbours, parts);
  }
}
