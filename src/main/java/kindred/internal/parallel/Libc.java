package kindred.internal.parallel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.invoke.MethodHandle;

/** Two calls that Java lacks. */
final class Libc {
  private static final int SIGTERM = 15;

  private Libc() {}

  /** Sets a variable that native libraries will see, unless the user has set it. */
  static void setDefault(String variable, String value) {
    try (Arena arena = Arena.ofConfined()) {
      Handles.call(
          function("setenv", ADDRESS, ADDRESS, JAVA_INT),
          arena.allocateFrom(variable),
          arena.allocateFrom(value),
          0);
    }
  }

  static void raiseSigterm() {
    Handles.call(function("raise", JAVA_INT), SIGTERM);
  }

  private static MethodHandle function(String name, MemoryLayout... arguments) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(
        linker.defaultLookup().findOrThrow(name), FunctionDescriptor.of(JAVA_INT, arguments));
  }
}
