package kindred.internal.hdf5;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class Hdf5Test {
  private static final int ROWS = 30_000;
  private static final String LONG_TEXT = "ρ = 1; ".repeat(20_000);

  @TempDir Path directory;

  private static Path write(Communicator ranks, Path file) {
    Layout layout =
        new Layout("sample", 2)
            .dataset("/a/b/reals", Type.FLOAT64, ROWS, 2)
            .dataset("/a/bytes", Type.UINT8, 3)
            .dataset("/ints", Type.INT32, 2)
            .dataset("/none", Type.INT64, 0, 3)
            .text("/text", LONG_TEXT)
            .text("/blank", "")
            .attribute("/bare", "names", List.of("wall", "entrée", ""))
            .attribute("/bare", "nobody", List.of())
            .attribute("/a", "time", 0.1)
            .attribute("/a", "box", new double[] {-1, 2})
            .attribute("/ints", "counts", new long[] {1L << 40});
    Hdf5Writer.write(
        ranks,
        file,
        layout,
        writer -> {
          for (int row = 0; row < ROWS; row++) {
            if (row / 20_000 + row % 9000 / 8990 == ranks.rank() || ranks.size() == 1) {
              writer.rows("/a/b/reals").at(row).put(row).put(-0.5 * row);
            }
          }
          if (ranks.rank() == ranks.size() - 1) {
            writer.rows("/a/bytes").put(new int[] {1, 2, 200});
            writer.rows("/ints").put(new long[] {-7, 8});
          }
        });
    return file;
  }

  private Path sample() {
    Path file = directory.resolve("new/sample.h5");
    return Ranks.threads(4, ranks -> write(ranks, file)).getFirst();
  }

  private static void assertRefused(String complaint, Executable action) {
    Failure failure = assertThrows(Failure.class, action);
    assertEquals(Failure.Kind.INPUT, failure.kind());
    assertTrue(failure.getMessage().contains(complaint), failure.getMessage());
  }

  @Test
  void readsBackWhatTheRanksWrote() {
    try (Hdf5Reader file = Hdf5Reader.openSealed(sample())) {
      assertEquals(2, file.requireFormat("sample", 3));
      double[] reals = file.dataset("/a/b/reals", ROWS, 2).doubles(5, ROWS - 5);
      for (int row = 5; row < ROWS; row++) {
        assertEquals(-0.5 * row, reals[2 * (row - 5) + 1]);
      }
      assertArrayEquals(new byte[] {2, (byte) 200}, file.dataset("/a/bytes").bytes(1, 2));
      assertArrayEquals(new int[] {-7, 8}, file.dataset("/ints").ints(0, 2));
      assertArrayEquals(new long[0], file.dataset("/none").longs(0, 0));
      assertEquals(LONG_TEXT, file.text("/text"));
      assertEquals("", file.text("/blank"));
      assertEquals(List.of("wall", "entrée", ""), file.strings("/bare", "names"));
      assertEquals(List.of(), file.strings("/bare", "nobody"));
      assertEquals(0.1, file.real("/a", "time"));
      assertArrayEquals(new double[] {-1, 2}, file.reals("/a", "box"));

      assertEquals(List.of("b", "bytes"), file.children("/a"));
      assertRefused("newer Kindred", () -> file.requireFormat("sample", 1));
      assertRefused("is a sample, not a mesh", () -> file.requireFormat("mesh", 2));
      assertRefused("/absent is missing", () -> file.dataset("/absent"));
      assertRefused("has 2 rows", () -> file.dataset("/ints").ints(1, 2));
    }
  }

  @Test
  void theBytesDoNotDependOnTheRanks() throws Exception {
    assertEquals(-1, Files.mismatch(sample(), write(Ranks.single(), directory.resolve("1.h5"))));
  }

  @Test
  void h5pyAndH5dumpReadIt() throws Exception {
    String script =
        """
        import sys, h5py
        f = h5py.File(sys.argv[1])
        print(f["a/b/reals"][:].sum(axis=0).tolist(), f["a/bytes"][:].tolist(), f["none"].shape,
              len(f["text"][()].decode()), len(f["bare"].attrs["names"][1].decode()))
        """;
    Path file = sample();
    assertEquals(
        "[449985000.0, -224992500.0] [1, 2, 200] (0, 3) 140000 6",
        Readers.python("-c", script, file));
    assertTrue(Readers.run("h5dump", file).contains("29999, -14999.5"));
  }

  @Test
  void aFullDiskFailsEveryRankAndKeepsTheOlderFile() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    Path file = Files.writeString(directory.resolve("kept.h5"), "older");
    Files.createSymbolicLink(Disk.unfinished(file), Path.of("/dev/full"));
    for (Failure failure :
        Ranks.threads(3, ranks -> assertThrows(Failure.class, () -> write(ranks, file)))) {
      assertEquals(Failure.Kind.IO, failure.kind());
      assertTrue(failure.getMessage().startsWith("cannot write " + file), failure.getMessage());
    }
    assertEquals("older", Files.readString(file));
    assertFalse(Files.exists(Disk.unfinished(file)));
  }

  @Test
  void storesAnAttributeThatDependsOnTheRowsOfALargeFile() {
    Path file = directory.resolve("large.h5");
    int share = 600_000;
    Ranks.threads(
        3,
        ranks -> {
          Layout layout = new Layout("trial", 1).dataset("/x", Type.INT64, 3L * share);
          layout.attribute("/x", "total", 0L);
          long[] mine = new Random(ranks.rank()).longs(share).toArray();
          long[] total = {LongStream.of(mine).sum()};
          Hdf5Writer.write(
              ranks,
              file,
              layout,
              writer -> writer.rows("/x").at((long) ranks.rank() * share).put(mine),
              () -> {
                ranks.sum(total);
                layout.attribute("/x", "total", total[0]);
              });
          return null;
        });
    long[] all =
        IntStream.range(0, 3).boxed().flatMapToLong(r -> new Random(r).longs(share)).toArray();
    try (Hdf5Reader reader = Hdf5Reader.openSealed(file)) {
      assertArrayEquals(all, reader.dataset("/x").longs(0, all.length));
      assertEquals(LongStream.of(all).sum(), reader.integer("/x", "total"));
    }
  }

  @Test
  void aQuickDeletionTakesTheNameAtOnceAndLeavesNothingOpen() throws Exception {
    Path descriptors = Path.of("/proc/self/fd");
    assumeTrue(Files.isDirectory(descriptors), "needs /proc");
    Path file = Files.writeString(directory.resolve("old.h5"), "old");
    Path kept = Files.writeString(directory.resolve("kept.h5"), "kept");
    Path link = Files.createSymbolicLink(directory.resolve("link.h5"), kept);
    for (Path doomed : List.of(file, link, directory.resolve("absent.h5"))) {
      CompletableFuture<?> freeing = Disk.deleteQuickly(doomed);
      assertFalse(Files.exists(doomed));
      freeing.join();
    }
    assertEquals("kept", Files.readString(kept));
    for (File descriptor : descriptors.toFile().listFiles()) {
      try {
        assertFalse(Files.readSymbolicLink(descriptor.toPath()).startsWith(directory.toRealPath()));
      } catch (NoSuchFileException _) {
        // It was closed meanwhile, as that of the listing is.
      }
    }
  }

  @Test
  void namesFilesThatItCannotRead() throws Exception {
    Path bad = directory.resolve("bad.h5");
    assertRefused("no such file", () -> Hdf5Reader.open(bad));
    Files.writeString(bad, "x,y\n");
    assertRefused("not an HDF5 file", () -> Hdf5Reader.open(bad));
    byte[] whole = Files.readAllBytes(sample());
    Files.write(bad, Arrays.copyOf(whole, whole.length / 2));
    assertRefused("truncated to", () -> Hdf5Reader.openSealed(bad));
    try (Hdf5Reader file = Hdf5Reader.open(bad)) {
      assertRefused("truncated before the end of /a/b/reals", () -> file.dataset("/a/b/reals"));
    }
  }

  @Test
  void refusesAnAttributeThatHdf5CannotHold() {
    Layout layout = new Layout("sample", 1).attribute("/", "essay", LONG_TEXT);
    assertRefused(
        "too long",
        () -> Hdf5Writer.write(Ranks.single(), directory.resolve("x.h5"), layout, _ -> {}));
  }
}
