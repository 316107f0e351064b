package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Every fixed key of a case file, with its default. {@code TIME_MAX_STEPS} is {@code max_steps} in
 * {@code [time]}. The keys of the other sections are the user's variables and boundaries.
 */
@SuppressWarnings("ImmutableEnumChecker") // Defaults are strings, numbers and booleans.
enum Key {
  EQUATION_NAME,

  EQUATION_VARIABLES,
  EQUATION_FLUX_X,
  EQUATION_FLUX_Y,
  EQUATION_NONCONSERVATIVE,
  EQUATION_VISCOUS_X,
  EQUATION_VISCOUS_Y,
  EQUATION_MAX_SPEED,
  EQUATION_POSITIVE,
  EQUATION_NONNEGATIVE,
  EQUATION_MOMENTUM,

  MESH_FILE,
  MESH_INTERVAL,
  MESH_RECTANGLE,
  MESH_CELLS,
  MESH_DIAGONALS,
  MESH_REFINE(0L),
  MESH_PERIODIC,
  MESH_CURVED,

  KINETIC_MODEL("diagonal"),
  KINETIC_EPSILON(0.0),
  KINETIC_LAMBDA(Value.AUTO),

  SCHEME_DEGREE(2L),
  SCHEME_RESIDUAL(Value.AUTO),
  SCHEME_MASS("consistent"),
  SCHEME_THETA(Value.AUTO),
  SCHEME_CORRECTIONS(Value.AUTO),
  SCHEME_SUBTIMESTEPS(Value.AUTO),

  TIME_END,
  TIME_CFL(Value.AUTO),
  TIME_STEP(Value.AUTO),
  TIME_MAX_STEPS,
  TIME_STEADY,
  TIME_TOLERANCE(1e-8),

  OUTPUT_EVERY,
  OUTPUT_AVERAGE_FROM,
  OUTPUT_FIELDS,
  OUTPUT_WET_DEPTH,
  OUTPUT_CHECKPOINT_EVERY("10m"),
  OUTPUT_HISTORY_EVERY(10L),

  FLUXES_BOUNDARIES,

  FORCES_BOUNDARIES,
  FORCES_DENSITY(1.0),
  FORCES_SPEED(1.0),
  FORCES_LENGTH(1.0),
  FORCES_PRESSURE(0.0),
  FORCES_ANGLE(0.0),
  FORCES_CENTRE;

  private final @Nullable Object fallback;

  Key() {
    this(null);
  }

  Key(@Nullable Object fallback) {
    this.fallback = fallback;
  }

  @Nullable Object fallback() {
    return fallback;
  }

  String section() {
    return name().substring(0, name().indexOf('_')).toLowerCase(Locale.ROOT);
  }

  String word() {
    return name().substring(name().indexOf('_') + 1).toLowerCase(Locale.ROOT);
  }

  /** The keys of a section; none if the user names them. */
  static List<String> wordsOf(String section) {
    List<String> words = new ArrayList<>();
    for (Key key : values()) {
      if (key.section().equals(section)) {
        words.add(key.word());
      }
    }
    if (section.equals("equation")) {
      words.addAll(1, EquationSection.parameterKeys());
    }
    return words;
  }
}
