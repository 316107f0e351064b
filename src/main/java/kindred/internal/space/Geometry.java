package kindred.internal.space;

import kindred.internal.mesh.MeshPart;

/** The sizes and shapes of a rank's elements. Face f lies opposite corner f. */
public final class Geometry {
  private final MeshPart mesh;
  private final int dimension;
  private final double[] volumes;
  private final double[] scaledGradients;

  Geometry(MeshPart mesh) {
    this.mesh = mesh;
    dimension = mesh.dimension();
    volumes = new double[mesh.elementCount()];
    scaledGradients = new double[volumes.length * dimension * dimension];
    for (int e = 0; e < volumes.length; e++) {
      double determinant = determinant(e);
      double sign = Math.signum(determinant);
      volumes[e] = Math.abs(determinant) / dimension;
      if (dimension == 1) {
        scaledGradients[e] = sign;
      } else {
        scaledGradients[4 * e] = sign * side(e, 2, 1) / 2;
        scaledGradients[4 * e + 1] = -sign * side(e, 2, 0) / 2;
        scaledGradients[4 * e + 2] = -sign * side(e, 1, 1) / 2;
        scaledGradients[4 * e + 3] = sign * side(e, 1, 0) / 2;
      }
    }
  }

  public double volume(int element) {
    return volumes[element];
  }

  /** All volumes, for kernels. */
  public double[] volumes() {
    return volumes;
  }

  /** {@link #scaledGradient} by element, corner from 1 on, and axis, for kernels. */
  public double[] scaledGradients() {
    return scaledGradients;
  }

  /** The volume times the gradient of a corner's barycentric coordinate; zero along y in 1D. */
  public double scaledGradient(int element, int corner, int axis) {
    if (axis >= dimension) {
      return 0;
    }
    int first = element * dimension * dimension + axis;
    if (corner > 0) {
      return scaledGradients[first + (corner - 1) * dimension];
    }
    return dimension == 1
        ? -scaledGradients[first]
        : -(scaledGradients[first] + scaledGradients[first + 2]);
  }

  /** The dot product of two corners' {@link #scaledGradient}s. */
  public double gradientProduct(int element, int corner, int other) {
    return scaledGradient(element, corner, 0) * scaledGradient(element, other, 0)
        + scaledGradient(element, corner, 1) * scaledGradient(element, other, 1);
  }

  /** A face's length; one in 1D. */
  public double faceSize(int element, int face) {
    double x = scaledGradient(element, face, 0);
    double y = scaledGradient(element, face, 1);
    return dimension * Math.sqrt(x * x + y * y);
  }

  public double height(int element, int face) {
    return dimension * volumes[element] / faceSize(element, face);
  }

  public double smallestHeight(int element) {
    double smallest = height(element, 0);
    for (int face = 1; face <= dimension; face++) {
      smallest = Math.min(smallest, height(element, face));
    }
    return smallest;
  }

  /** A component of a face's outward unit normal. */
  public double normal(int element, int face, int axis) {
    return -dimension * scaledGradient(element, face, axis) / faceSize(element, face);
  }

  /** Plus one on one side of a face, and minus one on the other. */
  public double sideOf(int element, int face) {
    if (dimension == 1) {
      return normal(element, face, 0);
    }
    return Math.signum(determinant(element)) * (mesh.faceReversed()[3 * element + face] ? -1 : 1);
  }

  /** A coordinate of a point given in barycentric coordinates. */
  public double position(int element, double[] barycentric, int axis) {
    double[] corners = mesh.corners();
    double position = 0;
    int at = element * (dimension + 1) * dimension + axis;
    for (int corner = 0; axis < dimension && corner <= dimension; corner++, at += dimension) {
      position += barycentric[corner] * corners[at];
    }
    return position;
  }

  /** Writes {x₀, x₁, y₀, y₁} of the least box around an element, and returns it. */
  public double[] box(int element, double[] out) {
    for (int axis = 0; axis < 2; axis++) {
      double a = mesh.coordinate(element, 0, axis);
      double b = mesh.coordinate(element, 1, axis);
      double c = mesh.coordinate(element, dimension, axis);
      out[2 * axis] = Math.min(Math.min(a, b), c);
      out[2 * axis + 1] = Math.max(Math.max(a, b), c);
    }
    return out;
  }

  private double determinant(int e) {
    return dimension == 1
        ? side(e, 1, 0)
        : side(e, 1, 0) * side(e, 2, 1) - side(e, 2, 0) * side(e, 1, 1);
  }

  private double side(int element, int corner, int axis) {
    return mesh.coordinate(element, corner, axis) - mesh.coordinate(element, 0, axis);
  }
}
