package kindred.internal.residual;

import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.Block;
import kindred.internal.space.FacePoints;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** Finds the jumps of a field's normal derivatives, by summing both sides' on each face. */
public final class JumpMeter {
  private static final KernelInput.Array FIELD = new KernelInput.Array("field");

  final int orders;
  final FaceNormals normals;
  private final StateSpace states;
  private final int faces;
  private final FacePoints points;
  private final Pass pass;

  /** For the first so many derivatives of fields in the given basis. Collective. */
  public JumpMeter(StateSpace states, int orders, Basis basis) {
    this(states, orders, basis, new FacePoints(states, orders), null);
  }

  private JumpMeter(
      StateSpace states, int orders, Basis basis, FacePoints points, @Nullable FaceNormals known) {
    this.states = states;
    this.orders = orders;
    this.points = points;
    faces = states.element().dimension() + 1;
    normals = known == null ? new FaceNormals(states, points) : known;

    pass =
        normals.supply(
            states.elementPass(
                "jumps" + orders + "_of_" + basis, program -> differentiate(program, basis)));
  }

  /**
   * A meter of the first derivative alone, which shares this one's tables if it can. Collective.
   */
  public JumpMeter ofSlopes(Basis basis) {
    return orders == 1
        ? new JumpMeter(states, 1, basis, points, normals)
        : new JumpMeter(states, 1, basis);
  }

  public FacePoints points() {
    return points;
  }

  /**
   * Writes the jumps of a field, as a field on the {@link #points}. For the first derivative that
   * is the jump, times the smaller height over the face and the root of the face's size, over the
   * degree. Collective.
   */
  public void measure(double[] field, double[] jumps) {
    for (Block block : points.assembly().walk()) {
      measure(block, field, jumps);
    }
  }

  /** One block's share, in a walk of the {@link #points}' assembly. */
  public void measure(Block block, double[] field, double[] jumps) {
    points.assembly().clear(jumps, block.begun());
    points.assembly().add(block, pass.with(FIELD, field), jumps);
  }

  /** The element that holds the derivatives of this order. */
  ReferenceElement derivatives(int order) {
    return ReferenceElement.of(faces - 1, states.element().degree() - order);
  }

  private void differentiate(Program program, Basis basis) {
    Operand[] coefficients =
        LinearMap.apply(
            program, basis.toBernstein(states.element()), states.gather(program, FIELD));
    Operand[] out = new Operand[faces * points.perFace()];
    for (int face = 0; face < faces; face++) {
      Operand[] derivative = coefficients;
      for (int order = 1; order <= orders; order++) {
        Operand[][] differences = Differences.of(derivatives(order - 1), derivative);
        derivative = program.zeros(differences[0].length);
        for (int edge = 0; edge < differences.length; edge++) {
          Operand normal = normals.component(program, face, edge, order);
          for (int m = 0; m < derivative.length; m++) {
            derivative[m] = derivative[m].plusProduct(normal, differences[edge][m]);
          }
        }
        int next = points.first(face, order);
        for (int m : derivatives(order).faceNodes(face)) {
          out[next++] = derivative[m];
        }
      }
    }
    program.scatterAdd(out);
  }
}
