package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Beds from files, and what a flood study reads. */
class FloodTest {
  private static final String LAKE = "src/test/resources/problems/lake.toml";

  /** The plane z = 0.1 x + 0.2 y, at the centres of cells that cover [-1.5, 1.5]². */
  private static final String GRID =
      """
      NCOLS 3
      NROWS 3
      XLLCORNER -1.5
      YLLCORNER -1.5
      CELLSIZE 1
      NODATA_value -9999
      0.1 0.2 0.3
      -0.1 0 0.1
      -0.3 -0.2 -0.1
      """;

  @TempDir Path directory;

  private Outcome overGrid(Results results, String grid) throws IOException {
    Path file = Files.writeString(directory.resolve("bed.asc"), grid);
    return results.attempt(
        "run", LAKE, Trial.DISK, "initial.v=0", "equation.bed=" + file, "time.end=0.05");
  }

  @Test
  void aGridHasItsFirstRowInTheNorth() throws IOException {
    Results run = Results.in(directory);
    overGrid(run, GRID.replace("\n", "\r\n")).succeeded();
    assertEquals(0.11, run.at("bed", 0.3, 0.4), 1e-14);
    assertEquals(0.5, run.at("level", 0.3, 0.4), 1e-12);
  }

  @Test
  void aGridThatIsCutShortOrHasAHoleIsRefused() throws IOException {
    overGrid(Results.in(directory), GRID.replace(" -0.1\n", "\n"))
        .failed(2, "bed.asc", "8 heights");
    overGrid(Results.in(directory), GRID.replace(" 0 ", " -9999 "))
        .failed(2, "bed.asc", "no height at");
    overGrid(Results.in(directory), GRID.replace(" 0 ", " low ")).failed(2, "bed.asc", "low");
  }

  @Test
  void aMeshMayGiveTheBed() {
    Path mesh = Path.of("../shared/faults/bed-in-z.msh");
    assumeTrue(Files.exists(mesh), "../shared is absent");
    String[] settings = {
      "mesh.file=" + mesh,
      "initial.v=0",
      "define.surface=3.005",
      "time.end=0.2",
      "equation.bed=mesh"
    };
    Results run = Results.in(directory).run(LAKE, settings);
    assertEquals(3.0041211848524174, run.at("bed", 1, 1), 1e-12);
    assertEquals(3.005, run.at("level", 0.6, 0.5), 1e-12);
    Results.in(directory).attempt("run", LAKE, Arrays.copyOf(settings, 4)).failed(2, "bed");
  }

  /** Ritter's depth is 4/9 of the dam's at x = 5, and 1e-3 where x − 5 = (2c − 3√(g/1000)) t. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theLargestDepthAndTheArrivalOutlastARestart(int degree) {
    List<String> settings =
        List.of(
            "scheme.degree=" + degree,
            "output.wet_depth=1e-3",
            "output.every=3",
            "output.fields=[max_depth, arrival_time]");
    Results whole = Results.in(directory).run("ritter", settings.toArray(String[]::new));
    assertEquals(0.005, whole.at("max_depth", 4.5, 0), 1e-5);
    assertEquals(
        0.5 / (2 * Math.sqrt(0.04905) - 3 * Math.sqrt(0.00981)),
        whole.at("arrival_time", 5.5, 0),
        0.2);
    assertEquals(Double.NaN, whole.at("arrival_time", 9, 0));

    Results parts =
        Results.in(directory)
            .run(
                "ritter",
                Stream.concat(settings.stream(), Stream.of("time.end=3")).toArray(String[]::new));
    parts.run(
        "ritter",
        Stream.concat(settings.stream(), Stream.of("--restart=auto", "--ranks=2"))
            .toArray(String[]::new));
    assertEquals(whole.hash(), parts.hash());
    assertEquals(whole.at("max_depth", 4.9, 0), parts.at("max_depth", 4.9, 0));
    assertEquals(whole.at("arrival_time", 5.2, 0), parts.at("arrival_time", 5.2, 0));
  }

  @Test
  void aFloodOverABedRestartsWithTheSameBits() {
    String mesh = "mesh.file=builtin:square-1.msh";
    Results whole = Results.in(directory).run("island", mesh, "output.every=1", "time.end=2");
    Results parts = Results.in(directory).run("island", mesh, "output.every=1", "time.end=1");
    parts.run("island", mesh, "output.every=1", "time.end=2", "--restart=auto", "--ranks=3");
    assertEquals(whole.hash(), parts.hash());
    parts.attempt("run", "island", mesh, "equation.bed=x", "--restart=auto").failed(2, "bed");
  }

  @Test
  void aPictureShowsDryLand() throws IOException {
    Results run = Results.in(directory).run("thacker", "mesh.cells=16", "time.end=0.01");
    BufferedImage picture = ImageIO.read(run.directory().resolve("final.png").toFile());
    assertEquals(
        0xc9a877, picture.getRGB(picture.getWidth() / 5, picture.getHeight() / 5) & 0xffffff);
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    Results.in(directory)
        .attempt("run", "bump", "kinetic.epsilon=1e-3")
        .failed(2, "kinetic.epsilon");
    Results.in(directory)
        .attempt("run", "bump", "scheme.residual=psi")
        .failed(2, "scheme.residual");
    Results.in(directory)
        .attempt("run", "ritter", "scheme.residual=galerkin")
        .failed(2, "dry land");
    Results.in(directory).attempt("run", "ritter", "initial.h=x - 5").failed(2, "initial");
    Results.in(directory).attempt("run", "bump", "equation.bed=log(x - 5)").failed(2, "bed");
    Results.in(directory).attempt("run", "bump", "equation.bed=t").failed(2, "bed");
  }
}
