package kindred.internal.mesh;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import kindred.internal.failure.Failure;

/** The METIS library, through foreign functions. */
final class Metis {
  private static final int OK = 1;
  private static final int OPTIONS = 40;

  private final SymbolLookup library;
  private final Arena arena;
  private final boolean wideIndices;

  private Metis(SymbolLookup library, Arena arena) {
    this.library = library;
    this.arena = arena;
    // Indices have 32 or 64 bits, depending on the build: see how much the default options fill.
    MemorySegment options = arena.allocate(JAVA_LONG, 2 * OPTIONS);
    call("METIS_SetDefaultOptions", options);
    wideIndices = options.getAtIndex(JAVA_LONG, OPTIONS - 1) != 0;
  }

  /**
   * The part of each of a graph's nodes, or nothing where METIS is not installed. There must be at
   * least two parts. Synchronized, because METIS uses the C library's one random generator.
   */
  static synchronized Optional<int[]> partition(int[] starts, int[] neighbours, int parts) {
    try (Arena arena = Arena.ofConfined()) {
      return load(arena)
          .map(library -> new Metis(library, arena).bisect(starts, neighbours, parts));
    }
  }

  private static Optional<SymbolLookup> load(Arena arena) {
    for (String name : List.of("libmetis.so.5", System.mapLibraryName("metis"))) {
      try {
        return Optional.of(SymbolLookup.libraryLookup(name, arena));
      } catch (IllegalArgumentException _) {
        // Not installed under this name.
      }
    }
    return Optional.empty();
  }

  /** Recursive bisection balances to 0.1% by default, and gives near parts near numbers. */
  private int[] bisect(int[] starts, int[] neighbours, int parts) {
    int[] owners = new int[starts.length - 1];
    MemorySegment result = indices(owners);
    MemorySegment byDefault = MemorySegment.NULL;
    call(
        "METIS_PartGraphRecursive",
        indices(owners.length),
        /* constraints */ indices(1),
        indices(starts),
        indices(neighbours),
        /* node weights */ byDefault,
        /* node sizes */ byDefault,
        /* edge weights */ byDefault,
        indices(parts),
        /* part weights */ byDefault,
        /* imbalance */ byDefault,
        /* options */ byDefault,
        /* cut */ indices(0),
        result);
    for (int i = 0; i < owners.length; i++) {
      owners[i] =
          wideIndices ? (int) result.getAtIndex(JAVA_LONG, i) : result.getAtIndex(JAVA_INT, i);
    }
    return owners;
  }

  private MemorySegment indices(int... values) {
    return wideIndices
        ? arena.allocateFrom(JAVA_LONG, Arrays.stream(values).asLongStream().toArray())
        : arena.allocateFrom(JAVA_INT, values);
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
      throw Failure.io(
          function + " failed (" + status + "); partition the mesh with --method hilbert");
    }
  }
}
