package kindred.internal.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;

/**
 * The short runs from which the JVM's start-up cache learns which classes and code Kindred needs.
 */
final class Rehearsal {
  /** The launcher's only argument, when it makes the cache. */
  static final String ARGUMENT = "--rehearse";

  private static final List<String> RUNS =
      List.of(
          "sod",
          "moving-vortex --set=scheme.degree=3 --ranks=2",
          "dmr --set=mesh.file=builtin:dmr-coarse.msh --set=time.end=0.05",
          "smooth-bump",
          "viscous-shock-tube --set=mesh.cells=[16,8] --set=time.end=0.05",
          "broadwell --set=mesh.cells=16");

  private Rehearsal() {}

  /** Leaves results in the working directory, and returns the first exit code that is not zero. */
  static int run() {
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    return RUNS.stream()
        .mapToInt(run -> Main.execute(out, out, ("run " + run).split(" ", -1)))
        .filter(code -> code != 0)
        .findFirst()
        .orElse(0);
  }
}
