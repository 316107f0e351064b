package kindred.internal.simulation;

import java.util.List;
import java.util.Map;
import kindred.internal.casefile.Case;
import kindred.internal.casefile.Requests;
import kindred.internal.casefile.Schedule;
import kindred.internal.casefile.Setup;
import kindred.internal.element.Basis;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.output.Exact;
import kindred.internal.output.Fluxes;
import kindred.internal.output.Forces;
import kindred.internal.output.Measures;
import kindred.internal.output.Norms;
import kindred.internal.output.Probes;
import kindred.internal.parallel.Communicator;
import kindred.internal.space.Space;
import kindred.internal.time.SchemeChoices;
import kindred.internal.time.Solver;

/**
 * One rank's share of a case.
 *
 * @param notices what the user should know about how the mesh was read
 */
public record Discretisation(
    Case given, List<String> notices, Setup setup, Space space, Solver solver) {

  /** Checks the case's data, and starts the solver from them. Collective. */
  public void initialize() {
    ranks().together(() -> new DataCheck(space, setup).run());
    try {
      solver.initialize();
    } catch (Failure failure) {
      throw placed(setup.places().initial(), failure);
    }
  }

  public Communicator ranks() {
    return space.communicator();
  }

  public Equation equation() {
    return setup.problem().equation();
  }

  double[] totals() {
    return Measures.totals(space, solver.solution());
  }

  /** The present errors; none without an exact solution. Collective. */
  Map<String, Norms> errors() {
    Exact exact = setup.exact();
    return exact == null
        ? Map.of()
        : Norms.errors(space, equation(), solver.solution(), exact, solver.time());
  }

  /** Does what only rank 0 should, and shares its failure. Collective. */
  void onFirstRank(Runnable work) {
    ranks()
        .together(
            () -> {
              if (ranks().rank() == 0) {
                work.run();
              }
              return this;
            });
  }

  /** Whether any rank finds this true. Collective. */
  boolean anyRank(boolean finding) {
    return space().onAnyRank(finding);
  }

  /** Collective. */
  Probes probes() {
    try {
      return new Probes(space, equation(), setup.requests().fields(), setup.requests().probes());
    } catch (Failure failure) {
      throw placed(setup.places().probes(), failure);
    }
  }

  boolean measuresForces() {
    return !setup.requests().loaded().isEmpty();
  }

  Forces forces() {
    Requests requests = setup.requests();
    return new Forces(space, equation(), requests.loaded(), requests.reference());
  }

  Fluxes fluxes() {
    Basis basis = new SchemeChoices(given.scheme(), equation().dimension(), given.degree()).basis();
    return new Fluxes(space, equation(), setup.requests().crossed(), basis);
  }

  /** Whether the run is at its end time, or steady to its tolerance. */
  public boolean hasFinished() {
    Schedule schedule = given.schedule();
    return schedule.isSteady()
        ? solver.residual().orElseThrow() <= schedule.tolerance()
        : solver.time() >= schedule.end();
  }

  /** The same complaint, about a place in the case file. */
  private static Failure placed(String place, Failure failure) {
    return failure.kind() == Failure.Kind.IO
        ? failure
        : Failure.input(place + ": " + failure.getMessage());
  }
}
