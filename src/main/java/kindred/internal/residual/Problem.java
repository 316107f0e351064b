package kindred.internal.residual;

import java.util.List;
import kindred.internal.equation.Equation;
import org.jspecify.annotations.Nullable;

/**
 * What to solve. Its functions allocate nothing, and each rank has its own.
 *
 * @param initial the conserved variables at the start
 * @param offEquilibrium f - M(u) at the start, one function for each kinetic velocity; empty for
 *     data in equilibrium. Its mean over the velocities is ignored.
 * @param boundaries the condition on each patch of the mesh
 */
public record Problem(
    Equation equation,
    StateFunction initial,
    List<StateFunction> offEquilibrium,
    List<Boundary> boundaries,
    @Nullable Source source) {

  /** Conserved variables as a function of place and time. */
  @FunctionalInterface
  public interface StateFunction {
    void evaluate(double x, double y, double t, double[] out, int at);
  }

  /** The right-hand side of the law, for the state at {@code u[at]}, written to {@code out[at]}. */
  @FunctionalInterface
  public interface Source {
    void evaluate(double x, double y, double t, double[] u, int at, double[] out);
  }

  /** How the state beyond a boundary face is chosen. */
  public sealed interface Boundary {}

  /** A slip wall: the inner state with its normal momentum reversed. */
  public record Wall() implements Boundary {}

  /** An open end about which nothing is known: a mean of the states just inside. */
  public record Outflow() implements Boundary {}

  /** Inflow or far field: a given state. */
  public record Given(StateFunction state) implements Boundary {}
}
