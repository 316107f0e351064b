package kindred.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import kindred.internal.casefile.Case;
import kindred.internal.equation.CarriedRatio;
import kindred.internal.equation.Equation;
import kindred.internal.equation.TypedLaw;
import kindred.internal.equation.WallSymmetry;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Ranks;
import kindred.internal.time.Scheme;
import kindred.internal.time.Solver;

/** Everything that a run does before its first step, and what it would then choose. */
public final class Preview {
  private final Map<String, String> facts = new LinkedHashMap<>();

  private Preview() {}

  /** Checks a case, and returns lines of text by their label. Writes nothing. */
  public static Map<String, String> of(Case given, Messages messages) {
    Simulation simulation = Simulation.open(given);
    simulation.mesh().notices().forEach(messages::note);
    given.notices().forEach(messages::note);
    Preview preview = new Preview();
    preview.size(given, simulation);
    if (simulation.fits(1)) {
      preview.start(simulation.discretise(Ranks.single()), messages);
    } else {
      messages.note("the case is too large for this process, so its data and step are unchecked");
    }
    return preview.facts;
  }

  private void size(Case given, Simulation simulation) {
    MeshPart.Whole mesh = simulation.mesh().whole();
    facts.put("case", given.place());
    facts.put("equation", simulation.equation().description());
    if (simulation.equation().formulas() instanceof TypedLaw law) {
      inferred(simulation.equation(), law);
    }
    facts.put("elements", mesh.elements() + (mesh.dimension() == 1 ? " intervals" : " triangles"));
    if (mesh.curves().count() > 0) {
      String straightener = simulation.straightener(simulation.setUp());
      facts.put(
          "boundary",
          mesh.curves().count()
              + " edges are curved; "
              + (straightener == null
                  ? "walls follow them"
                  : "walls stay straight with " + straightener));
    }
    facts.put("degree", Integer.toString(given.degree()));
    facts.put("dofs", Long.toString(simulation.dofs()));
    facts.put("memory", "about " + Figures.rounded(simulation.bytes() / (1 << 20), 2) + " MB");
    facts.put("ranks", simulation.defaultRanks() + " by default");
  }

  private void inferred(Equation equation, TypedLaw law) {
    facts.put("wave speeds", law.speedMethod());
    WallSymmetry wall = law.wall();
    if (wall == null) {
      facts.put("wall", "lets nothing through");
    } else {
      List<String> positive = equation.constraintNames();
      facts.put(
          "positive",
          (positive.isEmpty() ? "nothing" : String.join(", ", positive))
              + (law.infersPositive() ? " (found from the flux)" : " (from equation.positive)"));
      facts.put(
          "wall", (wall.reflection().isPresent() ? "reflects " : "refused: ") + wall.explanation());
      int first = equation.momentumIndex();
      facts.put(
          "momentum",
          first < 0
              ? "none"
              : String.join(
                  ", ", equation.conservedNames().subList(first, first + equation.dimension())));
    }
    if (!equation.nonnegativeNames().isEmpty()) {
      facts.put("nonnegative", String.join(", ", equation.nonnegativeNames()));
    }
    List<CarriedRatio> ratios = CarriedRatio.of(equation);
    if (!ratios.isEmpty()) {
      facts.put(
          "kept in range",
          ratios.stream().map(ratio -> ratio.name(equation)).collect(Collectors.joining(", ")));
    }
    List<String> sensed =
        Arrays.stream(equation.sensedComponents())
            .mapToObj(equation.conservedNames()::get)
            .toList();
    facts.put("sensed", String.join(", ", sensed));
    facts.put("bounded", sensed.getFirst());
  }

  private void start(Discretisation part, Messages messages) {
    part.initialize();
    part.probes();
    part.errors();
    new LambdaWatch(part, messages).look(part.solver());
    Scheme scheme = part.given().scheme();
    Solver.Parameters chosen = part.solver().parameters();
    part.given().requireFewEnoughSteps(0, chosen.step());
    facts.put("residual", name(scheme.residual()));
    if (part.given().schedule().isSteady()) {
      facts.put(
          "steady",
          "until the residual has fallen to " + Figures.brief(part.given().schedule().tolerance()));
      return;
    }
    facts.put("mass", name(scheme.mass()));
    List<String> theta = new ArrayList<>();
    chosen.theta().forEach(weight -> theta.add(Figures.brief(weight)));
    facts.put("theta", String.join(", ", theta));
    facts.put("corrections", Integer.toString(chosen.corrections()));
    facts.put("subtimesteps", Integer.toString(chosen.subtimesteps()));
    facts.put("epsilon", Figures.brief(scheme.epsilon()));
    if (scheme.epsilon() > 0) {
      facts.put("model", name(scheme.model()));
      facts.put("lambda", Figures.brief(chosen.lambda()));
    }
    facts.put("cfl", Figures.rounded(chosen.cfl(), 3));
    facts.put("first step", Figures.brief(chosen.step()));
    double end = part.given().schedule().end();
    long steps = (long) Math.ceil(end / chosen.step());
    facts.put("steps", "about " + steps + " of that size, to t = " + Figures.brief(end));
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
