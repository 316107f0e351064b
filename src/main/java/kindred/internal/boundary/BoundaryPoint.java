package kindred.internal.boundary;

import java.util.Locale;

/**
 * A node of a boundary face.
 *
 * @param normal the outward unit normal, with one component for each axis
 * @param bed the height of the bed there, as the scheme has it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BoundaryPoint(double x, double y, double[] normal, double bed) {
  public BoundaryPoint(double x, double y, double[] normal) {
    this(x, y, normal, 0);
  }

  /** For messages. */
  String place() {
    return String.format(Locale.ROOT, "x = %.6g", x)
        + (normal.length == 1 ? "" : String.format(Locale.ROOT, ", y = %.6g", y));
  }
}
