package kindred.internal.kernel;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What this host's processor offers a {@link MachineLoop}. */
final class Processor {
  /**
   * Whether it is an x86-64 with AVX2 and FMA, under Linux, and the JVM lets Kindred call machine
   * code.
   */
  static final boolean HAS_AVX2 =
      !"false".equals(System.getProperty("kindred.avx2"))
          && Processor.class.getModule().isNativeAccessEnabled()
          && hasAvx2();

  private Processor() {}

  private static boolean hasAvx2() {
    try (BufferedReader lines =
        new BufferedReader(new FileReader("/proc/cpuinfo", StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("flags")) {
          return System.getProperty("os.arch").equals("amd64")
              && List.of(line.split(" ", -1)).containsAll(List.of("avx2", "fma"));
        }
      }
      return false;
    } catch (IOException _) {
      return false;
    }
  }
}
