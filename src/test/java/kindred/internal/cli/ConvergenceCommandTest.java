package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvergenceCommandTest {
  @TempDir Path directory;

  @Test
  void tabulatesAndPlotsTheOrders() throws IOException {
    Results study = Results.in(directory);
    study.attempt("convergence", "transport", "--levels=2").succeeded();
    assertArrayEquals(
        new double[] {64, 128, 64, 128, 64, 128}, study.column("convergence.csv", "elements"));
    List<String[]> rows =
        study.read("convergence.csv").lines().map(row -> row.split(",", -1)).toList();
    int order = List.of(rows.getFirst()).indexOf("order_l2");
    for (int degree = 1; degree <= 3; degree++) {
      assertEquals(degree + 1, Double.parseDouble(rows.get(2 * degree)[order]), 0.2);
    }
    assertNotNull(ImageIO.read(study.directory().resolve("convergence.png").toFile()));
  }

  @Test
  void sweepsAConstantAndMeasuresAgainstTheFinestRun() {
    Results study = Results.in(directory);
    study
        .attempt(
            "convergence",
            "broadwell",
            "--levels=3",
            "--degrees=2,3",
            "--sweep=eps=1e-2,1e-10",
            "--ranks=2")
        .succeeded();
    List<String[]> rows =
        study.read("convergence.csv").lines().map(row -> row.split(",", -1)).toList();
    int order = List.of(rows.getFirst()).indexOf("order_l2");
    List<String[]> measured = rows.stream().skip(1).filter(row -> !row[order].isEmpty()).toList();
    // Three variables at two values. The finest run has no row, and the coarsest no order.
    assertEquals(3 * 2 * 3, measured.size());
    measured.forEach(
        row ->
            assertTrue(
                Double.parseDouble(row[order]) > Integer.parseInt(row[0]) + 0.7,
                String.join(",", row)));
    assertEquals("1e-10", rows.getLast()[rows.getLast().length - 1]);
    assertEquals(List.of(), study.files("finest"));
  }

  @Test
  void refusesWhatItCannotMeasureOrSweep() {
    Results.in(directory).attempt("convergence", "blast", "--levels=1").failed(2, "[exact]");
    Results.in(directory).attempt("convergence", "broadwell", "--sweep=epz=1").failed(2, "'eps'");
    Results.in(directory)
        .attempt("convergence", "broadwell", "--sweep=eps=1,,2")
        .failed(2, "numbers");
  }
}
