package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.Mesh;
import kindred.internal.mesh.PartSize;
import kindred.internal.mesh.PartSize.Shared;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalingModelTest {
  /** Three parts in a row, with equal interfaces. */
  @Test
  void aWorkedExample() {
    List<PartSize> parts =
        List.of(
            new PartSize(100, List.of(new Shared(1, 4, 3)), true),
            new PartSize(130, List.of(new Shared(0, 4, 3), new Shared(2, 4, 3)), true),
            new PartSize(100, List.of(new Shared(1, 4, 3)), true));
    Network network = new Network(0.5, 20);
    Measurement measured =
        new Measurement(
            1, "", "mpi", 3, 1, new Split(236, 48, 16), new Traffic(6, 1, 1600, 0, 0), network);
    Split seconds = ScalingModel.fit(3, measured, network, parts).predict(parts);
    // An element takes 2 s, and an interface counts as six. It takes 6 x 0.5 + 400/20 = 23 s, and a
    // reduction 2 x 0.5 s.
    assertEquals(236, seconds.compute(), 1e-9);
    assertEquals((24 + 47 + 24) / 3.0, seconds.exchange(), 1e-9);
    assertEquals(284 + 47, seconds.total(), 1e-9);
  }

  /**
   * Two equal parts that have waited for 10 s, and compute for 5 s during four of their six
   * exchanges.
   */
  @ParameterizedTest
  @CsvSource({"0, 110", "3, 119", "8, 146"})
  void latencyShowsOnlyBeyondTheOverlap(double latency, double seconds) {
    List<PartSize> parts =
        List.of(
            new PartSize(94, List.of(new Shared(1, 4, 3)), true),
            new PartSize(94, List.of(new Shared(0, 4, 3)), true));
    Measurement measured =
        new Measurement(
            1,
            "",
            "mpi",
            2,
            1,
            new Split(100, 0, 10),
            new Traffic(6, 1, 0, 4, 0.05),
            new Network(0, 1));
    assertEquals(
        seconds,
        ScalingModel.fit(3, measured, new Network(latency, 1), parts).predict(parts).total(),
        1e-9);
  }

  @Test
  void smoothFlowNeedsLittleMoreThanOneReductionForAStep() {
    Case input = Case.load("moving-vortex", List.of("scheme.degree=3", "time.end=10"));
    Traffic traffic =
        Ranks.threads(2, new Workload(input, Simulation.open(input), 40, 1e-9, false)::measure)
            .getFirst()
            .traffic();
    assertEquals(1.5, traffic.reductions(), 0.1);
    assertTrue(traffic.overlapped() > 0.95 * traffic.exchanges());
  }

  /**
   * With no latency, no computing and a byte a second, the predicted exchange is the mean bytes.
   */
  @ParameterizedTest
  @CsvSource({"1, 0", "3, 1"})
  void predictsTheBytesThatManyRanksReallySend(int degree, int refine) {
    Case input =
        Case.load(
            "moving-vortex",
            List.of(
                "mesh.file=builtin:square-1.msh",
                "scheme.degree=" + degree,
                "mesh.refine=" + refine));
    Workload workload = new Workload(input, Simulation.open(input), 1, 1e-9, false);
    Mesh mesh = workload.simulation().mesh();
    Measurement two = Ranks.threads(2, workload::measure).getFirst();
    double sent = Ranks.threads(12, workload::measure).getFirst().traffic().bytes();
    ScalingModel model =
        ScalingModel.fit(
            degree,
            new Measurement(
                1,
                "",
                "threads",
                2,
                1,
                two.seconds(),
                new Traffic(1, 0, two.traffic().bytes(), 0, 0),
                new Network(0, 1)),
            new Network(0, 1),
            mesh.partSizes(2));
    assertEquals(sent, 12 * model.predict(mesh.partSizes(12)).exchange(), 0.1 * sent);
  }

  @Test
  void efficiencyIsRelativeToTheFirstRow() {
    ScalingTable.Row later = new ScalingTable.Row(16, false, new Split(2, 1, 1), 100);
    ScalingTable table =
        new ScalingTable(List.of(new ScalingTable.Row(4, true, new Split(8, 0, 0), 100), later));
    assertEquals(8, table.speedUp(later));
    assertEquals(0.5, table.efficiency(later));
  }

  @Test
  void theModelAlwaysHasAMeasuredExchange() {
    assertEquals(new RankCounts(List.of(1, 2), List.of(64)), RankCounts.split(List.of(64), 8));
    assertEquals(
        new RankCounts(List.of(4, 8), List.of(16)), RankCounts.split(List.of(16, 4, 8, 4), 8));
    assertEquals(new RankCounts(List.of(1), List.of()), RankCounts.split(List.of(1), 8));
    assertEquals(List.of(1, 2, 4), RankCounts.usual(7));
    assertThrows(Failure.class, () -> RankCounts.split(List.of(4097), 8));
  }
}
