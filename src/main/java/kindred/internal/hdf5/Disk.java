package kindred.internal.hdf5;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import kindred.internal.failure.Failure;

/** File operations that either complete or say why not. */
public final class Disk {
  /** What a file's name ends in until it is complete. */
  public static final String UNFINISHED = ".tmp";

  /** Large enough to hide the cost of a system call, and small enough to stay in the cache. */
  static final int BLOCK = 1 << 18;

  private Disk() {}

  /** The failure to report when {@code action}, such as "write", was not possible. */
  public static Failure failure(String action, Path file, IOException cause) {
    return Failure.io("cannot " + action + " " + file + ": " + reason(cause));
  }

  /** Writes all that remains in the buffer. */
  public static void write(FileChannel file, long position, ByteBuffer bytes) throws IOException {
    for (long at = position; bytes.hasRemaining(); ) {
      at += file.write(bytes, at);
    }
  }

  /** Writes a small file, and its directory if need be, so that no reader sees half of it. */
  public static void replace(Path file, byte[] contents) {
    try {
      if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
        Files.write(file, contents); // Renaming would replace the link or the device itself.
        return;
      }
      Files.createDirectories(directoryOf(file));
      Files.write(unfinished(file), contents);
      Files.move(unfinished(file), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      discardUnfinished(file);
      throw failure("write", file, e);
    }
  }

  /** Deletes a file, if there is one. */
  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw failure("delete", file, e);
    }
  }

  /**
   * As {@link #delete}, but the space is free only when the result is complete. The system does
   * that slow work when a deleted file is last closed, which is left to the background.
   */
  public static CompletableFuture<?> deleteQuickly(Path file) {
    Optional<FileChannel> held = hold(file);
    try {
      delete(file);
    } catch (Failure failure) {
      held.ifPresent(Disk::release);
      throw failure;
    }
    return CompletableFuture.runAsync(() -> held.ifPresent(Disk::release), Disk::inBackground);
  }

  static void inBackground(Runnable work) {
    Thread.ofPlatform().daemon().name("disk").start(work);
  }

  static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException("the file ends early");
      }
    }
    return bytes.flip();
  }

  /** The name of a file or a directory until it is complete. */
  public static Path unfinished(Path file) {
    return file.resolveSibling(file.getFileName() + UNFINISHED);
  }

  static Path directoryOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }

  static void discardUnfinished(Path file) {
    try {
      Files.deleteIfExists(unfinished(file));
    } catch (IOException _) {
      // The failure that led here is the one to report.
    }
  }

  private static Optional<FileChannel> hold(Path file) {
    try {
      return Files.isRegularFile(file) ? Optional.of(FileChannel.open(file)) : Optional.empty();
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  private static void release(FileChannel held) {
    try {
      held.close();
    } catch (IOException _) {
      // Nothing was written to it.
    }
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileSystemException e) {
      return e.getReason() == null ? e.getFile() + " is in the way" : e.getReason();
    }
    return String.valueOf(cause.getMessage());
  }
}
