package kindred.internal.boundary;

/**
 * A node of a boundary face.
 *
 * @param normal the outward unit normal, with one component for each axis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BoundaryPoint(double x, double y, double[] normal) {}
