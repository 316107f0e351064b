package kindred.internal.time;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kindred.internal.failure.Failure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailedStepTest {
  private static List<String> stored(Solver solver) {
    List<String> all = new ArrayList<>(List.of(solver.storedNumbers().toString()));
    solver.storedFields().values().forEach(field -> all.add(Arrays.toString(field.values())));
    return all;
  }

  /** A checkpoint after a failure must be the one that a clean run has at that step. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0", "2, 1e-3"})
  void aStepThatFailsChangesNothingThatIsStored(int degree, double epsilon) {
    Trial drained = Trial.of("sod", "mesh.cells=20", "source.rho=-2", "time.step=0.002");
    Solver solver = drained.degree(degree).epsilon(epsilon).start().solver();
    List<List<String>> seen = new ArrayList<>();
    assertThrows(
        Failure.class,
        () -> {
          while (solver.steps() < 1000) {
            seen.add(stored(solver));
            solver.step(10);
          }
        });
    assertTrue(seen.size() > 3);
    assertTrue(seen.getLast().equals(stored(solver)));
  }
}
