package kindred.internal.kernel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import kindred.internal.failure.Failure;

/**
 * A program as machine code, which is at full speed from its first call. That call holds off the
 * garbage collector, so the code reads and writes the Java arrays in place.
 */
final class MachineLoop {
  /** The tables and arrays that a call can pass. */
  static final int MOST_INPUTS = 15;

  private static final int PAGE = 4096;
  private static final int READ_AND_EXECUTE = 5;

  private static final MethodHandle CALL = call();

  private static final MethodHandle PROTECT =
      Linker.nativeLinker()
          .downcallHandle(
              Linker.nativeLinker().defaultLookup().findOrThrow("mprotect"),
              FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT));

  private final MemorySegment entry;

  /** Like a class, the code lasts as long as the process. */
  MachineLoop(Program program, Lanes lanes) {
    X86Compiler compiler = new X86Compiler(program, lanes);
    byte[] bytes = compiler.bytes();
    MemorySegment pages =
        Arena.global().allocate((long) Math.ceilDiv(bytes.length, PAGE) * PAGE, PAGE);
    MemorySegment.copy(bytes, 0, pages, JAVA_BYTE, 0, bytes.length);
    int refused;
    try {
      refused = (int) PROTECT.invokeExact(pages, pages.byteSize(), READ_AND_EXECUTE);
    } catch (Throwable e) {
      throw new LinkageError("cannot call mprotect", e);
    }
    if (refused != 0) {
      throw Failure.io(
          "The system will not run Kindred's kernels as machine code. Set KINDRED_JAVA_OPTS=-Dkindred.avx2=false.");
    }
    entry = pages.asSlice(compiler.entry);
  }

  /**
   * Tells whether all requirements were met.
   *
   * @param end the entries of the runs that count; no run may be empty
   */
  boolean run(MachineInputs inputs, int end, int shift) {
    MemorySegment[] s = inputs.segments;
    try {
      return 0
          == (int)
              CALL.invokeExact(
                  entry, end, shift, s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9],
                  s[10], s[11], s[12], s[13], s[14], s[15]);
    } catch (Throwable e) {
      throw new LinkageError("cannot call a kernel", e);
    }
  }

  private static MethodHandle call() {
    MemoryLayout[] arguments = new MemoryLayout[3 + MOST_INPUTS];
    Arrays.fill(arguments, ADDRESS);
    Arrays.fill(arguments, 0, 2, JAVA_INT);
    return Linker.nativeLinker()
        .downcallHandle(FunctionDescriptor.of(JAVA_INT, arguments), Linker.Option.critical(true));
  }
}
