package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import kindred.internal.hdf5.Readers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checkpoints that version 1 of the format left. Never write these files again. */
class StoredCheckpointsTest {
  private static final Path STORED = Path.of("src/test/resources/output");

  /** A twentieth of the wave, which a misplaced node or a wrong time would exceed. */
  private static final double TOLERANCE = 5e-4;

  /** Follows docs/formats.md, and prints whether each field has its checksum. */
  private static final String CHECK_WITH_H5PY =
      """
      import sys, h5py
      def mix(z):
          z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
          z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
          return z ^ z >> 31
      for name, field in h5py.File(sys.argv[1])["fields"].items():
          total = -int(field.attrs["checksum"])
          for r, row in enumerate(field[:].view("u8").tolist()):
              h = mix(r + 1)
              for w in row:
                  h = mix(h ^ w)
              total += h
          print(name, total % 2**64 == 0)
      """;

  @TempDir Path directory;

  private Results resume(String name, String epsilon, double end) {
    return Results.in(directory)
        .run(
            STORED.resolve("wave.toml"),
            "--restart=" + STORED.resolve("checkpoint-v1-" + name + ".h5"),
            "--ranks=2",
            "kinetic.epsilon=" + epsilon,
            "time.end=" + end);
  }

  private void assertContinues(String name, String epsilon, String storedHash) {
    Results opened = resume(name, epsilon, 0.25);
    assertEquals(storedHash, opened.hash());
    assertEquals(0, opened.number("errors/rho/l2"), TOLERANCE);
    Results continued = resume(name, epsilon, 0.3);
    assertTrue(continued.number("steps") > opened.number("steps"));
    assertEquals(0, continued.number("errors/rho/l2"), TOLERANCE);
    assertEquals(1, continued.number("totals/initial/0"), 1e-12);
    assertEquals(1, continued.number("totals/final/0"), 1e-12);
  }

  @Test
  void continuesFromTheRelaxedLimit() {
    assertContinues("relaxed", "0", "e4f45f30ebbd264c");
  }

  @Test
  void continuesFromTheKineticModel() {
    assertContinues("kinetic", "1e-9", "d10323b499d54390");
  }

  @Test
  void theChecksumsAreAsSpecified() throws Exception {
    String found =
        Readers.python("-c", CHECK_WITH_H5PY, STORED.resolve("checkpoint-v1-kinetic.h5"));
    assertTrue(found.contains("u True") && !found.contains("False"), found);
  }
}
