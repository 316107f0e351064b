package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.equation.StateFunction;
import kindred.internal.mesh.MeshPart;
import kindred.internal.output.Exact;
import kindred.internal.solver.Problem;
import kindred.internal.time.Scheme;
import org.jspecify.annotations.Nullable;

/** The part of a case that depends on its mesh. Each rank has its own. */
public record Setup(Problem problem, @Nullable Exact exact, Requests requests, Places places) {
  /**
   * Where data were given, as the start of a message about their values.
   *
   * @param boundaries by patch
   */
  public record Places(String initial, String source, String probes, List<String> boundaries) {}

  static Setup read(
      Settings settings,
      Functions functions,
      Scheme scheme,
      MeshPart.Whole mesh,
      Collection<String> periodicNames) {
    if (functions.equation().products() != null) {
      SchemeSection.requireNonconservativeTerms(
          settings, scheme, functions.equation().datum() != null);
    }
    if (functions.equation().viscousFlux() != null) {
      SchemeSection.requireViscousTerms(settings, scheme);
    }
    InitialSection initial = new InitialSection(settings.section("initial"), functions);
    StateFunction start = initial.state();
    Exact exact = ExactSection.read(settings.section("exact"), functions);
    Table source = settings.section("source");
    Value average = settings.find(Key.OUTPUT_AVERAGE_FROM);
    Value wetDepth = settings.find(Key.OUTPUT_WET_DEPTH);
    if (wetDepth != null && !functions.equation().dries()) {
      throw wetDepth.error("is for shallow-water; remove it.");
    }

    BoundarySection section = new BoundarySection(settings, mesh.patches(), periodicNames);

    List<Table> unread = section.all();
    List<BoundaryCondition> boundaries = new ArrayList<>();
    List<String> places = new ArrayList<>();
    for (int patch = 0; patch < mesh.patches().size(); patch++) {
      Table table = section.governing(patch);
      boundaries.add(
          Conditions.read(table, functions, initial.hasFormulas() ? start : null, exact));
      places.add(table.where());
      unread.remove(table);
    }
    for (Table table : unread) {
      Conditions.read(table, functions, initial.hasFormulas() ? start : null, exact);
    }

    return new Setup(
        new Problem(
            functions.equation(),
            start,
            initial.offEquilibrium(scheme),
            List.copyOf(boundaries),
            functions.source(source),
            wetDepth == null ? OptionalDouble.empty() : OptionalDouble.of(wetDepth.above(0)),
            initial.start(),
            average == null ? OptionalDouble.empty() : OptionalDouble.of(average.notNegative())),
        exact,
        Requests.read(settings, functions, mesh),
        new Places(
            settings.section("initial").places(),
            source.where(),
            settings.section("probes").places(),
            List.copyOf(places)));
  }
}
