package kindred.internal.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import kindred.internal.hdf5.Readers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyScriptTest {
  private static final String REFERENCES =
      """
      import sys, numpy as np
      sys.path.insert(0, "scripts")
      from verification import references as r
      x = r.centres(0, 1, 1000)
      print(*np.interp([0.57, 0.72], x, r.finite_volumes(x, np.where(x < 0.5, *r.SOD), 0.16)), sep="\\n")
      print(*np.interp([0.5], *r.kinetic_sod(0.16, 1e9, 2.5, 100)))
      print(*r.relaxed_pulse(np.array([0.62]), 0.12, 1e-12, 1.5))
      print(*r.relaxed_pulse(np.array([0.58]), 0.12, 1e9, 1.5))
      """;

  @Test
  void itsReferencesAgreeWithKnownValues() throws Exception {
    double[] found =
        Readers.python("-c", REFERENCES).lines().mapToDouble(Double::parseDouble).toArray();
    // Sod's two plateaus; his tube without collisions; the pulse relaxed, and without collisions.
    double free = 5 / 6.0 + Math.exp(-80 * 0.36 * 0.36) / 6;
    assertArrayEquals(new double[] {0.42632, 0.26557, 0.5625, Math.exp(-0.8), free}, found, 1e-4);
  }

  @Test
  @Tag("slow")
  void sodConvergesToTheKineticSolution(@TempDir Path directory) throws Exception {
    Readers.python("scripts/verify", "kinetic", "--output", directory);
    assertTrue(Files.exists(directory.resolve("kinetic.png")));
  }
}
