package kindred.internal.boundary;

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
}
