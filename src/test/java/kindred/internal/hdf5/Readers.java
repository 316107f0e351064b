package kindred.internal.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs other people's HDF5 readers, and skips the test where they are not installed. */
public final class Readers {
  private Readers() {}

  /** Debian's Python, which is the one that has h5py and VTK. */
  public static String python(Object... arguments) throws Exception {
    return run("/usr/bin/python3", arguments);
  }

  /** Returns what the program printed, and requires it to succeed. */
  public static String run(String program, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(program));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      return abort(program + " is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assumeFalse(output.contains("ModuleNotFoundError"), output);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
