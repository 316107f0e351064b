package kindred.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.hdf5.Disk;

/** The file behind a {@link Series}. */
final class SeriesFile implements Closeable {
  private static final int LONGEST_NUMBER = 26;

  private final FileChannel channel;
  private final StringBuilder row = new StringBuilder();
  private final ByteBuffer bytes;

  /** What a row holds for the columns that are no longer measured. */
  private final String padding;

  private long length;
  private long lastStep;

  SeriesFile(Path path, List<String> columns) throws IOException {
    if (!Files.exists(path)) {
      Disk.replace(path, (Csv.header(columns) + "\n").getBytes(UTF_8));
    }
    SeriesTable table = new SeriesTable(path, Long.MAX_VALUE);
    padding = ("," + SeriesTable.MISSING).repeat(table.width() - columns.size());
    bytes = ByteBuffer.allocateDirect(table.width() * LONGEST_NUMBER);
    lastStep = table.lastStep();
    length = Files.size(path);
    channel = FileChannel.open(path, WRITE);
  }

  void append(long step, double time, double[] values) throws IOException {
    if (step <= lastStep) {
      return;
    }
    row.setLength(0);
    row.append(step).append(',').append(time);
    for (double value : values) {
      row.append(',').append(value);
    }
    row.append(padding).append('\n');
    bytes.clear();
    for (int i = 0; i < row.length(); i++) {
      bytes.put((byte) row.charAt(i));
    }
    Disk.write(channel, length, bytes.flip());
    length += row.length();
    lastStep = step;
  }

  void sync() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
