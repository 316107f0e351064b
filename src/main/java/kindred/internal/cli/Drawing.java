package kindred.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.output.BoundaryProfile;
import kindred.internal.output.Line;
import kindred.internal.output.Pictures;
import kindred.internal.output.Snapshot;
import kindred.internal.plot.Colours;
import kindred.internal.plot.FieldPicture;
import kindred.internal.plot.LineChart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code plot} that say what a picture shows. */
final class Drawing {
  private static final int MOST_CONTOURS = 200;
  private static final double LOG_DECADES = 12;

  @Option(names = "--field", paramLabel = "NAME", description = "Default: the first variable.")
  @Nullable String field;

  @Option(
      names = "--line",
      paramLabel = "X0,Y0,X1,Y1",
      description = "Draw the profile along this line; X0,X1 in 1D.")
  @Nullable String line;

  @Option(
      names = "--boundary",
      paramLabel = "NAME",
      description =
          "Draw the profile along this boundary; by default of cp, if the case had references.")
  @Nullable String boundary;

  @Option(
      names = "--window",
      paramLabel = "X0,X1,Y0,Y1",
      description = "Draw only this rectangle; X0,X1 in 1D.")
  @Nullable String window;

  @Option(names = "--range", paramLabel = "LOW,HIGH", description = "Fix the scale of values.")
  @Nullable String range;

  @Option(names = "--log", description = "Make the scale of values logarithmic.")
  boolean log;

  @Option(names = "--contours", paramLabel = "N", description = "Add N contours to a 2D field.")
  int contours;

  @Option(names = "--colours", paramLabel = "MAP", description = "viridis, grey or none.")
  @Nullable Colours colours;

  @Option(names = "--label", paramLabel = "TEXT", description = "One for each snapshot's curve.")
  List<String> labels = new ArrayList<>();

  @Option(names = "--title", paramLabel = "TEXT", description = "Default: the field and the time.")
  @Nullable String title;

  @Option(names = "--no-exact", description = "Leave the exact solution out of a profile.")
  boolean noExact;

  String field(Snapshot snapshot) {
    Optional<String> own =
        Names.match(field == null ? BoundaryProfile.CP : field, snapshot.boundaryQuantities());
    if (boundary != null && own.isPresent()) {
      return own.get();
    }
    return field == null ? snapshot.fields().getFirst() : snapshot.field(field);
  }

  void write(List<Snapshot> snapshots, Path png) {
    Snapshot first = snapshots.getFirst();
    if (snapshots.size() == 1 && first.dimension() == 2 && line == null && boundary == null) {
      picture(first).write(png);
    } else {
      chart(snapshots).write(png);
    }
  }

  private FieldPicture picture(Snapshot snapshot) {
    if (contours < 0 || contours > MOST_CONTOURS) {
      throw Failure.input("--contours must be from 0 to " + MOST_CONTOURS + ", not " + contours);
    }
    if (colours == Colours.NONE && contours == 0) {
      throw Failure.input("--colours none would leave the picture empty; add --contours 30");
    }
    if (!labels.isEmpty()) {
      throw Failure.input("--label names a curve; add --line, or use --title");
    }
    Line view = snapshot.diagonal();
    if (window != null) {
      double[] ends = Coordinates.ranges("--window", "X0,X1,Y0,Y1", window);
      view = new Line(ends[0], ends[2], ends[1], ends[3]);
    }
    String name = field(snapshot);
    String heading = Objects.requireNonNullElse(title, Pictures.title(List.of(snapshot), name));
    FieldPicture picture = Pictures.field(snapshot, name, view, heading).contours(contours);
    if (colours != null) {
      picture.colours(colours);
    }
    if (log) {
      picture.logarithmic(LOG_DECADES);
    }
    if (range != null) {
      double[] ends = scale(range, picture.isLogarithmic());
      picture.range(ends[0], ends[1]);
    }
    return picture;
  }

  private LineChart chart(List<Snapshot> snapshots) {
    Snapshot first = snapshots.getFirst();
    if (contours != 0 || colours != null || (window != null && first.dimension() == 2)) {
      throw Failure.input(
          "--contours, --colours and a 2D --window are for the picture of one 2D snapshot, and"
              + " this is a chart of profiles. For a picture of each 2D snapshot, add --each.");
    }
    if (!labels.isEmpty() && labels.size() != snapshots.size()) {
      throw Failure.input(
          "give one --label for each snapshot: " + snapshots.size() + ", not " + labels.size());
    }
    LineChart chart = boundary == null ? alongLine(snapshots) : alongBoundary(snapshots, boundary);
    if (range != null) {
      double[] ends = scale(range, log);
      chart.yRange(ends[0], ends[1]);
    }
    return log ? chart.logY() : chart;
  }

  private LineChart alongBoundary(List<Snapshot> snapshots, String name) {
    if (line != null) {
      throw Failure.input("give either --boundary or --line");
    }
    String shown = field(snapshots.getFirst());
    List<BoundaryProfile> profiles =
        snapshots.stream()
            .map(snapshot -> new BoundaryProfile(snapshot, name, List.of(shown)))
            .toList();
    String abscissa = profiles.getFirst().abscissa();
    LineChart chart =
        new LineChart(Objects.requireNonNullElse(title, shown + " along " + name), abscissa, shown);
    List<String> legend = labels.isEmpty() ? Pictures.labels(snapshots) : labels;
    for (int k = 0; k < profiles.size(); k++) {
      BoundaryProfile profile = profiles.get(k);
      chart.add(
          legend.get(k),
          profile.column(abscissa),
          profile.column(profile.lastName()),
          LineChart.Style.SOLID);
    }
    return chart;
  }

  private LineChart alongLine(List<Snapshot> snapshots) {
    Snapshot first = snapshots.getFirst();
    Line along = Coordinates.line(line, first);
    if (window != null) {
      double[] ends = Coordinates.ranges("--window", "X0,X1", window);
      along = new Line(ends[0], 0, ends[1], 0);
    }
    String name = field(first);
    String heading = Objects.requireNonNullElse(title, Pictures.title(snapshots, name, along));
    LineChart chart = new LineChart(heading, along.abscissa(), name);
    Pictures.addProfiles(
        chart, snapshots, name, along, labels.isEmpty() ? Pictures.labels(snapshots) : labels);
    if (!noExact) {
      Pictures.addExact(chart, snapshots, name, along);
    }
    return chart;
  }

  private static double[] scale(String text, boolean logarithmic) {
    double[] ends = Coordinates.ranges("--range", "LOW,HIGH", text);
    if (logarithmic && ends[0] <= 0) {
      throw Failure.input("--range " + text + ": the scale is logarithmic, so start above zero");
    }
    return ends;
  }
}
