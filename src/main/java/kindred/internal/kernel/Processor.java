package kindred.internal.kernel;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What this host's processor offers a {@link MachineLoop}. */
final class Processor {
  /** Its 256-bit registers; none unless it is an x86-64 with AVX2 and FMA, under Linux. */
  static final int REGISTERS = registers();

  private Processor() {}

  private static int registers() {
    if (!System.getProperty("os.arch").equals("amd64")) {
      return 0;
    }
    try (BufferedReader lines =
        new BufferedReader(new FileReader("/proc/cpuinfo", StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("flags")) {
          List<String> flags = List.of(line.split(" ", -1));
          int sets = flags.containsAll(List.of("avx512vl", "avx512dq")) ? 2 : 1;
          return flags.containsAll(List.of("avx2", "fma"))
              ? sets * X86Assembler.REGISTERS_OF_AVX2
              : 0;
        }
      }
      return 0;
    } catch (IOException _) {
      return 0;
    }
  }
}
