package kindred.internal.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The file's length, the header's length and the header's CRC-32C, kept in the 16 unused bytes
 * after the superblock. HDF5 has checksums too, but a parser must trust lengths to reach them.
 */
final class Seal {
  private static final int FILE_BYTES = 48;
  private static final int HEADER_BYTES = 56;
  private static final int CHECKSUM = 60;
  private static final int END = 64;

  private Seal() {}

  static void apply(ByteBuffer header, long fileBytes) {
    header.order(ByteOrder.LITTLE_ENDIAN);
    header.putLong(FILE_BYTES, fileBytes).putInt(HEADER_BYTES, header.limit());
    CRC32C checksum = new CRC32C();
    checksum.update(header.slice(0, CHECKSUM));
    checksum.update(header.slice(END, header.limit() - END));
    header.putInt(CHECKSUM, (int) checksum.getValue());
  }

  /** Says what is wrong with the file's length or header, if anything is. */
  static Optional<String> damage(FileChannel file) throws IOException {
    long size = file.size();
    if (size < END) {
      return Optional.of("it is truncated to " + size + " bytes");
    }
    ByteBuffer start = Disk.read(file, 0, END);
    long expected = start.getLong(FILE_BYTES);
    long headerBytes = Math.min(start.getInt(HEADER_BYTES), size);
    CRC32C checksum = new CRC32C();
    checksum.update(start.slice(0, CHECKSUM));
    for (long at = END; at < headerBytes; at += Disk.BLOCK) {
      checksum.update(Disk.read(file, at, (int) Math.min(Disk.BLOCK, headerBytes - at)));
    }
    if ((int) checksum.getValue() != start.getInt(CHECKSUM)) {
      return Optional.of("its header is truncated or corrupt");
    }
    return size < expected
        ? Optional.of("it is truncated to " + size + " of " + expected + " bytes")
        : Optional.empty();
  }
}
