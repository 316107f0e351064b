package kindred.internal.residual;

/** Finds the outward flux of each field at all boundary nodes. */
public sealed interface BoundaryFluxes permits LawBoundary, KineticBoundary {
  void evaluate(double time, double[][] u, FrozenState frozen, double[][] fluxes);
}
