package kindred.internal.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.Csv;
import kindred.internal.output.Norms;
import kindred.internal.plot.LineChart;
import kindred.internal.simulation.Convergence.Row;

/** The table and the plot of a convergence study. The table is saved after every run. */
public final class ConvergenceFiles {
  private static final Pattern RESULTS = Pattern.compile("convergence\\.(csv|png)");

  private final Destination destination;
  private final Messages messages;
  private final Path directory;
  private final String title;
  private final String variable;
  private final String swept;
  private final List<List<Row>> series = new ArrayList<>();
  private final StringBuilder csv =
      new StringBuilder("degree,elements,dofs,steps,seconds,variable,");

  /**
   * The table holds every variable, and the plot the given one.
   *
   * @param swept the name of the constant that is swept; empty for none
   */
  public ConvergenceFiles(
      Destination destination, String title, String variable, String swept, Messages messages) {
    destination.requireRoom(Destination.list(destination.directory(), RESULTS));
    this.destination = destination;
    this.messages = messages;
    this.directory = destination.directory();
    this.title = title;
    this.variable = variable;
    this.swept = swept;
    csv.append("l1,l2,linf,order_l1,order_l2,order_linf")
        .append(swept.isEmpty() ? "" : ",value")
        .append('\n');
  }

  /** Earlier results give way only now, since a run can still be refused when it starts. */
  public void add(Row row) {
    if (series.isEmpty()) {
      destination.clear(RESULTS, messages);
    }
    if (row.coarser() == null) {
      series.add(new ArrayList<>());
    }
    series.getLast().add(row);
    Summary run = row.run();
    for (String name : row.norms().keySet()) {
      csv.append(run.degree()).append(',').append(run.elements()).append(',').append(run.dofs());
      csv.append(',').append(run.steps()).append(',').append(run.seconds().stepping());
      csv.append(',').append(Csv.header(List.of(name)));
      append(row.errors(name));
      append(row.orders(name));
      csv.append(swept.isEmpty() ? "" : "," + row.value()).append('\n');
    }
    Disk.replace(directory.resolve("convergence.csv"), csv.toString().getBytes(UTF_8));
  }

  /** Plots the L2 error, with the slope of order d + 1 through each degree's last point. */
  public void plot() {
    LineChart chart = new LineChart(title, "elements", "L2 error of " + variable).logX().logY();
    String first = series.getFirst().getFirst().value();
    int lowest = series.stream().mapToInt(ConvergenceFiles::degree).min().orElseThrow();
    for (List<Row> rows :
        series.stream().sorted(Comparator.comparingInt(ConvergenceFiles::degree)).toList()) {
      Summary last = rows.getLast().run();
      double[] elements = new double[rows.size()];
      double[] errors = new double[rows.size()];
      double[] slope = new double[rows.size()];
      for (int k = 0; k < elements.length; k++) {
        elements[k] = (double) rows.get(k).run().elements();
        errors[k] = rows.get(k).errors(variable).l2();
        double coarseness = Math.pow(last.elements() / elements[k], 1.0 / last.dimension());
        slope[k] = rows.getLast().errors(variable).l2() * Math.pow(coarseness, last.degree() + 1);
      }
      String value = rows.getLast().value();
      if (swept.isEmpty()) {
        chart.add("B" + last.degree(), elements, errors, LineChart.Style.MARKED);
        chart.add("order " + (last.degree() + 1), elements, slope, LineChart.Style.DASHED);
        continue;
      }
      // In a sweep each value has one colour, and each degree one slope.
      if (value.equals(first)) {
        chart.restartColours();
        chart.add(
            last.degree() == lowest ? "order d + 1" : "",
            elements,
            slope,
            LineChart.Style.REFERENCE);
      }
      chart.add(
          last.degree() == lowest ? swept + " = " + value : "",
          elements,
          errors,
          LineChart.Style.MARKED);
    }
    chart.write(directory.resolve("convergence.png"));
  }

  private static int degree(List<Row> rows) {
    return rows.getFirst().run().degree();
  }

  private void append(Norms norms) {
    for (double value : new double[] {norms.l1(), norms.l2(), norms.linf()}) {
      csv.append(',').append(Double.isFinite(value) ? Double.toString(value) : "");
    }
  }
}
