package kindred.internal.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import kindred.internal.failure.Failure;

/** Reads ranges of a dataset's rows into flat arrays. The dataset is known to fit in its file. */
public final class RowReader {
  private final FileChannel channel;
  private final Path file;
  private final String path;
  private final Layout.Extent extent;

  RowReader(FileChannel channel, Path file, String path, Layout.Extent extent) {
    this.channel = channel;
    this.file = file;
    this.path = path;
    this.extent = extent;
  }

  public long rows() {
    return extent.rows();
  }

  /** The values in a row: one, if the dataset has one axis. */
  public int columns() {
    return extent.columns();
  }

  public double[] doubles(long firstRow, int rows) {
    double[] values = new double[count(Type.FLOAT64, firstRow, rows)];
    read(firstRow, values.length, (block, at, n) -> block.asDoubleBuffer().get(values, at, n));
    return values;
  }

  public long[] longs(long firstRow, int rows) {
    long[] values = new long[count(Type.INT64, firstRow, rows)];
    read(firstRow, values.length, (block, at, n) -> block.asLongBuffer().get(values, at, n));
    return values;
  }

  public int[] ints(long firstRow, int rows) {
    int[] values = new int[count(Type.INT32, firstRow, rows)];
    read(firstRow, values.length, (block, at, n) -> block.asIntBuffer().get(values, at, n));
    return values;
  }

  public byte[] bytes(long firstRow, int rows) {
    byte[] values = new byte[count(Type.UINT8, firstRow, rows)];
    read(firstRow, values.length, (block, at, n) -> block.get(values, at, n));
    return values;
  }

  private int count(Type type, long firstRow, int rows) {
    if (type != extent.type()) {
      throw Failure.input(file + ": " + path + " holds " + extent.type() + ", not " + type);
    }
    long count = (long) rows * columns();
    if (firstRow < 0 || rows < 0 || firstRow > rows() - rows || count >= Integer.MAX_VALUE) {
      throw Failure.input(
          "%s is damaged: %s has %s rows, so %s cannot be read from row %s"
              .formatted(file, path, rows(), rows, firstRow));
    }
    return (int) count;
  }

  private void read(long firstRow, int count, Decoder decoder) {
    int size = extent.type().bytes;
    long position = extent.offset() + firstRow * extent.rowBytes();
    try {
      for (int done = 0; done < count; ) {
        int n = Math.min(count - done, Disk.BLOCK / size);
        decoder.decode(Disk.read(channel, position + (long) done * size, n * size), done, n);
        done += n;
      }
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
  }

  private interface Decoder {
    void decode(ByteBuffer block, int at, int count);
  }
}
