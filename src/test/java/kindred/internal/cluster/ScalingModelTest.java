package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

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
            new PartSize(100, List.of(new Shared(1, 4, 3))),
            new PartSize(130, List.of(new Shared(0, 4, 3), new Shared(2, 4, 3))),
            new PartSize(100, List.of(new Shared(1, 4, 3))));
    Network network = new Network(0.5, 20);
    Measurement measured =
        new Measurement(1, "", "mpi", 3, 1, new Split(220, 0, 0), new Traffic(6, 1, 1600), network);
    Split seconds = ScalingModel.fit(3, measured, network, parts).predict(parts);
    // An element takes 2 s. An interface takes 6 x 0.5 + 400/20 = 23 s, a reduction 2 x 0.5 s.
    assertEquals(220, seconds.compute(), 1e-9);
    assertEquals((24 + 47 + 24) / 3.0, seconds.exchange(), 1e-9);
    assertEquals(260 + 47, seconds.total(), 1e-9);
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
    ScalingModel model = ScalingModel.fit(degree, two, new Network(0, 1), mesh.partSizes(2));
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
