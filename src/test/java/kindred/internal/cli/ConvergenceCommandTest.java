package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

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
  void needsAnExactSolution() {
    Results.in(directory).attempt("convergence", "blast").failed(2, "[exact]");
  }
}
