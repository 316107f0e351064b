package kindred.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;

/** The file behind a {@link Series}. */
final class SeriesFile implements Closeable {
  private static final int LONGEST_NUMBER = 26;

  /** The part of a file that a restart keeps. */
  private record Kept(long bytes, long lastStep) {
    static final Kept NOTHING = new Kept(0, -1);
  }

  private final FileChannel channel;
  private final StringBuilder row = new StringBuilder();
  private final ByteBuffer bytes;
  private long length;
  private long lastStep;

  private SeriesFile(FileChannel channel, int columns, Kept kept) {
    this.channel = channel;
    this.bytes = ByteBuffer.allocateDirect(columns * LONGEST_NUMBER);
    this.length = kept.bytes;
    this.lastStep = kept.lastStep;
  }

  static SeriesFile open(Path path, List<String> columns, long resumedStep) throws IOException {
    String header = Csv.header(columns);
    Kept kept =
        resumedStep >= 0 && Files.exists(path) ? scan(path, header, resumedStep) : Kept.NOTHING;
    if (kept.bytes == 0) {
      byte[] start = (header + "\n").getBytes(UTF_8);
      Disk.replace(path, start);
      kept = new Kept(start.length, -1);
    }
    return new SeriesFile(FileChannel.open(path, WRITE).truncate(kept.bytes), columns.size(), kept);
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
    row.append('\n');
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

  /** Finds the end of the last whole row up to the given step. */
  private static Kept scan(Path path, String header, long resumedStep) throws IOException {
    Kept kept = Kept.NOTHING;
    long position = 0;
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      while (readLine(in, line)) {
        position += line.size() + 1;
        String text = line.toString(UTF_8).replace("\uFEFF", "").strip();
        if (kept.bytes == 0) {
          requireHeader(path, text, header);
          kept = new Kept(position, -1);
        }
        long step = stepOf(text);
        if (step >= 0 && step <= resumedStep) {
          kept = new Kept(position, step);
        }
      }
    }
    return kept;
  }

  /** Returns false at the end of the file, even in the middle of a line. */
  private static boolean readLine(InputStream in, ByteArrayOutputStream line) throws IOException {
    line.reset();
    int next = in.read();
    for (; next >= 0 && next != '\n'; next = in.read()) {
      line.write(next);
    }
    return next >= 0;
  }

  private static void requireHeader(Path path, String found, String header) {
    if (!found.equals(header)) {
      throw Failure.input(
          "cannot continue %s: its columns are not this run's, which are %s. Move the file away."
              .formatted(path, header));
    }
  }

  private static long stepOf(String row) {
    try {
      return Long.parseLong(row, 0, Math.max(row.indexOf(','), 0), 10);
    } catch (NumberFormatException _) {
      return -1;
    }
  }
}
