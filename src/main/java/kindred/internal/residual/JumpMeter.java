package kindred.internal.residual;

import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.Block;
import kindred.internal.space.FacePoints;
import kindred.internal.space.Numbering;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Sum;

/** Finds the jumps of a field's normal derivatives, by summing both sides' on each face. */
public final class JumpMeter {
  final int orders;
  final FaceNormals normals;
  private final StateSpace states;
  private final int faces;
  private final FacePoints points;
  private final double[] jumps;
  private final Pass pass;
  private final Sum sum;
  private Block.Work atNodes = Block.Work.NONE;

  /** For the first so many derivatives of fields in the given basis. Collective. */
  public JumpMeter(StateSpace states, int orders, Basis basis) {
    this.states = states;
    this.orders = orders;
    faces = states.element().dimension() + 1;
    points = new FacePoints(states, orders);
    normals = new FaceNormals(states, points);
    jumps = points.assembly().newField();
    pass =
        normals.supply(
            states.elementPass(
                "jumps" + orders + "_of_" + basis, program -> differentiate(program, basis)));
    Numbering nodes = states.space().nodes();
    sum = new Sum(block -> atNodes.run(nodes.beside(block)), pass, Block.Work.NONE).into(jumps);
  }

  public FacePoints points() {
    return points;
  }

  /**
   * The last measurement, as a field on the {@link #points}. For the first derivative it holds the
   * jump, times the smaller height over the face and the root of the face's size, over the degree.
   */
  public double[] jumps() {
    return jumps;
  }

  /** Collective. */
  public void measure(double[] field) {
    measure(Block.Work.NONE, field);
  }

  /** Measures a field that some work writes, block of nodes by block. Collective. */
  public void measure(Block.Work first, double[] field) {
    atNodes = first;
    pass.with("in", field);
    points.assembly().run(sum);
  }

  /** The element that holds the derivatives of this order. */
  ReferenceElement derivatives(int order) {
    return ReferenceElement.of(faces - 1, states.element().degree() - order);
  }

  private void differentiate(Program program, Basis basis) {
    Value[] coefficients =
        LinearMap.apply(program, basis.toBernstein(states.element()), states.gather(program, "in"));
    Value[] out = new Value[faces * points.perFace()];
    for (int face = 0; face < faces; face++) {
      Value[] derivative = coefficients;
      for (int order = 1; order <= orders; order++) {
        Value[][] differences = Differences.of(derivatives(order - 1), derivative);
        derivative = program.zeros(differences[0].length);
        for (int edge = 0; edge < differences.length; edge++) {
          Value normal = normals.component(program, face, edge, order);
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
