package kindred.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Readers;
import kindred.internal.mesh.MeshSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {
  /** Prints the cell types, the size of the mesh, and VTK's own values inside every cell. */
  private static final String PROBE_WITH_VTK =
      """
      import sys
      from vtkmodules.vtkCommonCore import reference
      from vtkmodules.vtkIOHDF import vtkHDFReader
      for name in sys.argv[1:]:
          reader = vtkHDFReader()
          reader.SetFileName(name)
          reader.Update()
          grid = reader.GetOutput()
          assert grid.GetFieldData().GetArray("TimeValue").GetValue(0) == 0.25
          for c in range(grid.GetNumberOfCells()):
              cell = grid.GetCell(c)
              x, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
              cell.EvaluateLocation(reference(0), [0.13, 0.29, 0], x, weights)
              arrays = [grid.GetPointData().GetArray(field) for field in ("rho", "p")]
              print(cell.GetCellDimension(), cell.GetOrder(0) if cell.GetCellType() == 75
                    else cell.GetOrder(), x[0], x[1],
                    *(sum(w * a.GetValue(cell.GetPointId(i)) for i, w in enumerate(weights))
                      for a in arrays))
      """;

  @TempDir Path directory;
  private int written;

  private Path write(MeshSpec mesh, int degree, int ranks) {
    int index = written++;
    return Still.on(
            mesh,
            degree,
            ranks,
            s ->
                new SnapshotWriter(
                        s.space,
                        s.equation,
                        new Extras(
                            Stream.concat(
                                    Stream.of("pressure", "mach"), Extras.OF_SNAPSHOTS.stream())
                                .toList(),
                            Helpers.NONE),
                        s.exact())
                    .write(directory, index, mesh.periodic().isEmpty() ? s : s.advanceTo(0)))
        .getFirst();
  }

  private static double at(Snapshot snapshot, String field, double x, double y) {
    return snapshot.sample(List.of(field), new double[] {x}, new double[] {y})[0][0];
  }

  @Test
  void vtkInterpolatesThePolynomial() throws Exception {
    List<Object> arguments = new ArrayList<>(List.of("-c", PROBE_WITH_VTK));
    for (int degree = 1; degree <= 3; degree++) {
      arguments.add(write(Still.INTERVAL, degree, 2));
      arguments.add(write(Still.RECTANGLE, degree, 3));
    }
    List<String> lines = Readers.python(arguments.toArray()).lines().toList();
    assertEquals(3 * (5 + 24), lines.size(), lines.toString());
    for (String line : lines) {
      double[] v = Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      assertEquals(Still.density(v[2], v[3], (int) v[1]), v[4], 1e-11, line);
      assertEquals(Still.pressure(v[2], v[3], (int) v[1], (int) v[0]), v[5], 1e-11, line);
    }
  }

  @Test
  void holdsEveryFieldOnItsOwn() {
    try (Snapshot snapshot = Snapshot.open(write(Still.RECTANGLE, 3, 2))) {
      double rho = Still.density(1.3, 0.4, 3);
      double p = Still.pressure(1.3, 0.4, 3, 2);
      assertEquals(0.25, snapshot.time());
      assertEquals(-0.25 * rho, at(snapshot, "rho_v", 1.3, 0.4), 1e-11);
      assertEquals(p, at(snapshot, "pressure", 1.3, 0.4), 1e-11);
      assertEquals(Math.sqrt(0.3125 * rho / (1.4 * p)), at(snapshot, "mach", 1.3, 0.4), 1e-5);
      double steepness = 3 * Still.density(1.3, 0.4, 2) * Math.hypot(0.25, 0.5);
      assertEquals(steepness, at(snapshot, "schlieren", 1.3, 0.4), 1e-9);
      assertEquals(rho, at(snapshot, "f1_rho", 1.3, 0.4), 1e-11);
      assertEquals(3, at(snapshot, "f2_rho", 1.3, 0.4));
      assertEquals(6, at(snapshot, "nonequilibrium", 1.3, 0.4));
      assertEquals(rho + 1.3, at(snapshot, "exact_rho", 1.3, 0.4), 1e-11);
      assertEquals(8, at(snapshot, "rho", 2, 1), 1e-11);
      assertEquals(Double.NaN, at(snapshot, "rho", 2.001, 1));
    }
  }

  @Test
  void theBytesDoNotDependOnTheRanks() throws Exception {
    for (MeshSpec mesh : List.of(Still.INTERVAL, Still.RECTANGLE, Still.TORUS)) {
      assertEquals(-1, Files.mismatch(write(mesh, 3, 1), write(mesh, 3, 7)));
    }
  }

  @Test
  void theCellsOfAPeriodicMeshCoverItOnce() {
    double[] area = {0};
    try (Snapshot snapshot = Snapshot.open(write(Still.TORUS, 2, 3))) {
      snapshot.forEachCell(
          List.of(),
          (c, _) ->
              area[0] +=
                  Math.abs((c[2] - c[0]) * (c[5] - c[1]) - (c[4] - c[0]) * (c[3] - c[1])) / 2);
      assertEquals(2, area[0], 1e-13);
      assertEquals(at(snapshot, "rho", 0, 0.3), at(snapshot, "rho", 2, 0.3), 1e-13);
    }
  }

  @Test
  void theListForParaViewFollowsARestart() throws Exception {
    for (int[] indices : new int[][] {{0, 1, 2, 3, 4}, {2, 3}}) {
      Still.on(
          Still.INTERVAL,
          1,
          2,
          s -> {
            SnapshotWriter writer = new SnapshotWriter(s.space, s.equation, Extras.NONE, null);
            for (int index : indices) {
              writer.write(directory, index, s.advanceTo(index + 8L * indices[0]));
            }
            return s;
          });
    }
    String text = Files.readString(directory.resolve("solution.hdf.series"));
    String expected =
        """
        {"file-series-version": "1.0", "files": [
          {"name": "solution-0000.h5", "time": 0.25}, {"name": "solution-0001.h5", "time": 0.375},
          {"name": "solution-0002.h5", "time": 2.5}, {"name": "solution-0003.h5", "time": 2.625}]}
        """;
    assertEquals(JsonParser.parseString(expected), JsonParser.parseString(text));
  }

  @Test
  void canBeCompressedAndExpandedAgain() throws Exception {
    Path packed = directory.resolve("packed.h5");
    Path again = directory.resolve("again.h5");
    Readers.run("h5repack", "-f", "GZIP=4", write(Still.RECTANGLE, 3, 1), packed);
    Failure failure = assertThrows(Failure.class, () -> Snapshot.open(packed));
    assertTrue(failure.getMessage().endsWith("h5repack -l CONTI"), failure.getMessage());
    Readers.run("h5repack", "-l", "CONTI", packed, again);
    try (Snapshot snapshot = Snapshot.open(again)) {
      assertEquals(Still.density(1.3, 0.4, 3), at(snapshot, "rho", 1.3, 0.4), 1e-11);
    }
  }

  @Test
  void thePressureStaysPositiveAtAJump() {
    Function<Still, Path> jump =
        s -> {
          for (int i = 0; i < 4; i++) {
            int at = s.solution().at(s.space.node(2, i));
            s.solution().values()[at] = i == 0 ? 1e3 : 1e-3;
            s.solution().values()[at + 1] = i == 0 ? 1e3 : -1e-3;
            s.solution().values()[at + 2] = i == 0 ? 501 : 6e-4;
          }
          return new SnapshotWriter(
                  s.space, s.equation, new Extras(List.of("mach"), Helpers.NONE), null)
              .write(directory, 0, s);
        };
    try (Snapshot snapshot = Snapshot.open(Still.on(Still.INTERVAL, 3, 1, jump).getFirst())) {
      snapshot.forEachCell(
          List.of("p", "mach"),
          (_, fields) ->
              assertTrue(
                  Arrays.stream(fields).flatMapToDouble(Arrays::stream).allMatch(c -> c >= 0),
                  Arrays.deepToString(fields)));
    }
  }

  @Test
  void opensVersionOne() {
    try (Snapshot snapshot = Snapshot.open(Path.of("src/test/resources/output/snapshot-v1.h5"))) {
      assertEquals(0.25, snapshot.time());
      assertEquals(new Line(0, 0, 2, 1), snapshot.diagonal());
      assertEquals(
          "[rho, rho_u, rho_v, E, u, v, p, exact_rho, exact_p]", snapshot.fields().toString());
      for (double x = 0.1; x < 2; x += 0.4) {
        double rho = Still.density(x, 0.3, 3);
        double p = Still.pressure(x, 0.3, 3, 2);
        double[] expected = {rho, 0.5 * rho, -0.25 * rho, 9 + x, 0.5, -0.25, p, rho + x, p};
        for (int k = 0; k < expected.length; k++) {
          assertEquals(expected[k], at(snapshot, snapshot.fields().get(k), x, 0.3), 1e-11);
        }
      }
    }
  }

  @Test
  void aDamagedSnapshotGivesValuesOrAClearError() throws Exception {
    Path file = write(Still.RECTANGLE, 1, 1);
    byte[] good = Files.readAllBytes(file);
    Random random = new Random(7);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] bad = trial % 10 == 0 ? Arrays.copyOf(good, 1 + random.nextInt(5000)) : good.clone();
      bad[random.nextInt(Math.min(bad.length, 6000))] ^= (byte) (1 << random.nextInt(8));
      Files.delete(file);
      Files.write(file, bad);
      try (Snapshot snapshot = Snapshot.open(file)) {
        snapshot.sample(snapshot.fields(), new double[] {1}, new double[] {0.5});
      } catch (Failure failure) {
        assertTrue(failure.getMessage().startsWith(file.toString()), failure.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 100, refused + " refused");
  }

  @Test
  void thePythonExampleFindsTheMass() throws Exception {
    Path file = write(Still.INTERVAL, 3, 1);
    String printed = Readers.python("examples/read_snapshot.py", file);
    assertTrue(printed.contains("rho: integral 4.0625, from 1 to 3.375 at the nodes"), printed);
    printed = Readers.python("examples/read_snapshot.py", write(Still.RECTANGLE, 2, 1));
    assertTrue(printed.contains("E: integral 20, from 9 to 11 at the nodes"), printed);
    assertTrue(Readers.run("h5dump", "-A", file).contains("H5T_CSET_ASCII"));
  }
}
