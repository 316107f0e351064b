package kindred.internal.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.MeshSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Probes and samples that lie on a true wall, but outside the polygon that stands for it. */
class CurvedWallsTest {
  /** {@link Still} rounds its coefficients to multiples of this, which grows beyond a cell. */
  private static final double ROUNDING = 0x1p-40;

  @TempDir Path directory;
  private int written;

  /** A fan of triangles from the origin to a counter-clockwise polygon. */
  private MeshSpec fan(List<double[]> polygon, int refine) throws IOException {
    int count = polygon.size();
    StringBuilder nodes = new StringBuilder((count + 1) + "\n" + count + " 0 0\n");
    StringBuilder cells = new StringBuilder(count + "\n");
    for (int i = 0; i < count; i++) {
      nodes.append(i + " " + polygon.get(i)[0] + " " + polygon.get(i)[1] + "\n");
      cells.append(i + " " + count + " " + i + " " + (i + 1) % count + "\n");
    }
    Files.writeString(directory.resolve("fan.ele"), cells);
    Path file = Files.writeString(directory.resolve("fan.node"), nodes);
    return new MeshSpec(new MeshSpec.File(file), refine, List.of());
  }

  private static double[] polar(double radius, double angle) {
    return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
  }

  private double[] sampled(MeshSpec mesh, int degree, List<double[]> points) {
    int index = written++;
    List<Path> file =
        Still.on(
            mesh,
            degree,
            1,
            s ->
                new SnapshotWriter(s.space, s.equation, Extras.NONE, null)
                    .write(directory, index, s));
    double[] x = points.stream().mapToDouble(point -> point[0]).toArray();
    double[] y = points.stream().mapToDouble(point -> point[1]).toArray();
    try (Snapshot snapshot = Snapshot.open(file.getFirst())) {
      return snapshot.sample(List.of("rho"), x, y)[0];
    }
  }

  private static List<double[]> probed(MeshSpec mesh, int degree, int ranks, List<double[]> at) {
    Map<String, double[]> points = new LinkedHashMap<>();
    at.forEach(point -> points.put("p" + points.size(), point));
    return Still.on(
        mesh,
        degree,
        ranks,
        s -> new Probes(s.space, s.equation, Extras.NONE, points).measure(s.solution(), 0));
  }

  @ParameterizedTest
  @CsvSource({"7, 0, 1", "7, 3, 2", "31, 0, 3", "31, 2, 1", "32, 1, 2"})
  void aPointOnACircleHasItsOwnValue(int sides, int refine, int degree) throws IOException {
    double step = 2 * Math.PI / sides;
    List<double[]> polygon = new ArrayList<>();
    List<double[]> onWall = new ArrayList<>();
    List<double[]> outside = new ArrayList<>();
    double[] expected = new double[sides];
    Random random = new Random(sides);
    for (int i = 0; i < sides; i++) {
      double middle = (i + 0.5) * step;
      double offset = (random.nextDouble() - 0.5) * step;
      polygon.add(polar(1, i * step));
      onWall.add(polar(1, middle + offset));
      // Three times the gap between the edge and the circle.
      outside.add(polar(3 - 2 * Math.cos(step / 2), middle));
      expected[i] = Still.density(onWall.get(i)[0], onWall.get(i)[1], degree);
    }
    MeshSpec mesh = fan(polygon, refine);
    assertArrayEquals(expected, sampled(mesh, degree, onWall), 16 * ROUNDING);
    double[] alone = probed(mesh, degree, 1, onWall).getFirst();
    for (int i = 0; i < sides; i++) {
      assertEquals(expected[i], alone[i * alone.length / sides], 16 * ROUNDING);
    }
    for (int ranks : new int[] {2, 3, 8}) {
      probed(mesh, degree, ranks, onWall).forEach(found -> assertArrayEquals(alone, found));
    }
    assertAllOutside(mesh, outside);
  }

  private void assertAllOutside(MeshSpec mesh, List<double[]> points) {
    for (double value : sampled(mesh, 1, points)) {
      assertEquals(Double.NaN, value);
    }
    Failure failure = assertThrows(Failure.class, () -> probed(mesh, 1, 2, points.subList(0, 1)));
    assertTrue(failure.getMessage().contains("outside the mesh"));
  }

  @Test
  void everyPointOfAWavyUnevenlyMeshedWallIsFound() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double amplitude = 0.2 * random.nextDouble();
      int lobes = 2 + random.nextInt(4);
      DoubleUnaryOperator radius = angle -> 1 + amplitude * Math.sin(lobes * angle);
      List<double[]> polygon = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        double angle = (i + 0.6 * random.nextDouble()) * Math.PI / 30;
        polygon.add(polar(radius.applyAsDouble(angle), angle));
      }
      List<double[]> points =
          random.doubles(500, 0, 7).mapToObj(a -> polar(radius.applyAsDouble(a), a)).toList();
      double[] values = sampled(fan(polygon, trial % 2), 1, points);
      for (int k = 0; k < values.length; k++) {

        assertEquals(Still.density(points.get(k)[0], points.get(k)[1], 1), values[k], 4 * ROUNDING);
      }
    }
  }

  @Test
  void straightWallsHaveNoReachEvenBesideCornersAndKinks() throws IOException {
    List<double[]> ramp =
        List.of(
            new double[] {-1, -1},
            new double[] {0, -1},
            new double[] {1, -0.75},
            new double[] {1, 1},
            new double[] {-1, 1});
    List<double[]> outside =
        List.of(
            new double[] {-0.1, -1.0001},
            new double[] {0.1, -0.9751},
            new double[] {1.0001, 0},
            new double[] {1.0001, 1.0001});
    assertAllOutside(fan(ramp, 0), outside);
    assertAllOutside(fan(ramp, 2), outside);
    assertAllOutside(Still.TORUS, List.of(new double[] {2.0001, 0.5}, new double[] {1, -0.0001}));
  }
}
