package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import kindred.internal.mesh.Meshes;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Launcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshCommandsTest {
  private static final String WEDGE = "meshes/wedge.msh";

  @TempDir Path directory;

  private static String kindred(int exitCode, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int found = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    assertEquals(exitCode, found, err::toString);
    return (exitCode == 0 ? out : err).toString();
  }

  private String path(String name) {
    return directory.resolve(name).toString();
  }

  @Test
  void infoDescribesFourRightTriangles() {
    String file = "src/test/resources/meshes/square.ele";
    JsonObject info =
        JsonParser.parseString(kindred(0, "mesh", "info", file, "--json")).getAsJsonObject();
    assertEquals(5, info.get("vertices").getAsInt());
    assertEquals(4, info.get("elements").getAsInt());
    assertEquals(1, info.get("area").getAsDouble());
    assertEquals("{\"1\":1,\"2\":1,\"default\":2}", info.get("boundaries").toString());
    JsonObject quality = info.getAsJsonObject("quality");
    assertEquals(45, quality.get("min_angle").getAsDouble(), 1e-12);
    assertEquals(90, quality.get("max_angle").getAsDouble(), 1e-12);
    assertEquals(2 * (Math.sqrt(2) - 1), quality.get("min_radius_ratio").getAsDouble(), 1e-12);
    assertTrue(kindred(0, "mesh", "info", file).contains("min_angle           45"));
    assertTrue(kindred(2, "mesh", "info", "absent.msh").contains("absent.msh"));
    assertTrue(kindred(2, "mesh").contains("subcommand"));
  }

  @Test
  void aPartitionedMeshHasTheSameInfo() {
    String report =
        kindred(0, "partition", WEDGE, "--parts=3", "--method=hilbert", "--output", path("w.h5"));
    assertTrue(report.contains("from 1026 to 1026") && report.contains("1.0000"), report);
    assertEquals(kindred(0, "mesh", "info", WEDGE), kindred(0, "mesh", "info", path("w.h5")));
  }

  @Test
  void theCutIsTheOneThatMpmetisReports() throws Exception {
    kindred(0, "partition", WEDGE, "--export-metis", path("w.mesh"));
    String log = Meshes.run(directory, "mpmetis", "-ncommon=2", "w.mesh", "5");
    String cut =
        Pattern.compile("Edgecut: (\\d+)").matcher(log).results().toList().getFirst().group(1);
    String report =
        kindred(
            0,
            "partition",
            WEDGE,
            "--parts=5",
            "--from",
            path("w.mesh.epart.5"),
            "--output",
            path("w.h5"));
    assertTrue(report.contains(" " + cut + " edges"), log + report);
  }

  @Test
  void h5pyFindsTheAreaInAPartitionedMesh() throws Exception {
    assumeTrue(Files.exists(Path.of("/usr/lib/python3/dist-packages/h5py")), "h5py is absent");
    kindred(0, "partition", WEDGE, "--parts=4", "--output", path("w.h5"));
    String script =
        """
        import h5py, json, numpy
        f = h5py.File('w.h5')
        p = f['elements/corners'][:].reshape(-1, 3, 2)
        area = numpy.linalg.det(p[:, 1:] - p[:, :1]).sum() / 2
        print(f'{area:.9f}', f['part_starts'][4], json.loads(f['summary'][()])['patches'][0])
        """;
    assertEquals(
        "1.366025404 3078 ['inflow']",
        Meshes.run(directory, "/usr/bin/python3", "-c", script).strip());
  }

  @Test
  void onlyAnEarlierOutputIsReplaced() throws IOException {
    String own = Files.copy(Path.of(WEDGE), directory.resolve("own.msh")).toString();
    assertTrue(kindred(2, "partition", own, "--parts=2", "--output", own).contains("exists"));
    assertTrue(kindred(2, "partition", own, "--export-metis", own).contains("exists"));
    assertEquals(-1, Files.mismatch(Path.of(WEDGE), Path.of(own)));
    kindred(0, "partition", own, "--parts=2", "--output", path("w.h5"));
    kindred(0, "partition", path("w.h5"), "--parts=3", "--output", path("w.h5"));
    assertTrue(kindred(2, "partition", own, "--parts=0", "--output=x.h5").contains("from 1"));
    assertTrue(kindred(2, "partition", own, "--parts=2").contains("--output"));
  }

  @Test
  void underMpirunOneProcessPartitions() {
    List<Object> kindred = Launcher.OPEN_MPI.kindred(directory, 2);
    Path mesh = Path.of(WEDGE).toAbsolutePath();
    Command.Result result =
        Command.run(directory, kindred, "partition", mesh, "--parts=2", "--output=w.h5").expect(0);
    assertEquals(1, result.linesWith("Wrote"));
  }
}
