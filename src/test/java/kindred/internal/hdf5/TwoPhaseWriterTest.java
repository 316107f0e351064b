package kindred.internal.hdf5;

import static kindred.internal.hdf5.TwoPhaseWriter.BLOCK;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Launcher;
import kindred.internal.parallel.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwoPhaseWriterTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void scatteredPiecesArriveAsAlignedBlocksThatAreWrittenOnce(int seed) {
    Random random = new Random(seed);
    int start = random.nextInt(2 * BLOCK);
    byte[] source = new byte[start + random.nextInt(30 * BLOCK)];
    random.nextBytes(source);
    byte[] expected = new byte[source.length];
    byte[] file = new byte[source.length];
    Set<Long> written = ConcurrentHashMap.newKeySet();
    TwoPhaseWriter.Sink sink =
        (position, bytes) -> {
          long end = position + bytes.remaining();
          assertTrue(position == start || position % BLOCK == 0);
          assertTrue(end == file.length || end % BLOCK == 0);
          assertTrue(written.add(position));
          bytes.get(file, (int) position, bytes.remaining());
        };
    Ranks.threads(
        seed,
        ranks -> {
          TwoPhaseWriter writer = new TwoPhaseWriter(ranks, start, source.length, sink);
          Random same = new Random(seed);
          for (int at = start, length; at < source.length; at += length) {
            length = Math.min(source.length - at, 1 + same.nextInt(1 << same.nextInt(22)));
            // Rank 0 gets the most, so the others finish rounds before it. Some pieces are gaps.
            int owner = Math.max(0, same.nextInt(2 * seed + 1) - seed);
            if (owner == ranks.rank()) {
              writer.put(at, ByteBuffer.wrap(source, at, length));
              System.arraycopy(source, at, expected, at, length);
            }
          }
          writer.finish();
          return null;
        });
    assertArrayEquals(expected, file);
  }

  @Test
  void aRankThatFailsAmidItsRowsFailsAllAndLeavesNoFile() {
    Path file = directory.resolve("x.h5");
    Layout layout = new Layout("trial", 1).dataset("/x", Type.INT64, 4_000_000);
    Ranks.threads(
        3,
        ranks -> {
          Failure failure =
              assertThrows(
                  Failure.class,
                  () ->
                      Hdf5Writer.write(
                          ranks,
                          file,
                          layout,
                          writer -> {
                            if (ranks.rank() == 1) {
                              throw Failure.input("no rows");
                            }
                            interleave(ranks, writer, 4_000_000);
                          }));
          assertEquals("no rows", failure.getMessage());
          return null;
        });
    assertEquals(0, directory.toFile().list().length);
  }

  /** Gives each row its number, in runs of a thousand that go round the ranks. */
  private static void interleave(Communicator ranks, Hdf5Writer writer, long rows) {
    RowWriter x = writer.rows("/x");
    for (long first = 1000L * ranks.rank(); first < rows; first += 1000L * ranks.size()) {
      x.at(first);
      for (long row = first; row < first + 1000; row++) {
        x.put(row);
      }
    }
  }

  /** Writes 240 MB. */
  static final class LargeField {
    static final int ROWS = 30_000_000;

    public static void main(String[] arguments) {
      Communicator ranks = Ranks.launched().orElseThrow();
      Layout layout = new Layout("trial", 1).dataset("/x", Type.INT64, ROWS);
      Hdf5Writer.write(ranks, Path.of("x.h5"), layout, writer -> interleave(ranks, writer, ROWS));
      Ranks.exit(0, "");
    }
  }

  @Test
  void processesWriteAFieldThatIsLargerThanTheirHeapsTogether() {
    Command.run(
            directory,
            Launcher.OPEN_MPI.any(directory, 2),
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + Command.PROJECT.resolve("scripts/jvm.options"),
            List.of("-Xmx64m", "-cp", System.getProperty("java.class.path")),
            LargeField.class.getName())
        .expect(0);
    try (Hdf5Reader reader = Hdf5Reader.openSealed(directory.resolve("x.h5"))) {
      for (int first = 0; first < LargeField.ROWS; first += 1_000_000) {
        long[] expected = LongStream.range(first, first + 1_000_000).toArray();
        assertArrayEquals(expected, reader.dataset("/x").longs(first, expected.length));
      }
    }
  }

  @Test
  void sixtyFourRanksWriteASnapshotInAFewLargeWrites() throws IOException {
    Command.require("strace");
    List<Object> run = List.of(Command.KINDRED, "run", "dmr", "--set=time.end=1e-6");
    List<String> strace =
        List.of("strace", "-fy", "--seccomp-bpf", "-s0", "-epwrite64", "-owrites");
    Command.run(directory, strace, run, "--ranks=64", "--output=many").expect(0);
    Command.run(directory, run, "--ranks=1", "--output=one").expect(0);
    long[] sizes =
        Pattern.compile("solution-0000.h5.tmp>, \"\"\\.*, (\\d+)")
            .matcher(Files.readString(directory.resolve("writes")))
            .results()
            .mapToLong(write -> Long.parseLong(write.group(1)))
            .sorted()
            .toArray();
    Path snapshot = directory.resolve("many/solution-0000.h5");
    assertTrue(LongStream.of(sizes).sum() >= Files.size(snapshot));
    assertEquals(BLOCK, sizes[sizes.length / 2]);
    assertEquals(-1, Files.mismatch(snapshot, directory.resolve("one/solution-0000.h5")));
  }
}
