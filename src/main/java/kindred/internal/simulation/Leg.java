package kindred.internal.simulation;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kindred.internal.casefile.ResolvedCase;
import kindred.internal.casefile.ResolvedCase.Change;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of a run that one command computed.
 *
 * @param step the step from which it started
 * @param toml its resolved case
 * @param boundaries a hash of the faces of each named boundary; null if the leg is known only from
 *     the case.toml of a release that kept no record of legs
 * @param summary its summary.json, once a later leg has taken its place
 */
record Leg(
    long step,
    double time,
    String toml,
    @Nullable Map<String, String> boundaries,
    @Nullable JsonObject summary) {

  Leg withSummary(@Nullable JsonObject ended) {
    return new Leg(step, time, toml, boundaries, ended);
  }

  /** Whether the other record is of the same leg, however far either saw it go. */
  boolean sameAs(Leg other) {
    return withSummary(null).equals(other.withSummary(null));
  }

  /** What makes the later leg's problem another one, as phrases for a message. */
  List<String> problemChanges(Leg later) {
    Set<String> names = new TreeSet<>();
    if (boundaries != null && later.boundaries != null) {
      names.addAll(boundaries.keySet());
      names.addAll(later.boundaries.keySet());
    }
    return Stream.concat(
            describe(later, Leg::statesProblem).stream(),
            names.stream()
                .filter(name -> boundaryDiffers(later, name))
                .map(name -> "the mesh gives the name '" + name + "' to other faces"))
        .toList();
  }

  /** All that bears on the solution. */
  List<String> changes(Leg later) {
    return Stream.concat(
            problemChanges(later).stream(), describe(later, Leg::statesMethod).stream())
        .distinct()
        .toList();
  }

  boolean boundaryDiffers(Leg later, String name) {
    return boundaries != null
        && later.boundaries != null
        && !Objects.equals(boundaries.get(name), later.boundaries.get(name));
  }

  ResolvedCase resolvedCase() {
    return new ResolvedCase(toml, "the case of the leg from step " + step);
  }

  private static boolean statesMethod(String key) {
    return key.matches("(scheme|kinetic|time)\\..*")
        && !key.matches("time\\.(end|max_steps|tolerance)");
  }

  /**
   * A checkpoint checks the mesh itself, and definitions and the exact solution count only where
   * the problem names them.
   */
  private static boolean statesProblem(String key) {
    return !key.matches(
        "(?s)format|(scheme|kinetic|time|mesh|output|probes|forces|fluxes|define|exact)\\..*");
  }

  private List<String> describe(Leg later, Predicate<String> keys) {
    return resolvedCase().changesTo(later.resolvedCase(), keys).stream()
        .filter(change -> !change.onlySpellsDefault())
        .map(Change::toString)
        .toList();
  }
}
