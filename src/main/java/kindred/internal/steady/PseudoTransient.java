package kindred.internal.steady;

import java.util.stream.IntStream;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Boundaries;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.LawFlux;
import kindred.internal.residual.SpatialOperator;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method for R(u) = 0, eased in by implicit steps of a local length (Kelley and Keyes,
 * SIAM J. Numer. Anal. 35, 1998). Each iteration solves (D/CFL − ∂R/∂u) δ = R roughly, by GMRES
 * with differences of R. D is a node's wave speed times its cross-section. All methods are
 * collective.
 */
public final class PseudoTransient {
  public static final double FIRST_CFL = 10;

  /**
   * The viscosity is first-order up to the first CFL number, fades as its inverse, and ends at this
   * one.
   */
  private static final double SHARP_FROM = 1000;

  private static final double LARGEST_CFL = 1e12;
  private static final double GROWTH = 3;
  private static final double LINEAR_TOLERANCE = 0.03;
  private static final double DIFFERENCE = 1e-7;

  /** No positive quantity falls below this share of its value in an iteration. */
  private static final double KEPT = 0.5;

  private static final int HALVINGS = 6;

  /** The share of the viscous term's largest eigenvalue that counts towards D. */
  private static final double OF_VISCOUS_RATE = 0.1;

  /** Rows and columns are scaled, so that a residual is a relative change in one explicit step. */
  private final double[] crossings;

  private final SteadyResidual residual;
  private final Preconditioner preconditioner;
  private final Gmres gmres;
  private final StateSpace states;
  private final Lanes lanes;
  private final double[] base;
  private final double[] change;
  private final double[] direction;
  private final double[] trial;
  private final double[] moved;
  private final Combination sum = new Combination();

  public PseudoTransient(
      SpatialOperator operator,
      LawFlux law,
      Boundaries boundaries,
      @Nullable SourceTerm source,
      @Nullable ViscousSpectrum spectrum,
      boolean capturesShocks) {
    residual = new SteadyResidual(operator, law, boundaries, source, spectrum, capturesShocks);
    preconditioner = new Preconditioner(residual);
    states = operator.states();
    lanes = states.lanes();
    gmres = new Gmres(states);
    Space space = states.space();
    crossings =
        NodeNumbers.sum(
            states,
            (e, _) ->
                space.volume(e)
                    * space.element().degree()
                    / (space.element().size() * space.geometry().smallestHeight(e)),
            _ -> 0);
    base = states.newField();
    change = states.newField();
    direction = states.newField();
    trial = states.newField();
    moved = states.newField();
  }

  /** The memory for each node: the Krylov vectors, the factors and the nodes' Jacobians. */
  public static double bytesPerNode(int dimension, int degree, int components) {
    int stride = new Lanes(components).stride();
    int blocks = dimension == 1 ? degree + 2 : new int[] {15, 19, 27}[degree - 1];
    return (Gmres.MOST + 30.0) * stride * Double.BYTES
        + stride * stride * (blocks * 4.25 + dimension * Double.BYTES);
  }

  /** The root mean square of the scaled residual of an admissible state. */
  public double measure(double[] u) {
    residual.freeze(u);
    residual.blur = 0;
    residual.evaluate(u, base);
    scale(base, change);
    return gmres.norm(change) / Math.sqrt((double) states.space().globalNodeCount());
  }

  public FrozenState frozen() {
    return residual.frozen;
  }

  /**
   * Improves the state that was last measured, or leaves it as it is. Returns the next CFL number.
   */
  public double iterate(double[] u, double cfl, boolean blurs) {
    if (blurs && cfl < SHARP_FROM) {
      residual.blur = Math.min(1, FIRST_CFL / cfl);
      residual.evaluate(u, base);
    }
    preconditioner.update(
        u, IntStream.range(0, crossings.length).mapToDouble(node -> weight(node) / cfl).toArray());
    scale(base, change);
    double before = gmres.norm(change);
    double left = gmres.solve((in, out) -> multiply(u, cfl, in, out), LINEAR_TOLERANCE, change);
    precondition(change);
    double share = 1;
    for (int halvings = 0; halvings <= HALVINGS && left < 1; halvings++, share /= 2) {
      sum.add(u).add(share, direction).into(trial);
      if (keepsPositive(u) && unsteadyNorm(share, cfl) < before) {
        System.arraycopy(trial, 0, u, 0, u.length);
        return Math.min(
            LARGEST_CFL,
            cfl
                * (left > 0.5
                    ? 0.5
                    : halvings == 0 ? (left > 0.2 ? 1 : GROWTH) : halvings < 3 ? 1 : 0.5));
      }
    }
    return cfl / 10;
  }

  /** The scaled (D/CFL − ∂R/∂u) P⁻¹ times a field. */
  private void multiply(double[] u, double cfl, double[] in, double[] out) {
    double step = DIFFERENCE / precondition(in);
    sum.add(u).add(step, direction).into(trial);
    residual.evaluate(trial, moved);
    for (int node = 0; node < crossings.length; node++) {
      for (int c = 0, at = lanes.at(node); c < lanes.components(); c++, at++) {
        moved[at] = weight(node) * direction[at] / cfl - (moved[at] - base[at]) / step;
      }
    }
    scale(moved, out);
  }

  /** Finds the {@link #direction} for a scaled residual, and returns its largest relative size. */
  private double precondition(double[] in) {
    for (int node = 0; node < crossings.length; node++) {
      lanes.copy(in, lanes.at(node), direction, lanes.at(node));
      lanes.scale(weight(node), direction, lanes.at(node));
    }
    preconditioner.apply(direction);
    double largest = Double.MIN_NORMAL;
    for (int at = Lanes.ORIGIN; at < states.length(); at += lanes.stride()) {
      for (int c = 0; c < lanes.components(); c++) {
        largest = Math.abs(direction[at + c]) > largest ? Math.abs(direction[at + c]) : largest;
        direction[at + c] *= residual.sizes[c];
      }
    }
    return states.space().largestOnAnyRank(largest);
  }

  /** What the trial state leaves of the implicit step's own equation. */
  private double unsteadyNorm(double share, double cfl) {
    residual.evaluate(trial, moved);
    for (int node = 0; node < crossings.length; node++) {
      lanes.addScaled(
          -share * weight(node) / cfl, direction, lanes.at(node), moved, lanes.at(node));
    }
    scale(moved, moved);
    return gmres.norm(moved);
  }

  private boolean keepsPositive(double[] u) {
    Equation equation = residual.law.equation();
    boolean keeps = true;
    for (int at = Lanes.ORIGIN; keeps && at < states.length(); at += lanes.stride()) {
      keeps = equation.admissible(trial, at);
      for (int k = 0; keeps && k < equation.constraints(); k++) {
        keeps = equation.constraint(k, trial, at) > KEPT * equation.constraint(k, u, at);
      }
    }
    return !states.space().onAnyRank(!keeps);
  }

  private void scale(double[] rates, double[] out) {
    for (int node = 0; node < crossings.length; node++) {
      for (int c = 0, at = lanes.at(node); c < lanes.components(); c++, at++) {
        out[at] = rates[at] / (weight(node) * residual.sizes[c]);
      }
    }
  }

  private double weight(int node) {
    return crossings[node] * residual.speeds[node]
        + OF_VISCOUS_RATE * residual.viscousRates[node] / states.inverseLumped()[node];
  }
}
