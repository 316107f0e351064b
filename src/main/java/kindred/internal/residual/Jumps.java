package kindred.internal.residual;

import java.util.Arrays;
import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.ElementValues;
import kindred.internal.space.FacePoints;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Sum;

/**
 * The penalty on jumps of normal derivatives across interior faces (Burman and Hansbo, CMAME 193,
 * 2004).
 */
public final class Jumps {
  private final StateSpace states;
  private final List<Double> theta;
  private final JumpMeter meter;
  private final double[] weights;
  private final Pass byElement;
  private final Pass addUp;
  private final Sum rates;
  private double speed;

  /** Theta has a weight for each derivative that is penalised, from the first on. Collective. */
  public Jumps(StateSpace states, List<Double> theta) {
    this.states = states;
    this.theta = theta;
    meter = new JumpMeter(states, theta.size(), states.basis());
    weights = new double[theta.size()];
    Pass penalty = penalty(states.basis());
    byElement = penalty(Basis.BERNSTEIN);
    double[] sums = states.assembly().newNearField();
    addUp =
        Kernel.pass(
                "addUp",
                states.lanes(),
                program -> program.store("to", program.load("to").plus(program.takeNear("sums"))))
            .with("sums", sums);
    rates = Sum.near(penalty, sums, block -> addUp.run(block.from(), block.to(), block.shift()));
  }

  public void scaleTo(double speed) {
    this.speed = speed;
  }

  /** For fields in the working basis. */
  public JumpMeter meter() {
    return meter;
  }

  /** The sum that adds a multiple of the measured jumps' rates to a field. */
  public Sum addingRates(double multiple, double[] field) {
    weigh(multiple);
    addUp.with("to", field);
    return rates;
  }

  /** As {@link #addingRates}, for each element apart, tested with Bernstein. */
  public void addRates(double multiple, Selection selection, ElementValues out) {
    weigh(multiple);
    out.receive(byElement, selection);
  }

  private void weigh(double multiple) {
    double factor = 1;
    for (int order = 1; order <= meter.orders; order++) {
      factor *= states.element().degree() + 1 - order;
      weights[order - 1] = -theta.get(order - 1) * multiple * speed * factor * factor;
    }
  }

  private Pass penalty(Basis tests) {
    String name = "penalty" + meter.orders + "_on_" + tests;
    return meter
        .normals
        .supply(states.elementPass(name, program -> define(program, tests)))
        .with("faces", meter.points().assembly().offsets())
        .with("jumps", meter.jumps())
        .with("jumpWeights", weights);
  }

  private void define(Program program, Basis tests) {
    FacePoints points = meter.points();
    int faces = states.element().dimension() + 1;
    Value[][] alongEdges = Differences.zeros(program, states.element());
    Value[] measured = program.gather("jumps", "faces", faces * points.perFace());
    for (int face = 0; face < faces; face++) {
      Value[] tested = program.zeros(meter.derivatives(meter.orders).size());
      for (int order = meter.orders; order >= 1; order--) {
        int[] onFace = meter.derivatives(order).faceNodes(face);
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
        ReferenceElement higher = meter.derivatives(order - 1);
        Value[][] target = order == 1 ? alongEdges : Differences.zeros(program, higher);
        for (int edge = 0; edge < target.length; edge++) {
          Value normal = meter.normals.component(program, face, edge, order);
          for (int m = 0; m < tested.length; m++) {
            target[edge][m] = target[edge][m].plusProduct(normal, tested[m]);
          }
        }
        tested = order == 1 ? tested : Differences.spread(program, higher, target);
      }
    }
    program.scatterAdd(new ElementTerms(states, program).tested(alongEdges, tests));
  }
}
