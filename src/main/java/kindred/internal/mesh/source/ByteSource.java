package kindred.internal.mesh.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import kindred.internal.failure.Failure;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** A file's bytes after any byte-order mark, with a count of its lines. */
final class ByteSource implements AutoCloseable {
  static final int END = -1;

  final Path path;
  final long size;
  private final InputStream stream;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private long bufferStart;
  private long line = 1;

  ByteSource(Path path) {
    this.path = path;
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw Failure.input(path + " is not a file; name the mesh file itself");
    }
    try {
      size = Files.size(path);
      stream = BOMInputStream.builder().setInputStream(Files.newInputStream(path)).get();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The first bytes, one character each, without consuming them. */
  String head() {
    fill(buffer.capacity());
    return new String(
        buffer.array(), buffer.position(), buffer.remaining(), StandardCharsets.ISO_8859_1);
  }

  long line() {
    return line;
  }

  long position() {
    return bufferStart + buffer.position();
  }

  void byteOrder(ByteOrder order) {
    buffer.order(order);
  }

  /** The buffer with so many bytes ready, or null if the file ends before them. */
  @Nullable ByteBuffer ready(int count) {
    return fill(count) ? buffer : null;
  }

  int peek() {
    return buffer.hasRemaining() || fill(1) ? buffer.get(buffer.position()) & 0xFF : END;
  }

  /** Consumes the byte that {@link #peek} has shown. */
  byte advance() {
    byte passed = buffer.get();
    if (passed == '\n' || (passed == '\r' && peek() != '\n')) {
      line++;
    }
    return passed;
  }

  private boolean fill(int count) {
    if (buffer.remaining() < count) {
      bufferStart += buffer.position();
      buffer.compact();
      try {
        int read = stream.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
        buffer.position(buffer.position() + read).flip();
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    return buffer.remaining() >= count;
  }

  private Failure unreadable(IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException _ -> "there is no such file; check the path";
          case AccessDeniedException _ -> "permission to read it is denied";
          default -> "it cannot be read: " + cause.getMessage();
        };
    return Failure.input(path + ": " + reason);
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
