package kindred.internal.simulation;

import java.util.Locale;

/**
 * The CSV files that a run may write. Each is set aside, cut back and continued alike, whether or
 * not the present case asks for it; {@link TimeSeries} says what it measures.
 */
enum SeriesKind {
  HISTORY,
  PROBES,
  FORCES,
  FLUXES;

  String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }
}
