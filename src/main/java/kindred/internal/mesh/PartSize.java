package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kindred.internal.mesh.flat.Buckets;

/**
 * How much one part holds and shares.
 *
 * @param neighbours in order of rank
 * @param inOrder whether all parts are consecutive pieces of the global order
 */
public record PartSize(long elements, List<Shared> neighbours, boolean inOrder) {
  /** The vertices and faces that another part holds too. */
  public record Shared(int rank, long vertices, long faces) {}

  private static final int VERTICES = 0;
  private static final int FACES = 1;

  /** Measures the parts of a whole mesh as they will be after some refinements. */
  static List<PartSize> measure(MeshPart whole, int[] owners, int parts, int refine) {
    int dimension = whole.dimension();
    List<SortedMap<Integer, long[]>> counts = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      counts.add(new TreeMap<>());
    }
    count(whole.elementVertices(), whole.vertexIds().length, owners, counts, VERTICES);
    count(whole.elementFaces(), whole.faceIds().length, owners, counts, FACES);
    Buckets members = new Buckets(owners, parts);
    boolean inOrder = IntStream.range(1, owners.length).allMatch(e -> owners[e - 1] <= owners[e]);
    List<PartSize> sizes = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      List<Shared> neighbours = new ArrayList<>();
      counts
          .get(part)
          .forEach(
              (rank, coarse) -> {
                long faces = coarse[FACES] << (refine * (dimension - 1));
                neighbours.add(new Shared(rank, coarse[VERTICES] + faces - coarse[FACES], faces));
              });
      long elements = (long) members.start(part + 1) - members.start(part);
      sizes.add(new PartSize(elements << (refine * dimension), List.copyOf(neighbours), inOrder));
    }
    return sizes;
  }

  private static void count(
      int[] table, int idCount, int[] owners, List<SortedMap<Integer, long[]>> counts, int kind) {
    int columns = table.length / owners.length;
    Buckets uses = new Buckets(table, idCount);
    int[] holders = new int[counts.size()];
    int[] lastHeld = new int[counts.size()];
    Arrays.fill(lastHeld, -1);
    for (int id = 0; id < idCount; id++) {
      int holderCount = 0;
      for (int at = uses.start(id); at < uses.start(id + 1); at++) {
        int owner = owners[uses.item(at) / columns];
        if (lastHeld[owner] != id) {
          lastHeld[owner] = id;
          for (int i = 0; i < holderCount; i++) {
            counts.get(owner).computeIfAbsent(holders[i], _ -> new long[2])[kind]++;
            counts.get(holders[i]).computeIfAbsent(owner, _ -> new long[2])[kind]++;
          }
          holders[holderCount++] = owner;
        }
      }
    }
  }
}
