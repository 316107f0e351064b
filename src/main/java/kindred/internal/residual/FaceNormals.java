package kindred.internal.residual;

import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.mesh.MeshPart;
import kindred.internal.space.FacePoints;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;

/**
 * Each face's outward normal in terms of the element's edges from corner 0, scaled for the jump
 * penalty: by the smaller height over the face, and by zero on the boundary. The first derivative
 * also takes the root of the face's size, and each further one the side of the face. Beside an
 * obtuse element, further derivatives take a length shorter than the height, to stay as stiff.
 */
final class FaceNormals {
  private static final KernelInput.Array NORMALS = new KernelInput.Array("normals");
  private static final KernelInput.Array FURTHER_SCALES = new KernelInput.Array("furtherScales");

  private final int dimension;
  private final int faces;
  private final double[] normals;
  private final double[] furtherScales;

  /** Collective. */
  FaceNormals(StateSpace states, FacePoints points) {
    MeshPart mesh = states.space().mesh();
    Geometry geometry = states.space().geometry();
    dimension = mesh.dimension();
    faces = dimension + 1;
    int sides = mesh.elementCount() * faces;
    normals = new double[sides * dimension];
    furtherScales = new double[points.perFace() > points.trace(1).size() ? sides : 0];
    double[] lengths = inverseLengths(geometry, points);
    for (int side = 0; side < sides; side++) {
      int e = side / faces;
      int face = side % faces;
      if (mesh.facePatch()[mesh.elementFaces()[side]] != MeshPart.INTERIOR) {
        continue;
      }
      double root = Math.sqrt(geometry.faceSize(e, face));
      int at = points.assembly().offsets()[side * points.perFace()];
      for (int edge = 0; edge < dimension; edge++) {
        normals[side * dimension + edge] = root * slope(geometry, e, edge + 1, face) / lengths[at];
      }
      if (furtherScales.length > 0) {
        furtherScales[side] = geometry.sideOf(e, face) / root * lengths[at] / lengths[at + 1];
      }
    }
  }

  Pass supply(Pass pass) {
    pass.withFixed(NORMALS, normals);
    return pass.takes(FURTHER_SCALES) ? pass.withFixed(FURTHER_SCALES, furtherScales) : pass;
  }

  /** The factor that leads from the derivative of the order before to that of this order. */
  Operand component(Program program, int face, int edge, int order) {
    Operand normal = program.perItem(NORMALS, faces * dimension, face * dimension + edge);
    return order == 1 ? normal : normal.times(program.perItem(FURTHER_SCALES, faces, face));
  }

  /** For each face, over both sides: one over the height, and the steepest barycentric slope. */
  private double[] inverseLengths(Geometry geometry, FacePoints points) {
    double[] field = points.assembly().newField();
    int[] offsets = points.assembly().offsets();
    for (int side = 0; side * points.perFace() < offsets.length; side++) {
      int e = side / faces;
      double inverseHeight = 1 / geometry.height(e, side % faces);
      double steepest = 0;
      for (int corner = 0; corner < faces; corner++) {
        steepest = Math.max(steepest, Math.abs(slope(geometry, e, corner, side % faces)));
      }
      for (int entry = side * points.perFace(); entry < (side + 1) * points.perFace(); entry++) {
        int at = offsets[entry];
        field[at] = Math.max(field[at], inverseHeight);
        field[at + 1] = Math.max(field[at + 1], steepest);
      }
    }
    points.assembly().shareLargest(field);
    return field;
  }

  /** The derivative of a corner's barycentric coordinate along a face's normal. */
  private static double slope(Geometry geometry, int e, int corner, int face) {
    double along = geometry.gradientProduct(e, corner, face);
    return -along / (Math.sqrt(geometry.gradientProduct(e, face, face)) * geometry.volume(e));
  }
}
