package kindred.internal.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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
    /** Waits at a kernel's first use until its vector twin is ready. */
    VECTOR
  }

  private static final Map<String, Kernel> KERNELS = new ConcurrentHashMap<>();

  private static volatile Choice choice =
      switch (System.getProperty("kindred.kernels", "auto")) {
        case "scalar" -> Choice.SCALAR;
        case "vector" -> Choice.VECTOR;
        default -> Choice.AUTO;
      };

  private static volatile boolean vectorised;

  final Program program = new Program();
  final Profile profile;
  private final String name;
  private final Lanes lanes;
  private final Choice chosen;
  private final AtomicBoolean vectorRequested = new AtomicBoolean();
  private volatile @Nullable Loop loop;

  private Kernel(String name, Lanes lanes, Consumer<Program> definition, Choice chosen) {
    this.name = name;
    this.lanes = lanes;
    this.chosen = chosen;
    definition.accept(program);
    profile = new Profile(name, program, lanes);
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

  /** Whether any vector twin has taken over in this process. */
  public static boolean anyVectorised() {
    return vectorised;
  }

  /** Those of all kernels so far. */
  public static List<Profile> profiles() {
    return KERNELS.values().stream().map(kernel -> kernel.profile).toList();
  }

  Loop loop() {
    Loop present = loop;
    return present == null ? firstLoop() : present;
  }

  void requestVector() {
    if (chosen == Choice.AUTO && WarmUp.hasVectors() && !vectorRequested.getAndSet(true)) {
      Thread.ofPlatform().daemon().name("kernel warm-up").start(this::switchToVector);
    }
  }

  private synchronized Loop firstLoop() {
    Loop first = loop;
    if (first == null) {
      if (chosen == Choice.VECTOR && WarmUp.hasVectors()) {
        first = compileVector();
        if (!WarmUp.becomesFast(first, program, lanes)) {
          throw new IllegalStateException("the JIT leaves vectors boxed in the kernel " + name);
        }
        vectorised = true;
      } else {
        first = LoopCompiler.compile("Scalar_" + name, program, lanes, new Arithmetic.Scalar());
      }
      loop = first;
    }
    return first;
  }

  /** The scalar twin stays if the JVM's options keep the other from being fast. */
  private void switchToVector() {
    Loop vector = compileVector();
    if (WarmUp.becomesFast(vector, program, lanes)) {
      loop = vector;
      vectorised = true;
    }
  }

  private Loop compileVector() {
    return LoopCompiler.compile(
        "Vector_" + name, program, lanes, new Arithmetic.Vector(WarmUp.vectorWidth()));
  }
}
