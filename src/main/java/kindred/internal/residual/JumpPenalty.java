package kindred.internal.residual;

import java.util.Arrays;
import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.Block;
import kindred.internal.space.ElementValues;
import kindred.internal.space.FacePoints;
import kindred.internal.space.NodeRange;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The term J(u) = −s Σ_k θ_k h^2k ∫ [∂ⁿ_k u][∂ⁿ_k φ] over the interior faces, which damps the jumps
 * of the normal derivatives (Burman and Hansbo, CMAME 193, 2004).
 */
public final class JumpPenalty {
  private static final KernelInput.Array JUMPS = new KernelInput.Array("jumps");
  private static final KernelInput.Array RATES = new KernelInput.Array("rates");
  private static final KernelInput.Array SHARES = new KernelInput.Array("shares");
  private static final KernelInput.Array SUMS = new KernelInput.Array("sums");
  private static final KernelInput.Array WEIGHTS = new KernelInput.Array("weights");
  private static final KernelInput.Table FACES = new KernelInput.Table("faces");

  private final StateSpace states;
  private final List<Double> theta;
  private final JumpMeter meter;
  private final @Nullable Shore shore;
  private final double[] weights;
  private final Pass byElement;
  private final Pass addUp;
  private final Pass atNodes;

  /** J, as a near field. */
  private final double[] sums;

  private double @Nullable [] kept;

  /** Theta has a weight for each derivative that is penalised, from the first on. Collective. */
  public JumpPenalty(StateSpace states, List<Double> theta, @Nullable Shore shore) {
    this.shore = shore;
    this.states = states;
    this.theta = theta;
    meter = new JumpMeter(states, theta.size(), states.basis());
    weights = new double[theta.size()];
    atNodes = penalty(states.basis(), false);
    byElement = penalty(Basis.BERNSTEIN, true);
    sums = states.assembly().newNearField();
    addUp =
        Kernel.pass(
                "addUp",
                states.lanes(),
                program -> program.store(RATES, program.load(RATES).plus(program.takeNear(SUMS))))
            .with(SUMS, sums);
  }

  /** For fields in the working basis. */
  public JumpMeter meter() {
    return meter;
  }

  /** Borrows a field for the {@link #meter} to write. */
  public Workspace.Lease leaseJumps() {
    return meter.points().assembly().workspace().lease(1);
  }

  /** A field for jumps that the limiter reads after the step. It is borrowed once, for good. */
  public double[] keptJumps() {
    if (kept == null) {
      kept = leaseJumps().field(0);
    }
    return kept;
  }

  /** Clears those of some jumps that the ground makes, where it rises out of the water. */
  public void spareShore(double[] jumps) {
    if (shore != null) {
      shore.silence(meter.points(), jumps);
    }
  }

  /** Adds J(u) at a wave speed s to the rates. Collective. */
  public void apply(double[] u, double speed, double[] rates) {
    try (Workspace.Lease jumps = leaseJumps()) {
      meter.measure(u, jumps.field(0));
      spareShore(jumps.field(0));
      for (Block block : states.assembly().walk()) {
        add(block, jumps.field(0), 1, speed, rates);
      }
    }
  }

  /** Adds a block's share of a multiple of J, from jumps that have been measured. */
  public void add(Block block, double[] jumps, double multiple, double speed, double[] rates) {
    weigh(multiple, speed);
    states.assembly().addNear(block, atNodes.with(JUMPS, jumps), sums);
    NodeRange nodes = block.finished();
    addUp.with(RATES, rates).run(nodes.from(), nodes.to(), nodes.shift());
  }

  /** The same for each selected element apart, tested with Bernstein, and with a share for each. */
  public void add(
      Selection selection,
      double[] jumps,
      double multiple,
      double speed,
      double[] shares,
      ElementValues out) {
    weigh(multiple, speed);
    out.receive(byElement.with(JUMPS, jumps).with(SHARES, shares), selection);
  }

  private void weigh(double multiple, double speed) {
    double factor = 1;
    for (int order = 1; order <= meter.orders; order++) {
      factor *= states.element().degree() + 1 - order;
      weights[order - 1] = -theta.get(order - 1) * multiple * speed * factor * factor;
    }
  }

  private Pass penalty(Basis tests, boolean shared) {
    String name = (shared ? "shareOfPenalty" : "penalty") + meter.orders + "_on_" + tests;
    return meter
        .normals
        .supply(states.elementPass(name, program -> define(program, tests, shared)))
        .with(FACES, meter.points().assembly().offsets())
        .with(WEIGHTS, weights);
  }

  private void define(Program program, Basis tests, boolean shared) {
    FacePoints points = meter.points();
    int faces = states.element().dimension() + 1;
    Operand[][] alongEdges = Differences.zeros(program, states.element());
    Operand[] measured = program.gather(JUMPS, FACES, faces * points.perFace());
    for (int face = 0; face < faces; face++) {
      Operand[] tested = program.zeros(meter.derivatives(meter.orders).size());
      for (int order = meter.orders; order >= 1; order--) {
        int[] onFace = meter.derivatives(order).faceNodes(face);
        int first = points.first(face, order);
        Operand[] moments =
            LinearMap.apply(
                program,
                Basis.BERNSTEIN.mass(points.trace(order)),
                Arrays.copyOfRange(measured, first, first + onFace.length));
        for (int t = 0; t < onFace.length; t++) {
          Operand weight = program.parameter(WEIGHTS, order - 1);
          weight = shared ? weight.times(program.perItem(SHARES, 1, 0)) : weight;
          tested[onFace[t]] = tested[onFace[t]].plusProduct(weight, moments[t]);
        }
        ReferenceElement higher = meter.derivatives(order - 1);
        Operand[][] target = order == 1 ? alongEdges : Differences.zeros(program, higher);
        for (int edge = 0; edge < target.length; edge++) {
          Operand normal = meter.normals.component(program, face, edge, order);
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
