package kindred.internal.mesh;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Arrays;
import java.util.List;

/**
 * The process in which {@link Metis} calls the library. It reads a graph from standard input, and
 * writes each node's part to standard error, because METIS and the JVM print to standard output.
 */
final class MetisProcess {
  /** The exit code when the library reports an error. */
  static final int FAILED = 4;

  private static final int NOT_INSTALLED = 2;
  private static final int OK = 1;
  private static final int OPTIONS = 40;

  private final SymbolLookup library;
  private final Arena arena;
  private final boolean wideIndices;

  private MetisProcess(SymbolLookup library, Arena arena) {
    this.library = library;
    this.arena = arena;
    // Indices have 32 or 64 bits, depending on the build: see how much the default options fill.
    MemorySegment options = arena.allocate(JAVA_LONG, 2 * OPTIONS);
    call("METIS_SetDefaultOptions", options);
    wideIndices = options.getAtIndex(JAVA_LONG, OPTIONS - 1) != 0;
  }

  public static void main(String[] arguments) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.err));
      new MetisProcess(load(arena), arena).bisect(new DataInputStream(System.in), out);
      out.flush();
    }
  }

  private static SymbolLookup load(Arena arena) {
    for (String name : List.of("libmetis.so.5", System.mapLibraryName("metis"))) {
      try {
        return SymbolLookup.libraryLookup(name, arena);
      } catch (IllegalArgumentException _) {
        // Not installed under this name.
      }
    }
    System.exit(NOT_INSTALLED);
    throw new AssertionError();
  }

  /** Recursive bisection balances to 0.1% by default, and gives near parts near numbers. */
  private void bisect(DataInputStream in, DataOutputStream out) throws IOException {
    int parts = in.readInt();
    int nodes = in.readInt();
    int links = in.readInt();
    MemorySegment starts = read(in, nodes + 1);
    MemorySegment neighbours = read(in, links);
    MemorySegment owners = allocate(nodes);
    MemorySegment byDefault = MemorySegment.NULL;
    call(
        "METIS_PartGraphRecursive",
        index(nodes),
        /* constraints */ index(1),
        starts,
        neighbours,
        /* node weights */ byDefault,
        /* node sizes */ byDefault,
        /* edge weights */ byDefault,
        index(parts),
        /* part weights */ byDefault,
        /* imbalance */ byDefault,
        /* options */ byDefault,
        /* cut */ index(0),
        owners);
    for (int i = 0; i < nodes; i++) {
      out.writeInt(
          wideIndices ? (int) owners.getAtIndex(JAVA_LONG, i) : owners.getAtIndex(JAVA_INT, i));
    }
  }

  private MemorySegment read(DataInputStream in, int count) throws IOException {
    MemorySegment indices = allocate(count);
    for (int i = 0; i < count; i++) {
      set(indices, i, in.readInt());
    }
    return indices;
  }

  private MemorySegment index(int value) {
    MemorySegment index = allocate(1);
    set(index, 0, value);
    return index;
  }

  private MemorySegment allocate(int count) {
    return arena.allocate(wideIndices ? JAVA_LONG : JAVA_INT, count);
  }

  private void set(MemorySegment indices, int at, int value) {
    if (wideIndices) {
      indices.setAtIndex(JAVA_LONG, at, value);
    } else {
      indices.setAtIndex(JAVA_INT, at, value);
    }
  }

  private void call(String function, MemorySegment... pointers) {
    MemoryLayout[] layouts = new MemoryLayout[pointers.length];
    Arrays.fill(layouts, ADDRESS);
    Object status;
    try {
      status =
          Linker.nativeLinker()
              .downcallHandle(
                  library.findOrThrow(function), FunctionDescriptor.of(JAVA_INT, layouts))
              .invokeWithArguments((Object[]) pointers);
    } catch (Throwable cause) {
      status = cause;
    }
    if (!Integer.valueOf(OK).equals(status)) {
      System.exit(FAILED);
    }
  }
}
