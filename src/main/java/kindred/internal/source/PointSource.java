package kindred.internal.source;

import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.equation.AuxiliaryFields;
import kindred.internal.equation.Source;
import kindred.internal.equation.SourceFormulas;
import kindred.internal.formula.Pointwise;
import kindred.internal.space.NodeSites;
import kindred.internal.space.StateSpace;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** The source at one node at a time, in the variables that it changes independently. */
final class PointSource {
  /** The square root of the rounding error suits one-sided differences. */
  private static final double SHIFT = 1e-7;

  final @Nullable SourceFormulas formulas;
  final int[] unknowns;

  /** For each variable, how much it changes with each unknown. */
  final double[][] basis;

  /** The time, the auxiliary fields and the weights of the products; see {@link SourceFormulas}. */
  final double[] site;

  private final Source source;
  private final double[][] positions;
  private final double[][] auxiliaries;
  private final NarrowData[] products;
  private final @Nullable Pointwise jacobian;
  private final double[] shifted;
  private final double[] atState;
  private final double[] values;
  private int node;

  /** There are narrow data for each of the source's products. Collective. */
  PointSource(StateSpace states, Source source, double[][] positions, NarrowData[] products) {
    this.source = source;
    this.positions = positions;
    this.products = products;
    int components = states.lanes().components();
    SourceFormulas given = source.formulas();
    formulas = given;
    unknowns = given == null ? IntStream.range(0, components).toArray() : given.unknowns;
    basis = given == null ? SimpleMatrix.identity(components).toArray2() : given.basis;
    auxiliaries =
        new NodeSites(states, given == null ? AuxiliaryFields.NONE : given.auxiliaries).fields();
    site = new double[1 + auxiliaries.length + products.length];
    jacobian =
        given == null || unknowns.length == 0
            ? null
            : Pointwise.of(List.of(given.jacobian), given.values.getFirst().constant(0));
    shifted = new double[components];
    atState = new double[components];
    values = new double[components];
  }

  /** Which products get what their samples miss of narrow data. */
  enum Defects {
    ALL,
    UNLESS_BALANCED,
    NONE
  }

  void moveTo(int node, Defects defects) {
    this.node = node;
    for (int k = 0; k < auxiliaries.length; k++) {
      site[1 + k] = auxiliaries[k][node];
    }
    for (int k = 0; k < products.length; k++) {
      boolean balanced = formulas == null ? products.length > 1 : formulas.balanced[k];
      boolean whole = defects == Defects.ALL || (defects == Defects.UNLESS_BALANCED && !balanced);
      site[1 + auxiliaries.length + k] = whole ? products[k].implicitDefect(node) : 0;
    }
  }

  /** Writes the source of every variable. */
  void evaluate(double time, double[] u, double[] out) {
    source.values().evaluate(positions[0][node], positions[1][node], time, u, 0, out);
    for (int k = 0; k < products.length; k++) {
      products[k].add(node, site[1 + auxiliaries.length + k], time, u, 0, out);
    }
  }

  /** Writes the Jacobian of the unknowns to {@code out[0]}, row by row. */
  void differentiate(double time, double[] u, int at, double[][] out) {
    if (jacobian != null) {
      site[0] = time;
      jacobian.evaluate(u, at, site, out, 0);
      return;
    }
    System.arraycopy(u, at, shifted, 0, shifted.length);
    evaluate(time, shifted, atState);
    for (int j = 0; j < unknowns.length; j++) {
      shifted[j] += SHIFT * size(u, at, j);
      double shift = shifted[j] - u[at + j];
      evaluate(time, shifted, values);
      shifted[j] = u[at + j];
      for (int i = 0; i < unknowns.length; i++) {
        double slope = (values[i] - atState[i]) / shift;
        out[0][i * unknowns.length + j] = Double.isFinite(slope) ? slope : 0;
      }
    }
  }

  /** A variable that passes through zero has no size of its own, so the others lend it some. */
  private double size(double[] u, int at, int c) {
    double largest = 0;
    for (int other = 0; other < shifted.length; other++) {
      largest = Math.max(largest, Math.abs(u[at + other]));
    }
    return largest > 1e-100 ? Math.max(Math.abs(u[at + c]), 1e-4 * largest) : 1;
  }
}
