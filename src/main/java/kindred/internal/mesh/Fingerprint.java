package kindred.internal.mesh;

import java.util.HexFormat;

/** A 64-bit hash that tells meshes apart. It is stored in files, so it must never change. */
final class Fingerprint {
  private long state = 0x4B696E6472656431L;

  static String of(double[] corners, int[] elementVertices, int[] elementFaces) {
    Fingerprint hash = new Fingerprint();
    for (double coordinate : corners) {
      hash.add(Double.doubleToLongBits(coordinate));
    }
    for (int i = 0; i < elementVertices.length; i++) {
      hash.add((long) elementVertices[i] << Integer.SIZE | elementFaces[i]);
    }
    return hash.text();
  }

  /** The fingerprint of a mesh after one refinement. */
  static String refined(String coarse) {
    Fingerprint hash = new Fingerprint();
    hash.add(HexFormat.fromHexDigitsToLong(coarse));
    return hash.text();
  }

  void add(long word) {
    state = (state ^ word) * 0xBF58476D1CE4E5B9L;
    state = (state ^ (state >>> 29)) * 0x94D049BB133111EBL;
    state ^= state >>> 32;
  }

  long value() {
    return state;
  }

  private String text() {
    return HexFormat.of().toHexDigits(state);
  }
}
