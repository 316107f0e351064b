package kindred.internal.mesh;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.mesh.source.MeshLimits;
import kindred.internal.parallel.Communicator;

/** A whole mesh that every process holds. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MemoryStore(Description description, MeshPart load, int[] listedPositions) implements Store {
  /** With fewer elements in a part, its balance and its cut are poor. */
  private static final int ENOUGH_PER_PART = 100;

  /** The heap that refining a whole mesh and making its graph may take, for each element. */
  private static final int BYTES_TO_CUT = 300;

  @Override
  public MeshPart part(Communicator communicator, int refine) {
    int early = refinementsBeforeCutting(communicator.size(), refine);
    // One rank decides, because METIS may be on some hosts only.
    byte[] decision =
        communicator.together(
            () -> communicator.rank() == 0 ? decide(communicator.size(), early) : new byte[0]);
    byte[] owners = communicator.allGather(decision)[0];
    MeshPart mine = communicator.together(() -> take(owners, communicator.rank(), early));
    return Refinement.refine(Neighbours.introduce(mine, communicator), refine - early);
  }

  @Override
  public List<PartSize> partSizes(int parts, int refine) {
    int early = refinementsBeforeCutting(parts, refine);
    MeshLimits.require("modelling " + parts + " ranks takes", (double) elements(early), "elements");
    MeshPart whole = Refinement.refine(load, early);
    return PartSize.measure(
        whole, Partitioner.forRun(whole, parts).owners(), parts, refine - early);
  }

  private long elements(int levels) {
    return Refinement.refine(load.whole(), levels).elements();
  }

  private int refinementsBeforeCutting(int parts, int refine) {
    int levels = 0;
    while (levels < refine && elements(levels) < (long) ENOUGH_PER_PART * parts) {
      levels++;
    }
    return levels;
  }

  /** The mesh's fingerprint, and then the owner and the end of each run of refined elements. */
  byte[] decide(int parts, int levels) {
    // The curve is cut without making the refined mesh, and gives the same results as METIS's
    // parts.
    boolean fits =
        levels == 0 || elements(levels) * BYTES_TO_CUT < Runtime.getRuntime().maxMemory();
    LongList runs =
        fits
            ? runs(Partitioner.forRun(Refinement.refine(load, levels), parts).owners())
            : equalRuns(elements(levels), parts);
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES + Integer.BYTES * runs.size());
    bytes.putLong(fingerprint()).asIntBuffer().put(runs.toIntArray());
    return bytes.array();
  }

  private static LongList runs(int[] owners) {
    LongList runs = new LongList();
    for (int end = 1; end <= owners.length; end++) {
      if (end == owners.length || owners[end] != owners[end - 1]) {
        runs.add(owners[end - 1]);
        runs.add(end);
      }
    }
    return runs;
  }

  private static LongList equalRuns(long elements, int parts) {
    LongList runs = new LongList();
    for (int part = 0; part < parts; part++) {
      runs.add(part);
      runs.add(Partitioner.sliceStart(elements, part + 1, parts));
    }
    return runs;
  }

  /** Makes the refined elements that a decision gives to one rank. */
  MeshPart take(byte[] decision, int rank, int levels) {
    ByteBuffer runs = ByteBuffer.wrap(decision);
    if (runs.getLong() != fingerprint()) {
      throw Failure.input(
          "ranks 0 and " + rank + " read different meshes; give all hosts the same file");
    }
    LongList mine = new LongList();
    for (int start = 0; runs.hasRemaining(); ) {
      int owner = runs.getInt();
      int end = runs.getInt();
      for (int element = start; owner == rank && element < end; element++) {
        mine.add(element);
      }
      start = end;
    }
    return Refinement.descendants(load, levels, mine.toArray());
  }

  private long fingerprint() {
    return HexFormat.fromHexDigitsToLong(load.whole().fingerprint());
  }
}
