package kindred.internal.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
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
    scheme.step().ifPresent(step -> requireFewEnoughSteps(0, step));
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

  /** The same case with its edges halved so many more times, and any fixed step too. */
  public Case refined(int levels) {
    List<String> more = new ArrayList<>(List.of("mesh.refine=" + (mesh.refine() + levels)));
    scheme.step().ifPresent(step -> more.add("time.step=" + Math.scalb(step, -levels)));
    return with(more);
  }

  public String name() {
    return text.name();
  }

  /** What messages call the case. */
  public String place() {
    return text.place();
  }

  /** The names that the case's own {@code [define]} gives. */
  public synchronized List<String> defined() {
    return List.copyOf(settings.section("define").keys());
  }

  public MeshSpec mesh() {
    return mesh;
  }

  /** Whether the case itself says if its boundary is curved. */
  public synchronized boolean choosesCurves() {
    return settings.find(Key.MESH_CURVED) != null;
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
    BedSetting bed = BedSetting.of(settings);
    Functions functions =
        new Functions(
            law.create(whole.dimension(), definitions),
            definitions,
            bed == null ? null : bed.formula());
    Setup setup = Setup.read(settings, functions, scheme, whole, periodicNames);
    if (schedule.isSteady()) {
      SchemeSection.requireSteadyForm(settings, scheme, setup.problem());
    }
    return setup;
  }

  /** A case file that gives the same run from any directory, with every default spelt out. */
  public synchronized String resolved() {
    return RESOLVED_MARK + "\n" + settings.toToml();
  }

  /** As {@link #resolved}, for a directory that holds the mesh under the given name. */
  public synchronized String resolvedWithMesh(String name) {
    Object original = settings.get(Key.MESH_FILE).raw();
    settings.resolve(Key.MESH_FILE, name);
    String text = resolved();
    settings.resolve(Key.MESH_FILE, original);
    return text;
  }

  /** The user's files that the mesh is read from, first the one that the case names. */
  public synchronized List<Path> ownMeshFiles() {
    if (!(mesh.source() instanceof MeshSpec.File file)
        || settings.get(Key.MESH_FILE).text().startsWith("builtin:")) {
      return List.of();
    }
    Set<Path> files = new LinkedHashSet<>(List.of(file.path()));
    String name = String.valueOf(file.path().getFileName());
    if (name.matches("(?is).*\\.(node|ele)")) {
      // Triangle spreads a mesh over several files, whose extensions are all in one letter case.
      String stem = name.substring(0, name.lastIndexOf('.') + 1);
      for (String extension : List.of("node", "ele", "edge", "poly")) {
        String spelt = name.endsWith("E") ? extension.toUpperCase(Locale.ROOT) : extension;
        files.add(file.path().resolveSibling(stem + spelt));
      }
    }
    return files.stream().filter(Files::isRegularFile).toList();
  }

  /** Refuses a run that would never end, going on from this time with steps of this length. */
  public void requireFewEnoughSteps(double time, double step) {
    double steps = (schedule.end() - time) / step;
    if (!schedule.isSteady()
        && steps > Schedule.MAX_STEPS
        && schedule.maxSteps() > Schedule.MAX_STEPS) {
      throw settings
          .get(Key.TIME_END)
          .error(
              String.format(
                  Locale.ROOT,
                  "= %s needs more than the limit of 1e12 steps, each %.3g long. Lower it, take"
                      + " longer steps, or stop the run with time.max_steps.",
                  schedule.end(),
                  step));
    }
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

  private static Definitions definitions(Table table, Map<String, Formula> parameters) {
    Map<String, Formula> helpers = new LinkedHashMap<>(parameters);
    for (String name : table.keys()) {
      helpers.put(name, table.get(name).formula());
    }
    return Definitions.of(helpers);
  }
}
