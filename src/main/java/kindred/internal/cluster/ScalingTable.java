package kindred.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import kindred.internal.hdf5.Disk;
import kindred.internal.plot.LineChart;
import kindred.internal.plot.LineChart.Style;

/** A study's result, as text, CSV and pictures. Speed-up is relative to the first row. */
record ScalingTable(List<Row> rows) {
  static final String CSV = "scaling.csv";
  static final String PICTURE = "scaling.png";

  record Row(int ranks, boolean measured, Split seconds, long elements) {
    String source() {
      return measured ? "measured" : "model";
    }
  }

  /** A study that starts on several ranks takes those as perfectly used. Times count by element. */
  double speedUp(Row row) {
    Row first = rows.getFirst();
    return first.ranks
        * first.seconds.total()
        / row.seconds.total()
        * row.elements
        / first.elements;
  }

  double efficiency(Row row) {
    return speedUp(row) / row.ranks;
  }

  String text() {
    StringBuilder text =
        new StringBuilder(
            "ranks  source     ms/step  speed-up  efficiency  compute  exchange  waiting\n");
    for (Row row : rows) {
      Split seconds = row.seconds;
      double percent = 100 / seconds.total();
      text.append(
          String.format(
              Locale.ROOT,
              "%5d  %-8s %9.4g %9.2f %10.1f%% %7.1f%% %8.1f%% %7.1f%%\n",
              row.ranks,
              row.source(),
              1e3 * seconds.total(),
              speedUp(row),
              100 * efficiency(row),
              percent * seconds.compute(),
              percent * seconds.exchange(),
              percent * seconds.waiting()));
    }
    return text.toString();
  }

  void write(Path directory, String title) {
    Disk.replace(directory.resolve(CSV), csv().getBytes(UTF_8));
    LineChart chart = new LineChart(title, "ranks", "speed-up").logX().logY();
    plot(
        chart,
        "measured",
        rows.stream().filter(Row::measured).toList(),
        Style.MARKED,
        this::speedUp);
    plot(
        chart,
        "model",
        rows.stream().filter(row -> !row.measured).toList(),
        Style.DASHED,
        this::speedUp);
    plot(chart, "ideal", rows, Style.REFERENCE, Row::ranks);
    chart.write(directory.resolve(PICTURE));
  }

  private String csv() {
    StringBuilder csv =
        new StringBuilder(
            "ranks,source,seconds_per_step,speedup,efficiency,compute,exchange,waiting,elements\n");
    for (Row row : rows) {
      Split seconds = row.seconds;
      csv.append(
          String.format(
              Locale.ROOT,
              "%d,%s,%.6e,%.6g,%.6g,%.6e,%.6e,%.6e,%d\n",
              row.ranks,
              row.source(),
              seconds.total(),
              speedUp(row),
              efficiency(row),
              seconds.compute(),
              seconds.exchange(),
              seconds.waiting(),
              row.elements));
    }
    return csv.toString();
  }

  private static void plot(
      LineChart chart, String label, List<Row> rows, Style style, ToDoubleFunction<Row> y) {
    if (!rows.isEmpty()) {
      chart.add(
          label,
          rows.stream().mapToDouble(Row::ranks).toArray(),
          rows.stream().mapToDouble(y).toArray(),
          style);
    }
  }
}
