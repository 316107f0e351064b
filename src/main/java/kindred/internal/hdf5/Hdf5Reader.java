package kindred.internal.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import kindred.internal.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * One rank's view of a file; nothing here communicates. Whatever is missing or malformed gives an
 * input failure that names the file.
 */
public final class Hdf5Reader implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;
  private final long size;
  private final HdfFile root;

  private Hdf5Reader(Path file, FileChannel channel, boolean sealed) throws IOException {
    this.file = file;
    this.channel = channel;
    this.size = channel.size();
    Optional<String> damage = sealed ? Seal.damage(channel) : Optional.empty();
    if (damage.isPresent()) {
      throw damaged(damage.get());
    }
    // Given a path instead, jhdf would leak its channel whenever the file is not HDF5.
    this.root = parse("is not an HDF5 file", () -> new HdfFile(channel, URI.create("file:/")));
  }

  /** Opens a file, which other programs may have added to. */
  public static Hdf5Reader open(Path file) {
    return open(file, false);
  }

  /** Opens a file only if its length and metadata are as {@link Hdf5Writer} left them. */
  public static Hdf5Reader openSealed(Path file) {
    return open(file, true);
  }

  private static Hdf5Reader open(Path file, boolean sealed) {
    if (!Files.isRegularFile(file)) {
      throw Failure.input(file + (Files.exists(file) ? " is not a file" : ": no such file"));
    }
    try {
      FileChannel channel = FileChannel.open(file);
      try {
        return new Hdf5Reader(file, channel, sealed);
      } catch (Failure | IOException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
  }

  /** Refuses another format or a newer version, and returns the file's version. */
  public int requireFormat(String format, int newestVersion) {
    if (!attributeNames("/").contains("format")) {
      throw Failure.input(file + " is an HDF5 file, but not a " + format);
    }
    String found = string("/", "format");
    if (!found.equals(format)) {
      throw Failure.input(file + " is a " + found + ", not a " + format);
    }
    long version = integer("/", "version");
    if (version > newestVersion) {
      throw Failure.input(
          "%s is a %s of version %s, and this Kindred reads versions up to %s; use a newer Kindred"
              .formatted(file, format, version, newestVersion));
    }
    return (int) version;
  }

  /** The failure to report when the contents make no sense. */
  public Failure damaged(String reason) {
    return Failure.input(file + " is damaged: " + reason);
  }

  /** The names in a group, sorted. */
  public List<String> children(String path) {
    return part(
        path, () -> List.copyOf(new TreeSet<>(((Group) node(path)).getChildren().keySet())));
  }

  /** The names of a group's or a dataset's attributes, sorted. */
  public List<String> attributeNames(String path) {
    return part(path, () -> List.copyOf(new TreeSet<>(node(path).getAttributes().keySet())));
  }

  public String string(String path, String name) {
    return attribute(path, name, String.class, null);
  }

  public long integer(String path, String name) {
    return attribute(path, name, Long.class, null);
  }

  public double real(String path, String name) {
    return attribute(path, name, Double.class, null);
  }

  public double[] reals(String path, String name) {
    return attribute(path, name, double[].class, new double[0]);
  }

  public List<String> strings(String path, String name) {
    return List.of(attribute(path, name, String[].class, new String[0]));
  }

  /** What {@link Layout#text} stored. */
  public String text(String path) {
    ContiguousDataset dataset = stored(path);
    return part(path, () -> (String) dataset.getData());
  }

  /** A dataset of numbers with one or two axes. */
  public RowReader dataset(String path) {
    ContiguousDataset dataset = stored(path);
    long[] shape = dataset.getDimensionsAsLong();
    long columns = shape.length == 1 ? 1 : shape.length == 2 ? shape[1] : 0;
    for (Type type : Type.values()) {
      if (type.matches(dataset.getDataType()) && columns > 0 && columns <= Integer.MAX_VALUE) {
        var extent = new Layout.Extent(type, shape[0], (int) columns, dataset.getDataAddress());
        return new RowReader(channel, file, path, extent);
      }
    }
    throw damaged(path + " has an unexpected type or shape");
  }

  /** A dataset that must have the given shape. */
  public RowReader dataset(String path, long rows, int columns) {
    RowReader found = dataset(path);
    if (found.rows() != rows || found.columns() != columns) {
      throw damaged(
          "%s has %s by %s values, not %s by %s"
              .formatted(path, found.rows(), found.columns(), rows, columns));
    }
    return found;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw Disk.failure("close", file, e);
    }
  }

  private ContiguousDataset stored(String path) {
    if (!(part(path, () -> node(path)) instanceof ContiguousDataset dataset)) {
      throw Failure.input(
          file + ": " + path + " is not stored in one piece; convert it with h5repack -l CONTI");
    }
    long bytes = part(path, dataset::getSizeInBytes);
    long address = dataset.getDataAddress();
    if (bytes != 0 && (bytes < 0 || address < 0 || address > size - bytes)) {
      throw damaged("it is truncated before the end of " + path);
    }
    return dataset;
  }

  private <T> T attribute(String path, String name, Class<T> type, @Nullable T whenEmpty) {
    return part(
        "the attribute " + name + " of " + path,
        () -> {
          Attribute attribute = node(path).getAttribute(name);
          return attribute.isEmpty() && whenEmpty != null
              ? whenEmpty
              : Objects.requireNonNull(type.cast(attribute.getData()));
        });
  }

  private Node node(String path) {
    return path.equals("/") ? root : root.getByPath(path);
  }

  private <T> T part(String what, Supplier<T> read) {
    return parse("is damaged: " + what + " is missing or unreadable", read);
  }

  /** jhdf believes what it reads, so a bad length or address can end in any of these. */
  private <T> T parse(String complaint, Supplier<T> read) {
    try {
      return read.get();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError _) {
      throw Failure.input(file + " " + complaint);
    }
  }
}
