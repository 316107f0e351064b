package kindred.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Products;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.NodeSites;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The term −∫ φ N, with N = Σ_k c_k ∂q_k/∂x interpolated at each element's nodes. It vanishes where
 * the q_k are uniform, and is the term of the flux c q where the c_k are.
 *
 * <p>The limiter needs parts that sum to zero in each element. For it, N is the divergence of the
 * flux Σ_k c̄_k q_k, with c̄ the element's mean at the start of the step. Both properties hold for
 * that too, so an interface at uniform pressure and velocity stays so.
 */
public final class NonconservativeTerm {

  private static final List<KernelInput.Array> ROWS =
      KernelInput.arrays("product", 2 * Products.MOST);
  private static final List<KernelInput.Array> FROZEN =
      KernelInput.arrays("frozenProduct", 2 * Products.MOST);

  private static final KernelInput.Array WET = new KernelInput.Array("wet");

  private final StateSpace states;
  private final Lanes lanes;
  private final Equation equation;
  private final Products products;
  private final NodeSites sites;
  private final @Nullable Shore shore;
  private final double[][] atPoint;
  private final double[][] means;

  NonconservativeTerm(
      StateSpace states,
      Equation equation,
      Products products,
      NodeSites sites,
      @Nullable Shore shore) {
    this.shore = shore;
    this.states = states;
    this.equation = equation;
    this.products = products;
    this.sites = sites;
    lanes = states.lanes();
    atPoint = new double[rows()][lanes.stride()];
    means = new double[products.count()][lanes.stride()];
  }

  public Products products() {
    return products;
  }

  /** The number of fields that hold the products: c_k and then q_k, for each k. */
  public int rows() {
    return 2 * products.count();
  }

  /** What tells this term's kernels from those of another. */
  public String signature() {
    return IntStream.range(0, products.count())
        .mapToObj(k -> products.axis(k) == 0 ? "x" : "y")
        .collect(Collectors.joining("", "_", shore == null ? "" : "_wet"));
  }

  /**
   * Writes the products of a node's state to an index. The frozen state replaces an inadmissible
   * one.
   */
  void evaluate(
      double[] u,
      boolean ofCoefficients,
      int node,
      double time,
      FrozenState frozen,
      double[][] rows,
      int to) {
    int at = lanes.at(node);
    double[] usable =
        equation.admissible(u, at) ? u : ofCoefficients ? frozen.coefficients : frozen.values;
    products.evaluate(usable, at, sites.at(node, time, ofCoefficients), rows, to);
  }

  /** Writes the products of a field at the selected nodes. */
  public void evaluate(
      double[] u,
      boolean ofCoefficients,
      Selection selection,
      double time,
      FrozenState frozen,
      double[][] rows) {
    for (int k = 0; k < selection.nodeCount(); k++) {
      evaluate(
          u, ofCoefficients, selection.node(k), time, frozen, rows, lanes.at(selection.node(k)));
    }
  }

  /** Gives a pass whichever products it reads. */
  public Pass supply(Pass pass, double[][] rows, double[][] frozenRows) {
    if (shore != null && pass.takes(WET)) {
      pass.with(WET, shore.wet);
    }
    for (int row = 0; row < rows.length; row++) {
      if (pass.takes(ROWS.get(row))) {
        pass.with(ROWS.get(row), rows[row]);
      }
      if (pass.takes(FROZEN.get(row))) {
        pass.with(FROZEN.get(row), frozenRows[row]);
      }
    }
    return pass;
  }

  /** In a kernel: c_k at the element's nodes. */
  public Operand[] coefficients(Program program, int k) {
    return states.gather(program, ROWS.get(2 * k));
  }

  public Operand[] quantities(Program program, int k) {
    return states.gather(program, ROWS.get(2 * k + 1));
  }

  /** In a kernel: the flux Σ_k c̄_k q_k along an axis, at the element's nodes. */
  public Operand[] frozenFlux(Program program, int axis) {
    Operand[] flux = program.zeros(states.element().size());
    for (int k = 0; k < products.count(); k++) {
      if (products.axis(k) == axis) {
        Operand sum =
            Arrays.stream(states.gather(program, FROZEN.get(2 * k)))
                .reduce(Operand::plus)
                .orElseThrow();
        ElementTerms.addScaled(flux, sum.times(1.0 / flux.length), quantities(program, k));
      }
    }
    return flux;
  }

  /** Adds a multiple of that flux of a field, out through a boundary node, at the node's index. */
  public void addFrozenFlux(
      int b,
      double weight,
      double[] u,
      boolean ofCoefficients,
      double time,
      FrozenState frozen,
      BoundaryPoint point,
      double[] out) {
    BoundaryNodes boundary = states.space().boundary();
    int size = states.element().size();
    for (int i = 0; i < size; i++) {
      evaluate(
          frozen.values,
          false,
          states.space().node(boundary.element(b), i),
          frozen.time(),
          frozen,
          atPoint,
          0);
      for (int k = 0; k < means.length; k++) {
        lanes.combine(i == 0 ? 0 : 1, means[k], 0, 1.0 / size, atPoint[2 * k], 0, means[k], 0);
      }
    }
    evaluate(u, ofCoefficients, boundary.node(b), time, frozen, atPoint, 0);
    for (int k = 0; k < means.length; k++) {
      for (int c = 0; c < lanes.components(); c++) {
        out[lanes.at(b) + c] +=
            weight * point.normal()[products.axis(k)] * means[k][c] * atPoint[2 * k + 1][c];
      }
    }
  }

  /** In a kernel: takes ∫ φ N off the sums. The products are read as the flux is. */
  void subtract(Program program, ElementTerms terms, Operand[] sums) {
    Operand[] atNodes = program.zeros(sums.length);
    for (int k = 0; k < products.count(); k++) {
      Operand[] slopes =
          terms.inBasis(terms.derivative(terms.asFlux(ROWS.get(2 * k + 1)), products.axis(k)));
      Operand[] coefficients = terms.asFlux(ROWS.get(2 * k));
      // Water's products come in pairs, of which the first is the slope of the level.
      if (shore != null && k % 2 == 0) {
        Arrays.setAll(coefficients, i -> coefficients[i].times(program.perItem(WET, 1, 0)));
      }
      Arrays.setAll(atNodes, i -> atNodes[i].plusProduct(coefficients[i], slopes[i]));
    }
    Operand[] tested = states.multiply(program, states.basis().mass(states.element()), atNodes);
    Arrays.setAll(sums, i -> sums[i].minus(tested[i]));
  }
}
