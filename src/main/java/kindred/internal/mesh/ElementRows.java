package kindred.internal.mesh;

import java.util.List;
import kindred.internal.mesh.flat.Sorting;

/**
 * Elements that refer to global ids only, so that any selection of them stands by itself. Each
 * array has one row for each element.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ElementRows(
    MeshPart.Whole whole,
    long[] ids,
    double[] corners,
    long[] vertices,
    long[] faces,
    boolean[] reversed,
    int[] patches) {

  /** Some elements of a part, in the order given. */
  static ElementRows select(MeshPart part, int[] elements) {
    int sides = part.dimension() + 1;
    int coordinates = sides * part.dimension();
    int count = elements.length;
    ElementRows rows =
        new ElementRows(
            part.whole(),
            new long[count],
            new double[count * coordinates],
            new long[count * sides],
            new long[count * sides],
            new boolean[count * sides],
            new int[count * sides]);
    for (int row = 0; row < count; row++) {
      int element = elements[row];
      rows.ids[row] = part.elementIds()[element];
      System.arraycopy(
          part.corners(), element * coordinates, rows.corners, row * coordinates, coordinates);
      for (int f = 0; f < sides; f++) {
        int face = part.elementFaces()[element * sides + f];
        rows.vertices[row * sides + f] =
            part.vertexIds()[part.elementVertices()[element * sides + f]];
        rows.faces[row * sides + f] = part.faceIds()[face];
        rows.reversed[row * sides + f] = part.faceReversed()[element * sides + f];
        rows.patches[row * sides + f] = part.facePatch()[face];
      }
    }
    return rows;
  }

  /** The sum of the rows' hashes, so that the sums of any division add up to the same. */
  long checksum() {
    int sides = whole.dimension() + 1;
    int coordinates = sides * whole.dimension();
    long sum = 0;
    for (int row = 0; row < ids.length; row++) {
      Fingerprint hash = new Fingerprint();
      hash.add(ids[row]);
      for (int i = row * coordinates; i < (row + 1) * coordinates; i++) {
        hash.add(Double.doubleToLongBits(corners[i]));
      }
      for (int side = row * sides; side < (row + 1) * sides; side++) {
        hash.add(vertices[side]);
        hash.add(faces[side]);
        hash.add(reversed[side] ? 1 : 0);
        hash.add(patches[side]);
      }
      sum += hash.value();
    }
    return sum;
  }

  /** A part with no neighbours yet, whose local numbers ascend with the global ids. */
  MeshPart toPart() {
    int[] elementVertices = new int[vertices.length];
    int[] elementFaces = new int[faces.length];
    long[] vertexIds = Sorting.distinct(vertices, elementVertices);
    long[] faceIds = Sorting.distinct(faces, elementFaces);
    int[] facePatch = new int[faceIds.length];
    for (int side = 0; side < faces.length; side++) {
      facePatch[elementFaces[side]] = patches[side];
    }
    MeshPart part =
        new MeshPart(
            whole,
            ids,
            corners,
            elementVertices,
            elementFaces,
            reversed,
            vertexIds,
            faceIds,
            facePatch,
            List.of());
    for (int row = 1; row < ids.length; row++) {
      if (ids[row] < ids[row - 1]) {
        return select(part, Sorting.order(ids)).toPart();
      }
    }
    return part;
  }
}
