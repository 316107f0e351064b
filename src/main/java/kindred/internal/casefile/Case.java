package kindred.internal.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Formula;
import kindred.internal.mesh.MeshPart;
import kindred.internal.mesh.MeshSpec;
import kindred.internal.time.Scheme;
import org.jspecify.annotations.Nullable;

/** A case file with its overrides, checked as far as that can be done without its mesh. */
public final class Case {
  /** The first line of a resolved case, by which it is told from a user's own file. */
  public static final String RESOLVED_MARK = "# The case as Kindred ran it.";

  private final Text text;
  private final List<String> overrides;
  private final @Nullable Law plugged;
  private final Settings settings;
  private final Law law;
  private final Definitions definitions;
  private final MeshSpec mesh;
  private final int degree;
  private final Scheme scheme;
  private final Schedule schedule;

  /**
   * A case before it is parsed.
   *
   * @param place what messages call it
   * @param directory what its relative paths start from
   */
  public record Text(String name, String toml, String place, Path directory) {
    /** A file or, if there is none of that name, a built-in case. */
    public static Text find(String fileOrName) {
      Path path = Path.of(fileOrName);
      if (Files.exists(path) && !Files.isDirectory(path)) {
        return of(path);
      }
      if (BuiltInCases.find(fileOrName).isPresent()) {
        return builtIn(fileOrName);
      }
      String beside = fileOrName + BuiltInCases.EXTENSION;
      throw Failure.input(
          "'"
              + fileOrName
              + "' is neither a case file nor a built-in case"
              + (Files.exists(Path.of(beside))
                  ? Names.suggestion(fileOrName, List.of(beside))
                  : Names.choices(BuiltInCases.nameOf(path), BuiltInCases.names())));
    }

    public static Text builtIn(String name) {
      return of(BuiltInCases.file(name));
    }

    public static Text of(Path file) {
      if (file.toString().matches("(?is).*\\.(msh|geo|su2|node|ele|h5)")) {
        throw Failure.input(
            file
                + " is not a case. Write a TOML file that names its mesh in mesh.file;"
                + " 'kindred cases dmr' prints one to start from.");
      }
      Path directory = file.toAbsolutePath().resolveSibling("");
      return new Text(BuiltInCases.nameOf(file), TextFile.read(file), file.toString(), directory);
    }
  }

  /**
   * Parses and checks a case.
   *
   * @param overrides each KEY=VALUE, applied in order
   * @param plugged an equation from Java, which takes the place of {@code [equation]}
   */
  public Case(Text text, List<String> overrides, @Nullable Law plugged) {
    this.text = text;
    this.overrides = List.copyOf(overrides);
    this.plugged = plugged;
    Origin file = new Origin(text.place(), text.directory(), false);
    Table given = TomlReader.read(text.toml(), file);
    for (String assignment : overrides) {
      TomlReader.override(given, assignment);
    }
    settings = new Settings(given, file);
    Map<String, Formula> parameters = Map.of();
    settings.define(definitions(settings.section("define"), parameters));
    if (plugged == null) {
      EquationSection section = new EquationSection(settings);
      parameters = section.parameters();
      law = section;
    } else if (settings.section("equation").isEmpty()) {
      law = plugged;
    } else {
      throw settings
          .section("equation")
          .error("does not go with an equation from Java; remove it.");
    }
    definitions = definitions(settings.section("define"), parameters);
    settings.define(definitions);
    mesh = MeshSection.read(settings);
    degree = SchemeSection.degree(settings);
    scheme = SchemeSection.read(settings);
    schedule = Schedule.read(settings);
  }

  /** A case as the command line names it. */
  public static Case load(String fileOrName, List<String> overrides) {
    return new Case(Text.find(fileOrName), overrides, null);
  }

  /** The same case with further overrides. */
  public Case with(List<String> assignments) {
    List<String> all = new ArrayList<>(overrides);
    all.addAll(assignments);
    return new Case(text, all, plugged);
  }

  public String name() {
    return text.name();
  }

  /** What messages call the case. */
  public String place() {
    return text.place();
  }

  public MeshSpec mesh() {
    return mesh;
  }

  public int degree() {
    return degree;
  }

  public Scheme scheme() {
    return scheme;
  }

  public Schedule schedule() {
    return schedule;
  }

  /** Checks the rest of the case against its mesh, and compiles its formulas for one rank. */
  public synchronized Setup setUp(MeshPart.Whole whole, Collection<String> periodicNames) {
    Functions functions = new Functions(law.create(whole.dimension(), definitions), definitions);
    return Setup.read(settings, functions, scheme, whole, periodicNames);
  }

  /** A case file that gives the same run from any directory, with every default spelt out. */
  public synchronized String resolved() {
    return RESOLVED_MARK + "\n" + settings.toToml();
  }

  /** What the case asks for that has no effect. */
  public List<String> notices() {
    boolean kinetic =
        scheme.lambda().isPresent()
            || Names.match(InitialSection.OFF_EQUILIBRIUM, settings.section("initial").keys())
                .isPresent();
    return kinetic && scheme.epsilon() == 0
        ? List.of("at kinetic.epsilon = 0, lambda and data off equilibrium have no effect")
        : List.of();
  }

  /** The keys that bear on the solution and differ from those of an earlier resolved case. */
  public List<String> changesSince(Path resolved) {
    Origin origin = new Origin(resolved.toString(), resolved, false);
    List<String> keys =
        TomlText.differences(
            TomlReader.read(TextFile.read(resolved), origin), TomlReader.read(resolved(), origin));
    keys.removeIf(key -> key.matches("time\\.(end|max_steps)|(mesh|output|probes|forces)\\b.*"));
    return keys;
  }

  private static Definitions definitions(Table table, Map<String, Formula> parameters) {
    Map<String, Formula> helpers = new LinkedHashMap<>(parameters);
    for (String name : table.keys()) {
      helpers.put(name, table.get(name).formula());
    }
    return Definitions.of(helpers);
  }
}
