package kindred.internal.parallel;

import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import kindred.internal.failure.Failure;

/**
 * An MPI library, with the constants in which the two binary interfaces differ. Open MPI's handles
 * are addresses and MPICH's are integers. Both are held and passed as longs, since either takes one
 * register.
 */
record MpiLibrary(
    String name,
    SymbolLookup symbols,
    long world,
    long byteType,
    long errorsReturn,
    long statusesIgnore,
    int anySource,
    int requestBytes) {
  static final String VARIABLE = "KINDRED_MPI_LIBRARY";
  static final List<String> OPEN_MPI = List.of("libmpi.so.40", "libmpi.40.dylib");
  static final List<String> MPICH =
      List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");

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
    if (symbols.find("ompi_mpi_comm_world").isEmpty()) {
      return new MpiLibrary(
          name, symbols, 0x44000000, 0x4c00010d, 0x54000001, 1, -2, Integer.BYTES);
    }
    return new MpiLibrary(
        name,
        symbols,
        symbols.findOrThrow("ompi_mpi_comm_world").address(),
        symbols.findOrThrow("ompi_mpi_byte").address(),
        symbols.findOrThrow("ompi_mpi_errors_return").address(),
        0,
        -1,
        Long.BYTES);
  }
}
