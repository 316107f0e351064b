package kindred.internal.parallel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import kindred.internal.failure.Failure;

/**
 * An MPI library, with the constants in which the three binary interfaces differ: Open MPI's,
 * MPICH's, and the standard one of MPI 5. Handles are addresses in some and integers in others. All
 * are held and passed as longs, since either takes one register.
 */
record MpiLibrary(
    String name,
    SymbolLookup symbols,
    long world,
    long byteType,
    long errorsReturn,
    long statusesIgnore,
    int anySource,
    int anyTag,
    int threadSerialized,
    int requestBytes) {
  static final String VARIABLE = "KINDRED_MPI_LIBRARY";
  private static final List<String> OPEN_MPI_NAMES = List.of("libmpi.so.40", "libmpi.40.dylib");
  private static final List<String> MPICH_NAMES =
      List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");
  private static final List<String> STANDARD_NAMES =
      List.of("libmpi_abi.so.1", "libmpi_abi.1.dylib");

  // The libraries to try under each kind of launcher, in order.
  static final List<String> OPEN_MPI = joined(OPEN_MPI_NAMES, STANDARD_NAMES);
  static final List<String> MPICH = joined(MPICH_NAMES, STANDARD_NAMES);
  static final List<String> ANY = joined(OPEN_MPI_NAMES, MPICH);

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Loads the first of the libraries that is installed. */
  static MpiLibrary load(List<String> names) {
    keepSignalsForTheJvm();
    for (String name : names) {
      try {
        return describe(name, SymbolLookup.libraryLookup(name, Arena.global()));
      } catch (IllegalArgumentException absent) {
        // Try the next name.
      }
    }
    throw Failure.io(
        "Cannot load the MPI library (tried %s). Load your MPI module, or set %s to the library's path."
            .formatted(String.join(", ", names), VARIABLE));
  }

  /** The JVM raises SIGSEGV in normal running; UCX and PSM would take that for a crash. */
  private static void keepSignalsForTheJvm() {
    Libc.setDefault("UCX_ERROR_SIGNALS", "");
    Libc.setDefault("UCX_DEBUG_SIGNO", "0");
    Libc.setDefault("IPATH_NO_BACKTRACE", "1");
    Libc.setDefault("HFI_NO_BACKTRACE", "1");
  }

  private static MpiLibrary describe(String name, SymbolLookup symbols) {
    if (symbols.find("MPI_Init_thread").isEmpty()) {
      throw Failure.io(name + " is no MPI library. Correct " + VARIABLE + ".");
    }
    int abi = standardAbiVersion(symbols);
    if (abi > 1) {
      throw Failure.io(
          "%s has version %s of the standard MPI ABI, and Kindred knows version 1. Set %s to another library."
              .formatted(name, abi, VARIABLE));
    }
    if (abi == 1) {
      return new MpiLibrary(name, symbols, 0x101, 0x247, 0x143, 0, -1, -2, 2048, Long.BYTES);
    }
    if (symbols.find("ompi_mpi_comm_world").isEmpty()) {
      return new MpiLibrary(
          name, symbols, 0x44000000, 0x4c00010d, 0x54000001, 1, -2, -1, 2, Integer.BYTES);
    }
    return new MpiLibrary(
        name,
        symbols,
        symbols.findOrThrow("ompi_mpi_comm_world").address(),
        symbols.findOrThrow("ompi_mpi_byte").address(),
        symbols.findOrThrow("ompi_mpi_errors_return").address(),
        0,
        -1,
        -1,
        2,
        Long.BYTES);
  }

  /** Every library of MPI 5 has this function. One with an interface of its own answers -1. */
  private static int standardAbiVersion(SymbolLookup symbols) {
    Optional<MemorySegment> function = symbols.find("MPI_Abi_get_version");
    if (function.isEmpty()) {
      return -1;
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment major = arena.allocate(JAVA_INT);
      FunctionDescriptor signature = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS);
      Handles.call(
          Linker.nativeLinker().downcallHandle(function.get(), signature),
          major,
          arena.allocate(JAVA_INT));
      return major.get(JAVA_INT, 0);
    }
  }
}
