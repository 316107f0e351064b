package kindred.internal.residual;

import java.util.Arrays;
import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.FacePoints;
import kindred.internal.space.StateSpace;

/**
 * The penalty on jumps of normal derivatives across interior faces (Burman and Hansbo, CMAME 193,
 * 2004). One pass sums both sides' derivatives on each face; the residual's kernel tests the sums.
 */
public final class Jumps {
  private final StateSpace states;
  private final List<Double> theta;
  private final int orders;
  private final int faces;
  private final FacePoints points;
  private final FaceNormals normals;
  private final double[] jumps;
  private final double[] weights;
  private final Pass fromWorkingBasis;
  private final Pass fromBernstein;

  /** Theta has a weight for each derivative that is penalised, from the first on. Collective. */
  public Jumps(StateSpace states, List<Double> theta) {
    this.states = states;
    this.theta = theta;
    orders = theta.size();
    faces = states.element().dimension() + 1;
    points = new FacePoints(states, orders);
    normals = new FaceNormals(states, points);
    jumps = points.assembly().newField();
    weights = new double[orders];
    fromWorkingBasis = measurement(states.basis());
    fromBernstein = measurement(Basis.BERNSTEIN);
  }

  public void scaleTo(double speed) {
    double factor = 1;
    for (int order = 1; order <= orders; order++) {
      factor *= states.element().degree() + 1 - order;
      weights[order - 1] = -theta.get(order - 1) * speed * factor * factor;
    }
  }

  public FacePoints points() {
    return points;
  }

  /**
   * Returns a field on the {@link #points}. For the first derivative it holds the jump, times the
   * smaller height over the face and the root of the face's size, over the degree. Collective.
   */
  public double[] ofBernstein(double[] coefficients) {
    measure(fromBernstein, coefficients);
    return jumps;
  }

  /** Measures a field in the working basis, for the next pass that has the penalty. Collective. */
  void measure(double[] values) {
    measure(fromWorkingBasis, values);
  }

  int orders() {
    return orders;
  }

  /** Gives a pass all that {@link #addPenalty} reads. */
  Pass supply(Pass pass) {
    return normals
        .supply(pass)
        .with("faces", points.assembly().offsets())
        .with("jumps", jumps)
        .with("jumpWeights", weights);
  }

  /** Adds minus the penalty to what {@link Differences#spread} will share out among the nodes. */
  void addPenalty(Program program, Value[][] alongEdges) {
    Value[] measured = program.gather("jumps", "faces", faces * points.perFace());
    for (int face = 0; face < faces; face++) {
      Value[] tested = program.zeros(derivatives(orders).size());
      for (int order = orders; order >= 1; order--) {
        int[] onFace = derivatives(order).faceNodes(face);
        int first = points.first(face, order);
        Value[] moments =
            LinearMap.apply(
                program,
                Basis.BERNSTEIN.mass(points.trace(order)),
                Arrays.copyOfRange(measured, first, first + onFace.length));
        for (int t = 0; t < onFace.length; t++) {
          Value weight = program.parameter("jumpWeights", order - 1);
          tested[onFace[t]] = tested[onFace[t]].plusProduct(weight, moments[t]);
        }
        ReferenceElement higher = derivatives(order - 1);
        Value[][] target = order == 1 ? alongEdges : Differences.zeros(program, higher);
        for (int edge = 0; edge < target.length; edge++) {
          Value normal = normals.component(program, face, edge, order);
          for (int m = 0; m < tested.length; m++) {
            target[edge][m] = target[edge][m].plusProduct(normal, tested[m]);
          }
        }
        tested = order == 1 ? tested : Differences.spread(program, higher, target);
      }
    }
  }

  private void measure(Pass pass, double[] field) {
    Arrays.fill(jumps, 0);
    points.assembly().sumElements(pass.with("in", field), jumps);
  }

  private Pass measurement(Basis basis) {
    return normals.supply(
        states.elementPass(
            "jumps" + orders + "_of_" + basis, program -> differentiate(program, basis)));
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

  private ReferenceElement derivatives(int order) {
    return ReferenceElement.of(faces - 1, states.element().degree() - order);
  }
}
