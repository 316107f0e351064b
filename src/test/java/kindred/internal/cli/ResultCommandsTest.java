package kindred.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import kindred.internal.mesh.MeshSpec;
import kindred.internal.output.Extras;
import kindred.internal.output.Helpers;
import kindred.internal.output.SnapshotWriter;
import kindred.internal.output.Still;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCommandsTest {
  private static final int BLUE = 0x0072b2;
  private static final int RED = 0xd55e00;

  @TempDir static Path directory;
  private static Path straight;
  private static Path cubic;
  private static Path plane;

  @BeforeAll
  static void writeSnapshots() {
    straight = write("one dé", Still.INTERVAL, 1);
    cubic = write("three", Still.INTERVAL, 3);
    plane = write("plane", Still.RECTANGLE, 2);
  }

  private static Path write(String name, MeshSpec mesh, int degree) {
    return Still.on(
            mesh,
            degree,
            1,
            s ->
                new SnapshotWriter(
                        s.space,
                        s.equation,
                        new Extras(List.of("schlieren"), Helpers.NONE),
                        s.exact())
                    .write(directory.resolve(name), 0, s))
        .getFirst();
  }

  private static String kindred(Object... arguments) {
    Outcome outcome = Outcome.of(arguments).succeeded();
    return outcome.out() + outcome.err();
  }

  private static void refused(String why, Object... arguments) {
    Outcome.of(arguments).failed(2, why);
  }

  private static List<double[]> rows(String csv) {
    return csv.lines()
        .skip(1)
        .filter(line -> !line.startsWith("Note"))
        .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static int[] plot(Object... arguments) throws Exception {
    Path png = directory.resolve("picture.png");
    kindred(Stream.concat(Stream.of("plot", "--output", png), Stream.of(arguments)).toArray());
    BufferedImage image = ImageIO.read(png.toFile());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  private static double count(int[] pixels, int colour) {
    return (double) Arrays.stream(pixels).filter(pixel -> (pixel & 0xffffff) == colour).count();
  }

  @Test
  void samplesThePolynomialAlongALine() {
    String csv = kindred("sample", plane, "--line", "-0.4,0,1.2,1", "--count=9", "--field=RHO,p");
    assertTrue(csv.startsWith("x,y,distance,rho,p\n-0.4,0.0,0.0,NaN,NaN\n"), csv);
    assertTrue(csv.contains("whose values are NaN: 2"), csv);
    for (double[] row : rows(csv).subList(2, 9)) {
      assertEquals(Math.hypot(row[0] + 0.4, row[1]), row[2], 1e-14);
      assertEquals(Still.density(row[0], row[1], 2), row[3], 1e-11);
      assertEquals(Still.pressure(row[0], row[1], 2, 2), row[4], 1e-11);
    }
    List<double[]> whole = rows(kindred("sample", cubic.getParent()));
    assertEquals(1001, whole.size());
    whole.forEach(row -> assertEquals(Still.density(row[0], 0, 3), row[1], 1e-11));
  }

  @Test
  void readsPointsAsPeopleSaveThem() throws Exception {
    String expected = kindred("sample", plane, "--at", "0.5,0.25", "--at=2,1");
    assertEquals(Still.density(0.5, 0.25, 2), rows(expected).getFirst()[2], 1e-11);
    Path file = directory.resolve("points.csv");
    for (String text :
        List.of(
            "0.5,0.25\n2,1",
            "\uFEFFX, Y\r\n0.5, 0.25\r\n\r\n2, 1\r\n,\r\n",
            "Taps; as built\nname;y (m);x (m)\n\"a;b\";0,25;0,5\nc;1;2\n",
            "\"name\",\"x\",\"y\"\n\"a, b\",\"0.5\",0.25\nc,2,1\n",
            "tap,x,y\n#1,0.5,0.25\n# spare,0,0\n#2,2,1\n",
            "# y x\n2.5e-01   5e-01\n  1 2\n",
            "# the y and x of two taps\n0.5\t0.25\r2\t1\r")) {
      Files.writeString(file, text);
      assertEquals(expected, kindred("sample", plane, "--points", file), text);
    }
    Files.writeString(file, "x\ty\n0.5\t0.25\n2\t1\n", UTF_16);
    assertEquals(expected, kindred("sample", plane, "--points", file));
    Files.writeString(file, "x,y\n0.5,0.25\n0,5,0,25\n");
    refused("points.csv:3: 4 values where 2 belong", "sample", plane, "--points", file);
    Files.writeString(file, "x,y\n#REF!,0.25\n2,1\n");
    refused("points.csv:2: x is '#REF!'", "sample", plane, "--points", file);
    Files.writeString(file, "x,y\n\n0.5,n/a\n");
    refused("points.csv:3: y is 'n/a'", "sample", plane, "--points", file);
  }

  @Test
  void replacesNoTableUnasked() throws Exception {
    Path csv = directory.resolve("new/samples.csv");
    kindred("sample", plane, "--output", csv);
    kindred("sample", plane, "--output", csv);
    Files.writeString(csv, "x,rho\n0.5,1.0\n");
    refused("add --overwrite", "sample", cubic, "--output", csv);
    assertEquals("x,rho\n0.5,1.0\n", Files.readString(csv));
    kindred("sample", cubic, "--output", csv, "--overwrite");
    assertEquals(kindred("sample", cubic), Files.readString(csv));
    refused("is read by", "sample", cubic, "--points", csv, "--output", csv, "--overwrite");
    refused("exists", "sample", cubic, "--output", plane);
    refused("in .png", "plot", cubic, "--output", plane);
  }

  @Test
  void overlaysRunsAndTheExactSolution() throws Exception {
    int[] both = plot(straight, cubic);
    assertTrue(count(both, BLUE) > 500 && count(both, RED) > 500);
    assertEquals(0, count(plot(cubic), RED));
    assertFalse(Arrays.equals(both, plot(straight, cubic, "--no-exact")));
    assertTrue(Arrays.equals(plot(cubic, "--field=E"), plot(cubic, "--field=E", "--no-exact")));
    assertTrue(count(plot(plane, plane, "--line=0,0,2,1"), RED) > 500);
  }

  @Test
  void theColourOfAPointIsItsValue() throws Exception {
    // E = 9 + x, which passes the top of this scale in the right half of 1200 by 600 pixels.
    Object[] grey = {plane, "--field=E", "--colours=grey", "--range=9,10"};
    assertEquals(600 * 600, count(plot(grey), 0), 3000);
    int[] right = plot(plane, grey[1], grey[2], grey[3], "--window=0.75,1.75,0,1");
    assertEquals(600 * 800, count(right, 0), 3000);
  }

  @Test
  void namesPicturesAfterTheirSnapshots() {
    kindred("plot", "--each", straight.getParent(), plane, "--field", "Schlieren");
    assertTrue(Files.exists(straight.resolveSibling("solution-0000-schlieren.png")));
    assertTrue(kindred("plot", plane, "--field=schlieren").startsWith("Replaced"));
  }

  @Test
  void explainsWhatItCannotDo() {
    refused("did you mean 'rho'", "plot", plane, "--field=rh");
    refused("one is 1D and the other 2D", "plot", cubic, plane);
    refused("needs the numbers X0,Y0,X1,Y1", "plot", plane, "--line=0,1");
    refused("the window is outside the mesh", "plot", plane, "--window=3,4,0,1");
    refused("lower end first", "plot", plane, "--range=2,1");
    refused("start above zero", "plot", plane, "--field=schlieren", "--range=0,1");
    refused("one --label for each", "plot", cubic, straight, "--label=a");
    refused("chart of profiles", "plot", cubic, "--contours=3");
    refused("holds no snapshot", "plot", directory);
    refused("pom.xml is not an HDF5 file", "sample", "pom.xml");
    refused("the point is outside the mesh", "sample", cubic, "--at=-1");
    refused("needs the numbers X,Y", "sample", plane, "--at=NaN,0");
    refused("has no length", "sample", cubic, "--line=1,1");
    refused("--count must be", "sample", cubic, "--count=1");
  }
}
