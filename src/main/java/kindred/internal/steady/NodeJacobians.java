package kindred.internal.steady;

import java.util.Arrays;
import java.util.stream.Stream;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Products;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.StateSpace;

/**
 * The derivatives of the pointwise terms of a law, by differences, for variables that are scaled by
 * their sizes. Each array has a square matrix for each node, by rows.
 */
final class NodeJacobians {
  private static final double STEP = 1e-7;

  /** By axis. */
  final double[][] fluxes;

  /** By product: its coefficients times the derivatives of its quantities. */
  final double[][] products;

  final double[] sources;

  /** By boundary node. */
  final double[] boundary;

  private final SteadyResidual residual;
  private final Lanes lanes;
  private final int nodes;
  private final int area;

  NodeJacobians(SteadyResidual residual) {
    this.residual = residual;
    lanes = residual.states.lanes();
    nodes = residual.speeds.length;
    area = lanes.stride() * lanes.stride();
    Equation equation = residual.law.equation();
    Products term = equation.products();
    fluxes = new double[equation.dimension()][nodes * area];
    products = new double[term == null ? 0 : term.count()][nodes * area];
    sources = new double[residual.source == null ? 0 : nodes * area];
    boundary = new double[residual.states.space().boundary().count() * area];
  }

  /** Collective. */
  void find(double[] u) {
    double[][] base = evaluate(u);
    for (int c = 0; c < lanes.components(); c++) {
      double[] moved = u.clone();
      for (int node = 0; node < nodes; node++) {
        moved[lanes.at(node) + c] += STEP * residual.sizes[c];
      }
      double[][] changed = evaluate(moved);
      differentiate(base[0], changed[0], c, boundary);
      differentiate(base[1], changed[1], c, sources);
      for (int axis = 0; axis < fluxes.length; axis++) {
        differentiate(base[2 + axis], changed[2 + axis], c, fluxes[axis]);
      }
      for (int k = 0, row = 2 + fluxes.length; k < products.length; k++, row += 2) {
        for (int at = 0; at < u.length; at++) {
          changed[row + 1][at] = base[row][at] * (changed[row + 1][at] - base[row + 1][at]);
        }
        differentiate(new double[u.length], changed[row + 1], c, products[k]);
      }
    }
  }

  /** The boundary's fluxes, the source, the flux along each axis, and the products' rows. */
  private double[][] evaluate(double[] u) {
    StateSpace states = residual.states;
    residual.operator.boundary().findFluxes(0, new double[][] {u}, residual.frozen, residual.rates);
    double[][] ends = {residual.rates.boundaryFluxes[0].clone(), states.newField()};
    if (residual.source != null) {
      residual.source.evaluate(0, u, ends[1]);
    }
    double[][] along = states.newFields(fluxes.length);
    double[][] rows = states.newFields(2 * products.length);
    Products term = residual.law.equation().products();
    for (int node = 0; node < nodes; node++) {
      residual.law.evaluate(u, lanes.at(node), node, 0, along);
      if (term != null) {
        term.evaluate(u, lanes.at(node), residual.law.sites().at(node, 0), rows, lanes.at(node));
      }
    }
    return Stream.of(ends, along, rows).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  private void differentiate(double[] base, double[] changed, int column, double[] out) {
    for (int point = 0; point * area < out.length; point++) {
      for (int row = 0; row < lanes.components(); row++) {
        int at = lanes.at(point) + row;
        out[point * area + row * lanes.stride() + column] =
            (changed[at] - base[at]) / (STEP * residual.sizes[row]);
      }
    }
  }
}
