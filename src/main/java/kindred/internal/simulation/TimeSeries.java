package kindred.internal.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import kindred.internal.output.Forces;
import kindred.internal.output.Measures;
import kindred.internal.output.Probes;
import kindred.internal.output.Series;
import kindred.internal.parallel.ExactSum;
import kindred.internal.space.Field;
import kindred.internal.time.Solver;

/** The CSV files of a run: its totals, probes and forces over time. */
final class TimeSeries implements Observer, AutoCloseable {
  private record Instrument(String file, List<String> columns, Function<Field, double[]> reading) {}

  private final Discretisation part;
  private final long interval;
  private final List<Instrument> instruments = new ArrayList<>();
  private final List<Series> files = new ArrayList<>();
  private final ExactSum workspace = new ExactSum();
  private final double[] totals;
  private final double[] history;
  private double timeBefore;

  /** Checks what the case asks for, and touches no file. Collective. */
  TimeSeries(Discretisation part) {
    this.part = part;
    interval = part.given().schedule().historySteps();
    totals = new double[part.equation().components()];
    history = new double[1 + totals.length];
    List<String> columns = new ArrayList<>(List.of("dt"));
    for (String name : part.equation().conservedNames()) {
      columns.add("total_" + name);
    }
    instruments.add(new Instrument("history.csv", columns, this::stepAndTotals));
    if (!part.setup().requests().probes().isEmpty()) {
      Probes probes = part.probes();
      instruments.add(new Instrument("probes.csv", probes.columns(), probes::measure));
    }
    if (part.measuresForces()) {
      Forces forces = part.forces();
      instruments.add(new Instrument("forces.csv", forces.columns(), forces::measure));
    }
  }

  /** Starts the files, or cuts them back to the solver's step. */
  void open(Path directory, boolean continued) {
    long step = part.solver().steps();
    for (Instrument each : instruments) {
      files.add(
          new Series(
              part.ranks(), directory.resolve(each.file), each.columns, continued ? step : -1));
    }
    timeBefore = part.solver().time();
    if (step == 0) {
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

  void sync() {
    for (Series file : files) {
      file.sync();
    }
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
      double[] values = instruments.get(k).reading.apply(solver.solution());
      files.get(k).append(solver.steps(), solver.time(), values);
    }
  }

  private double[] stepAndTotals(Field solution) {
    Measures.totals(part.space(), solution, workspace, totals);
    history[0] = part.solver().time() - timeBefore;
    System.arraycopy(totals, 0, history, 1, totals.length);
    return history;
  }
}
