package kindred.internal.residual;

/** Finds the outward fluxes of a stage at all boundary nodes. */
public sealed interface BoundaryFluxes permits RusanovBoundary, KineticBoundary {
  void evaluate(Stage stage);
}
