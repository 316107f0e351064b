package kindred.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import kindred.internal.casefile.Case;
import kindred.internal.casefile.Requests;
import kindred.internal.casefile.Schedule;
import kindred.internal.casefile.Setup;
import kindred.internal.element.Basis;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.Migration;
import kindred.internal.output.Exact;
import kindred.internal.output.Fluxes;
import kindred.internal.output.Forces;
import kindred.internal.output.Measures;
import kindred.internal.output.Norms;
import kindred.internal.output.Probes;
import kindred.internal.parallel.Communicator;
import kindred.internal.solver.Solvers;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.time.SchemeChoices;
import kindred.internal.time.Solver;

/**
 * One rank's share of a case.
 *
 * @param notices what the user should know about how the mesh was read
 * @param bytesOfProcess an estimate of the heap that the solver needs in this process
 */
public record Discretisation(
    Case given,
    List<String> notices,
    Setup setup,
    Space space,
    Solver solver,
    double bytesOfProcess) {

  /** Checks the case's data, and starts the solver from them. Collective. */
  public void initialize() {
    ranks().together(() -> new DataCheck(space, setup).run());
    try {
      solver.initialize();
    } catch (Failure failure) {
      throw placed(setup.places().initial(), failure);
    }
  }

  /**
   * The same run after its elements have gone to new owners. Like a restart, this takes only what a
   * checkpoint holds. Collective.
   */
  public Discretisation movedTo(int[] owners) {
    Migration migration = new Migration(space.mesh(), owners, ranks());
    Space other = space.on(migration.part());
    Solver moved = Solvers.create(other, setup.problem(), given.scheme());
    Map<String, Field> fields = solver.storedFields();
    moved
        .storedFields()
        .forEach(
            (name, to) -> carry(migration, Objects.requireNonNull(fields.get(name)), other, to));
    moved.resume(solver.storedNumbers());
    return new Discretisation(given, notices, setup, other, moved, bytesOfProcess);
  }

  /** One component at a time, which keeps the messages small. */
  private void carry(Migration migration, Field from, Space other, Field to) {
    int size = space.element().size();
    for (int c = 0; c < from.components(); c++) {
      int component = c;
      double[] values =
          migration.carry(size, (e, i) -> from.values()[from.at(space.node(e, i)) + component]);
      for (int entry = 0; entry < values.length; entry++) {
        to.values()[to.at(other.node(entry / size, entry % size)) + c] = values[entry];
      }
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
