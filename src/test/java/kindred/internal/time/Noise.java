package kindred.internal.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import kindred.internal.output.Extras;
import kindred.internal.output.Measures;
import kindred.internal.simulation.Discretisation;

/** Noise on a uniform stream, with no limiter to hide its growth. The speed of sound is one. */
public final class Noise {
  /** Noise that has grown less than this many times counts as quiet. */
  public static final double QUIET = 10;

  public static final Trial STREAM = Trial.problem("stream", "scheme.residual=galerkin");
  public static final Trial TORUS = STREAM.with("mesh.periodic=[x, y]");
  public static final String STRETCHED = "mesh.cells=[3, 24]";

  private static final double AMPLITUDE = 1e-9;
  private static final double DENSITY = 1.4;
  private static final int CELLS = 8;

  /** A kind of boundary, and the velocity of the stream that meets it. */
  public record Flow(String boundary, double vx, double vy) {
    public Trial through(Trial stream) {
      return stream.with("boundary.default.type=" + boundary, "define.vx=" + vx, "define.vy=" + vy);
    }
  }

  private Noise() {}

  /** Rest between walls, and a subsonic and a supersonic stream through each open boundary. */
  public static List<Flow> flows() {
    List<Flow> flows = new ArrayList<>(List.of(new Flow("wall", 0, 0)));
    for (String kind : List.of("farfield", "outflow")) {
      flows.addAll(List.of(new Flow(kind, 0.3, 0.6), new Flow(kind, 2, -0.5)));
    }
    return flows;
  }

  /** The stream on an interval, with a kind of boundary at both ends. */
  public static Trial tube(String kind) {
    Trial tube =
        Trial.of(
            "sod",
            "initial.rho=1.4 + 1e-9*sin(1e5*x^2)",
            "initial.p=1 + 1e-9*cos(1e5*x^2)",
            "initial.u=" + (kind.equals("wall") ? 0 : 0.5),
            "boundary.default.type=" + kind,
            "scheme.residual=galerkin",
            "mesh.cells=32",
            "time.end=5");
    return kind.equals("farfield") ? tube.with("boundary.default.from=initial") : tube;
  }

  /** The density's largest departure from the stream, in amplitudes of the initial noise. */
  public static double growth(Discretisation part) {
    double[] range =
        Measures.ranges(part.space(), part.equation(), Extras.NONE, part.solver().solution(), 0)
            .get("rho");
    return Math.max(range[1] - DENSITY, DENSITY - range[0]) / AMPLITUDE;
  }

  /** Squares cut by alternating diagonals, their inner corners moved by a share of a side. */
  public static String grid(Path directory, double jitter) throws IOException {
    Random random = new Random(1);
    return grid(
        directory.resolve("jitter-" + jitter + ".su2"),
        index -> index + (index % CELLS == 0 ? 0 : jitter * random.nextDouble(-1, 1)),
        false);
  }

  /** The same with regular sides, so that opposite ones match. */
  public static String distortedTorus(Path directory) throws IOException {
    Random random = new Random(1);
    return grid(
        directory.resolve("distorted.su2"), index -> index + random.nextDouble(-0.3, 0.3), true);
  }

  /** Cells that shrink eightfold along each axis, and again opposite sides that match. */
  public static String gradedTorus(Path directory) throws IOException {
    double wavenumber = 2 * Math.PI / CELLS;
    return grid(
        directory.resolve("graded.su2"),
        index -> index - 0.87 * Math.sin(wavenumber * index) / wavenumber,
        false);
  }

  /** Writes the unit square, and gives the setting that names it. Positions are in cells. */
  private static String grid(Path file, IntToDoubleFunction position, boolean regularSides)
      throws IOException {
    StringBuilder text = new StringBuilder("NDIME= 2\nNELEM= " + 2 * CELLS * CELLS + "\n");
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
      int first = cell + cell / CELLS;
      int[] corners = {first, first + 1, first + CELLS + 2, first + CELLS + 1, first};
      int turn = (cell + cell / CELLS) % 2;
      text.append("5 %s %s %s\n".formatted(corners[turn], corners[turn + 1], corners[turn + 2]));
      text.append("5 %s %s %s\n".formatted(corners[turn], corners[turn + 2], corners[turn + 3]));
    }
    text.append("NPOIN= " + (CELLS + 1) * (CELLS + 1) + "\n");
    for (int j = 0; j <= CELLS; j++) {
      for (int i = 0; i <= CELLS; i++) {
        boolean fixed = regularSides && (i % CELLS == 0 || j % CELLS == 0);
        for (int index : new int[] {i, j}) {
          text.append((fixed ? index : position.applyAsDouble(index)) / CELLS).append(' ');
        }
        text.append('\n');
      }
    }
    return "mesh.file=" + Files.writeString(file, text + "NMARK= 0\n");
  }
}
