package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import kindred.internal.equation.Equation;
import kindred.internal.mesh.MeshPart;
import kindred.internal.output.Extras;
import kindred.internal.output.Forces;
import org.jspecify.annotations.Nullable;

/**
 * What a run is asked to record.
 *
 * @param fields what results show besides the variables
 * @param probes points, by name
 * @param loaded the boundaries on which to measure forces
 * @param crossed those through which to measure fluxes
 */
public record Requests(
    Extras fields,
    Map<String, double[]> probes,
    List<String> loaded,
    Forces.Reference reference,
    List<String> crossed) {

  static Requests read(Settings settings, Functions functions, MeshPart.Whole mesh) {
    Equation equation = functions.equation();
    Value fields = settings.find(Key.OUTPUT_FIELDS);
    boolean forces = !settings.section("forces").isEmpty();
    return new Requests(
        extras(fields, functions),
        probes(settings, mesh.dimension()),
        forces ? loaded(settings.get(Key.FORCES_BOUNDARIES), equation, mesh) : List.of(),
        forces ? reference(settings, mesh.dimension()) : Forces.Reference.NONE,
        settings.section("fluxes").isEmpty()
            ? List.of()
            : distinct(
                settings.get(Key.FLUXES_BOUNDARIES), new BoundaryNames(mesh.patches()).all()));
  }

  /** Water over a bed always shows that and its level. */
  private static Extras extras(@Nullable Value list, Functions functions) {
    QuantityNames quantities = new QuantityNames(functions.equation(), functions.definitions());
    List<String> names =
        new ArrayList<>(
            list == null
                ? List.of()
                : distinct(
                    list,
                    Stream.concat(quantities.all().stream(), Extras.OF_SNAPSHOTS.stream())
                        .toList()));
    if (functions.equation().dries() && functions.equation().datum() != null) {
      Stream.of(BedSetting.KEY, Functions.LEVEL)
          .filter(name -> !names.contains(name) && quantities.all().contains(name))
          .forEach(names::add);
    }
    return names.isEmpty()
        ? Extras.NONE
        : new Extras(
            List.copyOf(names),
            quantities.compile(names, list == null ? "output.fields" : list.where()));
  }

  private static Map<String, double[]> probes(Settings settings, int dimension) {
    Table table = settings.section("probes");
    Map<String, double[]> probes = new LinkedHashMap<>();
    for (String name : table.keys()) {
      Value point = table.get(name).knowing(settings.constants());
      probes.put(name, point.numbers(dimension, dimension == 1 ? "[x]" : "[x, y]"));
    }
    return probes;
  }

  private static List<String> loaded(Value names, Equation equation, MeshPart.Whole mesh) {
    if (equation.momentumIndex() < 1) {
      throw names.error("needs an equation with momentum, such as euler or shallow-water.");
    }
    return distinct(names, new BoundaryNames(mesh.patches()).all());
  }

  private static Forces.Reference reference(Settings settings, int dimension) {
    double angle = Math.toRadians(settings.get(Key.FORCES_ANGLE).number());
    OptionalDouble dynamicPressure = OptionalDouble.empty();
    double length = 1;
    if (settings.find(Key.FORCES_DENSITY) != null
        || settings.find(Key.FORCES_SPEED) != null
        || settings.find(Key.FORCES_LENGTH) != null) {
      double speed = settings.get(Key.FORCES_SPEED).above(0);
      double density = settings.get(Key.FORCES_DENSITY).above(0);
      dynamicPressure = OptionalDouble.of(0.5 * density * speed * speed);
      length = settings.get(Key.FORCES_LENGTH).above(0);
    }
    double pressure = settings.get(Key.FORCES_PRESSURE).number();
    Value centre = settings.find(Key.FORCES_CENTRE);
    if (centre != null && dimension == 1) {
      throw centre.error("is for moments in 2D; remove it.");
    }
    return new Forces.Reference(
        Math.cos(angle),
        Math.sin(angle),
        pressure,
        dynamicPressure,
        length,
        centre == null ? List.of() : Arrays.stream(centre.numbers(2, "[x, y]")).boxed().toList());
  }

  private static List<String> distinct(Value list, Collection<String> valid) {
    List<String> names = new ArrayList<>();
    for (Value item : list.items()) {
      String name = item.oneOf(valid);
      if (!names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
