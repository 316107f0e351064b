package kindred.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import kindred.internal.casefile.ResolvedCase;
import kindred.internal.output.Fluxes;
import kindred.internal.output.Forces;
import kindred.internal.output.Measures;
import kindred.internal.output.Probes;
import kindred.internal.output.Series;
import kindred.internal.parallel.ExactSum;
import kindred.internal.space.Field;
import kindred.internal.time.Solver;

/** The CSV files of a run: its totals, probes and forces over time. */
final class TimeSeries implements Observer, AutoCloseable {
  /**
   * What fills one file. A column that is taken on a boundary is named BOUNDARY.QUANTITY.
   *
   * @param definedBy whether the meaning of a column depends on a key of the case
   */
  private record Monitor(
      SeriesKind kind,
      List<String> columns,
      Reading reading,
      boolean onBoundaries,
      BiPredicate<String, String> definedBy) {}

  /** One row of a file. Collective. */
  @FunctionalInterface
  private interface Reading {
    double[] of(Field solution, double time);
  }

  private final long interval;
  private final List<Monitor> monitors = new ArrayList<>();
  private final List<Series> files = new ArrayList<>();
  private final ExactSum workspace = new ExactSum();
  private final double[] totals;
  private final double[] history;
  private Discretisation part;
  private double timeBefore;
  private long lastStep;

  /** Checks what the case asks for, and touches no file. Collective. */
  TimeSeries(Discretisation part) {
    this.part = part;
    interval = part.given().schedule().historySteps();
    totals = new double[part.equation().components()];
    history = new double[(part.given().schedule().isSteady() ? 2 : 1) + totals.length];
    makeMonitors();
  }

  @Override
  public void moveTo(Discretisation part) {
    this.part = part;
    monitors.clear();
    makeMonitors();
  }

  private void makeMonitors() {
    List<String> columns = new ArrayList<>(List.of("dt"));
    for (String name : part.equation().conservedNames()) {
      columns.add("total_" + name);
    }
    if (part.given().schedule().isSteady()) {
      columns.add("residual");
    }
    monitors.add(
        new Monitor(SeriesKind.HISTORY, columns, this::stepAndTotals, false, (_, _) -> false));
    if (!part.setup().requests().probes().isEmpty()) {
      Probes probes = part.probes();
      monitors.add(
          new Monitor(
              SeriesKind.PROBES,
              probes.columns(),
              probes::measure,
              false,
              TimeSeries::definesProbe));
    }
    if (part.measuresForces()) {
      Forces forces = part.forces();
      monitors.add(
          new Monitor(
              SeriesKind.FORCES,
              forces.columns(),
              (_, _) -> forces.measure(part.solver()),
              true,
              TimeSeries::definesForce));
    }
    if (!part.setup().requests().crossed().isEmpty()) {
      Fluxes fluxes = part.fluxes();
      monitors.add(
          new Monitor(
              SeriesKind.FLUXES,
              fluxes.columns(),
              (_, _) -> fluxes.measure(part.solver().boundaryFluxes()),
              true,
              (_, _) -> false));
    }
  }

  /** The columns that the case asks of a file; there may be none. */
  List<String> columns(SeriesKind kind) {
    return monitors.stream()
        .filter(monitor -> monitor.kind == kind)
        .flatMap(monitor -> monitor.columns.stream())
        .toList();
  }

  /** Those of the columns that meant something else in an earlier leg. */
  List<String> redefined(SeriesKind kind, Leg earlier, Leg present) {
    List<String> redefined = new ArrayList<>();
    for (Monitor monitor : monitors) {
      if (monitor.kind == kind) {
        ResolvedCase before = earlier.resolvedCase();
        ResolvedCase now = present.resolvedCase();
        for (String column : monitor.columns) {
          if ((monitor.onBoundaries && earlier.boundaryDiffers(present, subject(column)))
              || !before.changesTo(now, key -> monitor.definedBy.test(column, key)).isEmpty()) {
            redefined.add(column);
          }
        }
      }
    }
    return redefined;
  }

  /**
   * Starts the files, or appends to those that a {@link Rewind} has left.
   *
   * @param lastRow the step of the last row that history.csv has, or -1
   */
  void open(RunDirectory directory, long lastRow) {
    for (Monitor monitor : monitors) {
      files.add(new Series(part.ranks(), directory.series(monitor.kind), monitor.columns));
    }
    lastStep = lastRow;
    timeBefore = part.solver().time();
    if (part.solver().steps() == 0) {
      append();
    }
  }

  @Override
  public void afterStep(boolean onTarget) {
    if (onTarget || part.solver().steps() % interval == 0) {
      append();
    }
    timeBefore = part.solver().time();
  }

  /** Puts the rows on the disk, and returns the step of the last one. */
  long sync() {
    for (Series file : files) {
      file.sync();
    }
    return lastStep;
  }

  @Override
  public void close() {
    for (Series file : files) {
      file.close();
    }
  }

  private void append() {
    Solver solver = part.solver();
    for (int k = 0; k < files.size(); k++) {
      double[] values = monitors.get(k).reading.of(solver.solution(), solver.time());
      files.get(k).append(solver.steps(), solver.time(), values);
    }
    lastStep = solver.steps();
  }

  private double[] stepAndTotals(Field solution, double time) {
    Measures.totals(part.space(), solution, workspace, totals);
    history[0] = time - timeBefore;
    System.arraycopy(totals, 0, history, 1, totals.length);
    if (history.length > 1 + totals.length) {
      history[history.length - 1] = part.solver().residual().orElseThrow();
    }
    return history;
  }

  /** The probe or the boundary of a column. */
  private static String subject(String column) {
    return column.substring(0, column.lastIndexOf('.'));
  }

  private static boolean definesProbe(String column, String key) {
    String probe = subject(column);
    return key.equals("probes." + probe) || key.equals("define" + column.substring(probe.length()));
  }

  private static boolean definesForce(String column, String key) {
    boolean cartesian = column.endsWith(".fx") || column.endsWith(".fy");
    return cartesian
        ? key.equals("forces.pressure")
        : key.startsWith("forces.")
            && !key.equals("forces.boundaries")
            && (column.endsWith(".moment") || !key.equals("forces.centre"));
  }
}
