package kindred.internal.mesh;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.parallel.Communicator;

/** A whole mesh that every process holds. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MemoryStore(Description description, MeshPart load, int[] listedPositions) implements Store {
  /** With fewer elements in a part, its balance and its cut are poor. */
  private static final int ENOUGH_PER_PART = 100;

  @Override
  public MeshPart part(Communicator communicator, int refine) {
    int early = refinementsBeforeCutting(communicator.size(), refine);
    MeshPart whole = Refinement.refine(load, early);
    // One rank decides, because METIS may be on some hosts only.
    byte[] decision =
        communicator.together(
            () -> communicator.rank() == 0 ? decide(whole, communicator.size()) : new byte[0]);
    ByteBuffer owners = ByteBuffer.wrap(communicator.allGather(decision)[0]);
    MeshPart mine = communicator.together(() -> take(whole, owners, communicator.rank()));
    return Refinement.refine(Neighbours.introduce(mine, communicator), refine - early);
  }

  @Override
  public List<PartSize> partSizes(int parts, int refine) {
    int early = refinementsBeforeCutting(parts, refine);
    MeshPart whole = Refinement.refine(load, early);
    return PartSize.measure(whole, Partitioner.best(whole, parts).owners(), parts, refine - early);
  }

  private int refinementsBeforeCutting(int parts, int refine) {
    int levels = 0;
    while (levels < refine
        && Refinement.refine(load.whole(), levels).elements() < (long) ENOUGH_PER_PART * parts) {
      levels++;
    }
    return levels;
  }

  /** The mesh's fingerprint, and then the owner and the end of each run of elements. */
  private static byte[] decide(MeshPart whole, int parts) {
    int[] owners = Partitioner.best(whole, parts).owners();
    LongList runs = new LongList();
    for (int end = 1; end <= owners.length; end++) {
      if (end == owners.length || owners[end] != owners[end - 1]) {
        runs.add(owners[end - 1]);
        runs.add(end);
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES + Integer.BYTES * runs.size());
    bytes.putLong(fingerprint(whole)).asIntBuffer().put(runs.toIntArray());
    return bytes.array();
  }

  private static MeshPart take(MeshPart whole, ByteBuffer decision, int rank) {
    if (decision.getLong() != fingerprint(whole)) {
      throw Failure.input(
          "ranks 0 and " + rank + " read different meshes; give all hosts the same file");
    }
    LongList mine = new LongList();
    for (int start = 0; decision.hasRemaining(); ) {
      int owner = decision.getInt();
      int end = decision.getInt();
      for (int element = start; owner == rank && element < end; element++) {
        mine.add(element);
      }
      start = end;
    }
    return ElementRows.select(whole, mine.toIntArray()).toPart();
  }

  private static long fingerprint(MeshPart mesh) {
    return HexFormat.fromHexDigitsToLong(mesh.whole().fingerprint());
  }
}
