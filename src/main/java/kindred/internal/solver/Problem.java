package kindred.internal.solver;

import java.util.List;
import java.util.OptionalDouble;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Source;
import kindred.internal.equation.StateFunction;
import org.jspecify.annotations.Nullable;

/**
 * What to solve. Its functions allocate nothing, and each rank has its own.
 *
 * @param initial the conserved variables at the start
 * @param offEquilibrium f − M(u) at the start, one function for each kinetic velocity; empty for
 *     data in equilibrium. Its mean over the velocities is ignored.
 * @param boundaries the condition on each patch of the mesh
 * @param wetDepth the depth beyond which results count land as wet, if the case says
 * @param start takes the place of the initial data inside the domain
 */
public record Problem(
    Equation equation,
    StateFunction initial,
    List<StateFunction> offEquilibrium,
    List<BoundaryCondition> boundaries,
    @Nullable Source source,
    OptionalDouble wetDepth,
    @Nullable Start start,
    OptionalDouble averageFrom) {
  /** Whether nothing can enter or leave, except heat. */
  public boolean isClosed() {
    return boundaries.stream().allMatch(BoundaryCondition::isImpermeable);
  }
}
