package kindred.internal.mesh;

import java.nio.file.Path;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.flat.Sorting;
import kindred.internal.mesh.source.MeshLimits;
import kindred.internal.parallel.Communicator;

/**
 * A pre-partitioned mesh on disk, of which each rank reads one range of rows: its part, or an equal
 * share where the file was made for another number of ranks.
 */
final class FileStore implements Store {
  private final Path file;
  private final PartitionedFormat.Header header;

  FileStore(Path file, List<String> periodicAxes, boolean curved) {
    this.file = file;
    header = PartitionedFormat.readHeader(file, curved);
    if (!description().periodicAxes().containsAll(periodicAxes)) {
      throw Failure.input(
          file
              + " was not partitioned as mesh.periodic asks; partition the original mesh again"
              + " with --periodic "
              + String.join(",", periodicAxes));
    }
  }

  @Override
  public Description description() {
    return header.description();
  }

  @Override
  public MeshPart load() {
    return readAll().toPart();
  }

  @Override
  public int[] listedPositions() {
    return Sorting.identity(Math.toIntExact(description().whole().elements()));
  }

  @Override
  public MeshPart part(Communicator communicator, int refine) {
    long first = start(communicator.rank(), communicator.size());
    long end = start(communicator.rank() + 1, communicator.size());
    ElementRows rows = communicator.together(() -> read(first, end));
    long[] checksum = {rows.checksum()};
    communicator.sum(checksum);
    verify(checksum[0]);
    return Refinement.refine(Neighbours.introduce(rows.toPart(), communicator), refine);
  }

  @Override
  public List<PartSize> partSizes(int parts, int refine) {
    ElementRows rows = readAll();
    int[] owners = new int[rows.ids().length];
    for (int part = 0; part < parts; part++) {
      for (long row = start(part, parts); row < start(part + 1, parts); row++) {
        owners[(int) rows.ids()[(int) row]] = part;
      }
    }
    return PartSize.measure(rows.toPart(), owners, parts, refine);
  }

  private long start(int rank, int ranks) {
    int parts = header.starts().length - 1;
    return parts % ranks == 0
        ? header.starts()[rank * (parts / ranks)]
        : Partitioner.sliceStart(description().whole().elements(), rank, ranks);
  }

  private ElementRows readAll() {
    ElementRows rows = read(0, description().whole().elements());
    verify(rows.checksum());
    return rows;
  }

  private ElementRows read(long first, long end) {
    MeshLimits.require(file + ": this rank's share is", (double) (end - first), "elements");
    return PartitionedFormat.readRows(file, description().whole(), first, (int) (end - first));
  }

  private void verify(long checksum) {
    if (checksum != header.rowsChecksum()) {
      throw PartitionedFormat.damaged(file);
    }
  }
}
