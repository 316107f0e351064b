package kindred.internal.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * The groups, attributes and datasets of a file to be written. Paths are absolute, and groups come
 * into being when they are named. All ranks must declare the same datasets in the same order;
 * attributes and texts are taken from rank 0.
 */
public final class Layout {
  private static final int LONGEST_NAME = 255;

  /** A group, a text, or a dataset. */
  static final class Node {
    final Map<String, Node> children = new LinkedHashMap<>();
    final Map<String, Object> attributes = new LinkedHashMap<>();
    @Nullable String text;
    @Nullable Extent extent;
  }

  /** A dataset's shape, with no columns if it has one axis, and its place after the header. */
  record Extent(Type type, long rows, int columns, long offset) {
    long rowBytes() {
      return (long) Math.max(columns, 1) * type.bytes;
    }

    long bytes() {
      return rows * rowBytes();
    }
  }

  final Node root = new Node();
  private final Map<String, Extent> extents = new LinkedHashMap<>();
  private long dataBytes;

  /** Starts a file whose root names its format, as {@link Hdf5Reader#requireFormat} expects. */
  public Layout(String format, int version) {
    attribute("/", "format", format).attribute("/", "version", version);
  }

  /** Declares a dataset with one axis. */
  public Layout dataset(String path, Type type, long length) {
    return dataset(path, type, length, 0);
  }

  /** Declares a dataset with two axes. */
  public Layout dataset(String path, Type type, long rows, int columns) {
    Extent extent = new Extent(type, rows, columns, dataBytes);
    if (extents.put(path, extent) != null) {
      throw new IllegalArgumentException("two datasets named " + path);
    }
    node(path).extent = extent;
    dataBytes += Header.aligned(extent.bytes());
    return this;
  }

  /** Declares a group that may stay empty. */
  public Layout group(String path) {
    node(path);
    return this;
  }

  /** Stores a string as a dataset. Unlike an attribute, it may be longer than 64 kB. */
  public Layout text(String path, String text) {
    node(path).text = text;
    return this;
  }

  public Layout attribute(String path, String name, String value) {
    return put(path, name, value);
  }

  public Layout attribute(String path, String name, long value) {
    return put(path, name, value);
  }

  public Layout attribute(String path, String name, double value) {
    return put(path, name, value);
  }

  public Layout attribute(String path, String name, long[] values) {
    return put(path, name, values);
  }

  public Layout attribute(String path, String name, double[] values) {
    return put(path, name, values);
  }

  public Layout attribute(String path, String name, List<String> values) {
    return put(path, name, values.toArray(new String[0]));
  }

  long dataBytes() {
    return dataBytes;
  }

  Extent extent(String path) {
    Extent extent = extents.get(path);
    if (extent == null) {
      throw new IllegalArgumentException("no dataset named " + path);
    }
    return extent;
  }

  private Layout put(String path, String name, Object value) {
    node(path).attributes.put(name, value);
    return this;
  }

  private Node node(String path) {
    Node node = root;
    for (String name : path.split("/", -1)) {
      if (name.getBytes(UTF_8).length > LONGEST_NAME) {
        throw Failure.input(
            "the name '" + name + "' is too long to store; keep to " + LONGEST_NAME + " bytes");
      }
      if (!name.isEmpty()) {
        node = node.children.computeIfAbsent(name, _ -> new Node());
      }
    }
    return node;
  }
}
