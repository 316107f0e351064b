package kindred.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import kindred.internal.casefile.Case;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.Profile;
import kindred.internal.output.Measures;
import kindred.internal.output.Norms;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Simulation;
import kindred.internal.time.Solver;

/**
 * The warm JVM of scripts/benchmark: one rank's solver, with no output. Each line of input is a
 * command with its arguments, separated by tabs, and is answered by one line of JSON.
 */
public final class WarmSolver {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Discretisation part;

  private WarmSolver() {}

  public static void main(String[] arguments) throws IOException {
    WarmSolver solver = new WarmSolver();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      System.out.println(new Gson().toJson(solver.answer(List.of(line.split("\t", -1)))));
    }
  }

  private Map<String, ?> answer(List<String> words) {
    return switch (words.getFirst()) {
      case "open" -> open(Case.load(words.get(1), words.subList(2, words.size())));
      case "solve" -> solve();
      case "advance" -> advance(Long.parseLong(words.get(1)));
      case "finished" -> Map.of("finished", part.solver().time() >= part.given().schedule().end());
      case "errors" -> errors();
      case "hash" -> Map.of("hash", Measures.stateHash(part.space(), part.solver()));
      case "heap" -> Map.of("bytes", liveBytes());
      case "peaks" -> Peaks.measure();
      case "profile" ->
          Map.of("kernels", Kernel.profiles().stream().map(WarmSolver::take).toList());
      default -> throw new IllegalArgumentException(words.getFirst());
    };
  }

  private Map<String, ?> open(Case given) {
    // Two large problems must not be in the heap at once.
    part = null;
    Simulation simulation = Simulation.open(given);
    part = simulation.discretise(Ranks.single());
    part.solver().initialize();
    return Map.of("elements", simulation.mesh().whole().elements(), "dofs", simulation.dofs());
  }

  private Map<String, ?> solve() {
    if (part.solver().steps() > 0) {
      part.solver().initialize();
    }
    return advance(Long.MAX_VALUE);
  }

  /** Stops at the case's end, and starts again from the initial data if it was there already. */
  private Map<String, ?> advance(long mostSteps) {
    Solver solver = part.solver();
    double end = part.given().schedule().end();
    if (solver.time() >= end) {
      solver.initialize();
    }
    long steps = 0;
    long cpu = THREADS.getCurrentThreadCpuTime();
    long wall = System.nanoTime();
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    for (; steps < mostSteps && solver.time() < end; steps++) {
      solver.step(end);
    }
    allocated = THREADS.getCurrentThreadAllocatedBytes() - allocated;
    wall = System.nanoTime() - wall;
    cpu = THREADS.getCurrentThreadCpuTime() - cpu;
    return Map.of("steps", steps, "wall", wall / 1e9, "cpu", cpu / 1e9, "allocated", allocated);
  }

  private Map<String, Norms> errors() {
    Solver solver = part.solver();
    return Norms.errors(
        part.space(), part.equation(), solver.solution(), part.setup().exact(), solver.time());
  }

  /** What a kernel has done since the last call. */
  private static Map<String, ?> take(Profile kernel) {
    Map<String, ?> figures =
        Map.of(
            "name", kernel.name(),
            "flops", kernel.flopsPerItem(),
            "bytes", kernel.bytesPerItem(),
            "items", kernel.items(),
            "nanos", kernel.nanos());
    kernel.clear();
    return figures;
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
