package kindred.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import kindred.internal.equation.Euler;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Hdf5Writer;
import kindred.internal.hdf5.Layout;
import kindred.internal.mesh.MeshSpec;
import kindred.internal.parallel.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
  @TempDir Path directory;

  private Checkpoints of(Still s) {
    return new Checkpoints(directory, s.space, s.equation, Map.of("model", "diagonal"));
  }

  private Path path(long step) {
    return NumberedFiles.checkpoints(directory).path(step);
  }

  private List<Long> steps() {
    return List.copyOf(NumberedFiles.checkpoints(directory).list().keySet());
  }

  /** Returns the hash of the last state. */
  private String write(MeshSpec mesh, int ranks, long... steps) {
    Function<Still, String> work =
        s -> {
          Checkpoints checkpoints = of(s);
          for (long step : steps) {
            checkpoints.write(s.advanceTo(step), Map.of("mine", step + 0.5));
          }
          return Measures.stateHash(s.space, s);
        };
    return Still.on(mesh, 3, ranks, work).getFirst();
  }

  private void assertRefused(
      MeshSpec mesh, int degree, Function<Still, Checkpoints> of, String why) {
    Function<Still, Failure> attempt =
        s -> assertThrows(Failure.class, () -> of.apply(s).restoreNewest(s, _ -> {}));
    for (Failure failure : Still.on(mesh, degree, 2, attempt)) {
      assertEquals(Failure.Kind.INPUT, failure.kind());
      assertTrue(failure.getMessage().contains(why), failure.getMessage());
    }
  }

  @Test
  void restoresEveryNodeOnAnyNumberOfRanks() throws Exception {
    MeshSpec large = new MeshSpec(Still.TORUS.source(), 4, Still.TORUS.periodic());
    for (MeshSpec mesh : List.of(Still.INTERVAL, large)) {
      write(mesh, 1, 12);
      byte[] fromOneRank = Files.readAllBytes(path(12));
      write(mesh, 7, 12);
      assertEquals(-1, Arrays.mismatch(fromOneRank, Files.readAllBytes(path(12))));
      Function<Still, Boolean> restored =
          s -> {
            assertEquals(Map.of("mine", 12.5), of(s).restore(path(12), s).bookkeeping());
            assertEquals(12, s.steps());
            double[] expected = new Still(s.space).advanceTo(12).solution().values();
            return Arrays.equals(expected, s.solution().values());
          };
      assertFalse(Still.on(mesh, 3, 6, restored).contains(false));
    }
  }

  @Test
  void keepsTheLastTwo() throws Exception {
    Path mine = Files.writeString(directory.resolve("checkpoint-best.h5"), "a user's copy");
    write(Still.TORUS, 2, 5, 10, 20, 20);
    assertEquals(List.of(10L, 20L), steps());
    assertTrue(Files.exists(mine));
  }

  @Test
  void passesOverADamagedFile() throws Exception {
    write(Still.TORUS, 2, 10, 20);
    byte[] bytes = Files.readAllBytes(path(20));
    bytes[bytes.length - 100] ^= 1;
    Files.write(path(20), bytes);
    Function<Still, List<String>> resume =
        s -> {
          List<String> warnings = new ArrayList<>();
          assertEquals(
              Optional.of(new Checkpoints.Restored(path(10), Map.of("mine", 10.5))),
              of(s).restoreNewest(s, warnings::add));
          return warnings;
        };
    assertEquals(
        List.of(path(20) + " is damaged: /fields/u fails its checksum; passing it over"),
        Still.on(Still.TORUS, 3, 3, resume).getLast());
  }

  @Test
  void noticesAnyChangedByteAndAnyTruncation() throws Exception {
    write(Still.INTERVAL, 1, 1);
    byte[] good = Files.readAllBytes(path(1));
    Still s = Still.on(Still.INTERVAL, 3, 1, Function.identity()).getFirst();
    String untouched = Measures.stateHash(s.space, s);
    Checkpoints checkpoints = of(s);
    List<String> warnings = new ArrayList<>();
    for (int at = 0; at < good.length; at++) {
      byte[] flipped = good.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      for (byte[] bad : List.of(flipped, Arrays.copyOf(good, at))) {
        Files.delete(path(1));
        Files.write(path(1), bad);
        assertEquals(Optional.empty(), checkpoints.restoreNewest(s, warnings::add), "byte " + at);
        assertTrue(warnings.removeLast().startsWith(path(1) + " is damaged"));
      }
    }
    assertEquals(untouched, Measures.stateHash(s.space, s));
  }

  @Test
  void refusesAnotherRunAndSaysHowItDiffers() {
    write(Still.RECTANGLE, 1, 1);
    assertRefused(Still.TORUS, 3, this::of, "its mesh is '24 elements");
    assertRefused(Still.RECTANGLE, 2, this::of, "its degree is '3', not '2'");
    assertRefused(
        Still.RECTANGLE,
        3,
        s ->
            new Checkpoints(
                directory, s.space, new Euler(2, 3, 1).compile(), Map.of("model", "orthogonal")),
        "'euler, gamma = 1.4', not 'euler, gamma = 3.0'; its model is 'diagonal', not 'orthogonal'");
    Hdf5Writer.write(Ranks.single(), path(2), new Layout("kindred-checkpoint", 2), _ -> {});
    assertRefused(Still.RECTANGLE, 3, this::of, "use a newer Kindred");
  }

  @Test
  void aFullDiskKeepsTheEarlierCheckpoints() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    write(Still.TORUS, 2, 1, 2);
    Files.createSymbolicLink(Path.of(path(3) + ".tmp"), Path.of("/dev/full"));
    assertEquals(4, assertThrows(Failure.class, () -> write(Still.TORUS, 2, 3)).kind().exitCode());
    assertEquals(List.of(1L, 2L), steps());
  }
}
