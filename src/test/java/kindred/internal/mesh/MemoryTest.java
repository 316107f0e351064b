package kindred.internal.mesh;

import static kindred.internal.mesh.Meshes.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import kindred.internal.mesh.source.Diagonals;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryTest {
  private static final String GMSH_2 = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n";
  private static final String GMSH_4 = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n";

  @TempDir Path directory;

  private static long allocated() {
    return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
  }

  @Test
  void whatCannotFitASmallHeapIsRefusedBeforeItIsMade() {
    Command.run(
            directory,
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx256m",
            "-cp",
            System.getProperty("java.class.path"),
            SmallHeap.class.getName())
        .expect(0);
  }

  static final class SmallHeap {
    public static void main(String[] arguments) throws IOException {
      header("a.msh", GMSH_2 + "$Nodes\n9000000\n", "line 5: the file declares 9000000 nodes");
      header("b.msh", GMSH_2 + "$Elements\n2000000\n", "line 5: the file declares 2000000 elem");
      header("c.msh", GMSH_4 + "$Nodes\n1 9000000 1 9000000\n", "line 5");
      header("d.msh", GMSH_4 + "$Elements\n1 2000000 1 2000000\n", "line 5");
      header("e.su2", "NDIME= 2\nNELEM= 2000000\n", "line 2");
      header("f.su2", "NDIME= 2\nNPOIN= 9000000\n", "line 2");
      header("g.node", "9000000 2 0 0\n", "line 1");
      Files.writeString(Path.of("h.node"), "1 2 0 0\n1 0 0\n");
      header("h.ele", "2000000 3 0\n", "h.ele, line 1");
      refused(() -> Meshes.rectangle(1000, 1000, 0), "mesh.cells");
      refused(() -> Meshes.interval(2_000_000, 0), "mesh.cells");
      refused(() -> Meshes.rectangle(1, 1, 10).undivided(), "mesh.refine = 10");
      refused(() -> Ranks.threads(2, Meshes.rectangle(1, 1, 10)::part), "mesh.refine = 10");
      refused(() -> Meshes.rectangle(100, 100, 3).partSizes(4096), "modelling 4096 ranks");
      shareOutAmongThousands();
    }

    /** The refined mesh has 1.28 million elements, which this heap cannot cut with METIS. */
    private static void shareOutAmongThousands() {
      MeshSpec.Source square = new MeshSpec.Rectangle(0, 1, 0, 1, 100, 100, Diagonals.RIGHT);
      MemoryStore store = (MemoryStore) Mesh.store(new MeshSpec(square, 3, List.of()));
      long before = allocated();
      byte[] decision = store.decide(4096, 3);
      assertEquals(313, store.take(decision, 0, 3).elementCount());
      assertEquals(1_279_999, store.take(decision, 4095, 3).elementIds()[311]);
      assertTrue(allocated() - before < 4 << 20, allocated() - before + " bytes");
    }

    /** The file is long enough to hold what it declares. */
    private static void header(String name, String text, String message) throws IOException {
      Path file = Files.writeString(Path.of(name), text);
      try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
        sparse.setLength(10_000_000);
      }
      refused(() -> Meshes.read(file), message);
    }

    private static void refused(Runnable work, String message) {
      long before = allocated();
      assertRefused(work::run, message, "MB of memory", "-Xmx");
      assertTrue(allocated() - before < 8 << 20, message);
    }
  }

  @Test
  void onlyTheRankThatCutsRefinesTheWholeMesh() {
    Mesh mesh = Meshes.rectangle(1, 1, 7);
    List<Long> bytes =
        Ranks.threads(
            100,
            communicator -> {
              long before = allocated();
              mesh.part(communicator);
              return allocated() - before;
            });
    long before = allocated();
    mesh.undivided();
    long whole = allocated() - before;
    assertTrue(bytes.stream().sorted().toList().get(50) < whole / 4, bytes + " and " + whole);
  }

  @Test
  void aRanksMemoryFollowsItsPartAndNotTheWholeFile() {
    bytesOfLargestRank(2);
    long few = bytesOfLargestRank(4);
    long many = bytesOfLargestRank(64);
    // One int for each element of the whole mesh would add a fifth.
    assertEquals(1, (double) many / few, 0.1);
  }

  /** Everything that a rank allocates to open and refine its part, of a fixed size. */
  private long bytesOfLargestRank(int ranks) {
    MeshSpec.Source strip = new MeshSpec.Rectangle(0, ranks, 0, 1, 32 * ranks, 32, Diagonals.RIGHT);
    Store store = Mesh.store(new MeshSpec(strip, 0, List.of("x")));
    Path file = directory.resolve(ranks + ".h5");
    int[] owners = Partitioner.alongCurve(store.load(), ranks).owners();
    PartitionedFormat.write(file, store.description(), store.load(), owners, ranks);
    return Collections.max(
        Ranks.threads(
            ranks,
            communicator -> {
              long before = allocated();
              assertEquals(4 * 2048, Meshes.open(file, 1).part(communicator).elementCount());
              return allocated() - before;
            }));
  }
}
