package kindred.internal.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * A program with its scalar and vector twins, shared by all ranks in a process.
 *
 * <p>Vector code is very slow until the JIT has compiled it. So the scalar twin starts, and the
 * vector twin takes over once it has been made ready in the background. They give the same bits.
 */
public final class Kernel {
  /** Which twin runs: the system property {@code kindred.kernels} chooses. */
  public enum Choice {
    AUTO,
    SCALAR,
    VECTOR
  }

  private static final Map<String, Kernel> KERNELS = new ConcurrentHashMap<>();
  private static volatile Choice choice =
      switch (System.getProperty("kindred.kernels", "auto")) {
        case "scalar" -> Choice.SCALAR;
        case "vector" -> Choice.VECTOR;
        default -> Choice.AUTO;
      };

  final Program program = new Program();
  private final String name;
  private final Lanes lanes;
  private final AtomicBoolean vectorRequested = new AtomicBoolean();
  private volatile Loop loop;

  private Kernel(String name, Lanes lanes, Consumer<Program> definition, Choice chosen) {
    this.name = name;
    this.lanes = lanes;
    definition.accept(program);
    vectorRequested.set(chosen != Choice.AUTO);
    loop =
        chosen == Choice.VECTOR
            ? compileVector()
            : LoopCompiler.compile("Scalar_" + name, program, lanes, new Arithmetic.Scalar());
  }

  /** Chooses the twin for passes made from now on. */
  public static void choose(Choice twin) {
    choice = twin;
  }

  /** A new pass. The name, a Java identifier, must tell this definition from all others. */
  public static Pass pass(String name, Lanes lanes, Consumer<Program> definition) {
    Choice chosen = choice;
    String key = name + " " + lanes.components() + " " + chosen;
    return new Pass(KERNELS.computeIfAbsent(key, _ -> new Kernel(name, lanes, definition, chosen)));
  }

  Loop loop() {
    return loop;
  }

  void requestVector() {
    if (!vectorRequested.getAndSet(true)) {
      WarmUp.inBackground(program, lanes, this::compileVector, ready -> loop = ready);
    }
  }

  private Loop compileVector() {
    return LoopCompiler.compile(
        "Vector_" + name, program, lanes, new Arithmetic.Vector(WarmUp.vectorWidth()));
  }
}
