package kindred.internal.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A program with its scalar and vector twins, shared by all ranks in a process.
 *
 * <p>Vector code is very slow until the JIT has compiled it. So the scalar twin starts, and the
 * vector twin takes over once it has been made ready. They give the same bits.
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

  /** The scalar twin's. */
  final Program program;

  final Profile profile;
  private final String name;
  private final Lanes lanes;

  /** The program for a twin of some width. */
  private final IntFunction<Program> widened;

  private final Choice chosen;
  private final AtomicBoolean vectorRequested = new AtomicBoolean();
  private volatile @Nullable Loop scalar;
  private volatile @Nullable Loop vector;

  private Kernel(String name, Lanes lanes, IntFunction<Program> widened, Choice chosen) {
    this.name = name;
    this.lanes = lanes;
    this.widened = widened;
    this.chosen = chosen;
    program = widened.apply(1);
    profile = new Profile(name, program, lanes);
  }

  /** Chooses the twin for passes made from now on. */
  public static void choose(Choice twin) {
    choice = twin;
  }

  /** A new pass. The name, a Java identifier, must tell this definition from all others. */
  public static Pass pass(String name, Lanes lanes, Consumer<Program> definition) {
    return shared(
        name,
        lanes,
        () -> {
          Program program = new Program(0);
          definition.accept(program);
          return _ -> program;
        });
  }

  /** As {@link #pass}, for a program that mixes components. The definition is kept. */
  public static Pass pointPass(String name, Lanes lanes, Consumer<PointProgram> definition) {
    return shared(
        name,
        lanes,
        () ->
            width -> {
              Program program = new Program(width);
              definition.accept(new PointProgram(program, lanes));
              return program;
            });
  }

  private static Pass shared(String name, Lanes lanes, Supplier<IntFunction<Program>> programs) {
    Choice chosen = choice;
    String key = name + " " + lanes.components() + " " + chosen;
    return new Pass(
        KERNELS.computeIfAbsent(key, _ -> new Kernel(name, lanes, programs.get(), chosen)));
  }

  /** Whether any vector twin has taken over in this process. */
  public static boolean anyVectorised() {
    return vectorised;
  }

  /** Those of all kernels so far. */
  public static List<Profile> profiles() {
    return KERNELS.values().stream().map(kernel -> kernel.profile).toList();
  }

  /** Returns how often a requirement failed. */
  int run(int from, int to, int shift, int[][] tables, double[][] arrays) {
    Loop fast = vector == null && chosen == Choice.VECTOR && hasVector() ? awaitVector() : vector;
    if (fast == null) {
      return scalar().run(from, to, shift, tables, arrays);
    }
    int end = program.points == 0 ? to : to - (to - from) % PointProgram.WIDTH;
    int failures = fast.run(from, end, shift, tables, arrays);
    return end == to ? failures : failures + scalar().run(end, to, shift, tables, arrays);
  }

  /** A scalar run must not even load the Vector API, since the start-up cache cannot hold it. */
  boolean waitsForVector() {
    return chosen == Choice.AUTO && WarmUp.waits();
  }

  void requestVector() {
    if (chosen == Choice.AUTO && hasVector() && !vectorRequested.getAndSet(true)) {
      Thread warming =
          Thread.ofPlatform().daemon().name("kernel warm-up").start(this::switchToVector);
      WarmUp.waitIfAlone(warming);
    }
  }

  private boolean hasVector() {
    return WarmUp.HAS_VECTORS && (program.points == 0 || WarmUp.transposesQuickly());
  }

  private Loop scalar() {
    Loop present = scalar;
    return present == null ? compileScalar() : present;
  }

  private synchronized Loop compileScalar() {
    if (scalar == null) {
      scalar = LoopCompiler.compile("Scalar_" + name, program, lanes, new InstructionSet.Scalar());
    }
    return scalar;
  }

  private synchronized Loop awaitVector() {
    if (vector == null) {
      switchToVector();
    }
    if (vector == null) {
      throw new IllegalStateException("the JIT leaves vectors boxed in the kernel " + name);
    }
    return vector;
  }

  /** The scalar twin stays if the JVM's options keep the other from being fast. */
  private void switchToVector() {
    int width = program.points == 0 ? WarmUp.vectorWidth() : PointProgram.WIDTH;
    Program wide = widened.apply(width);
    Loop loop =
        LoopCompiler.compile("Vector_" + name, wide, lanes, new InstructionSet.Vector(width));
    if (WarmUp.becomesFast(loop, wide, lanes)) {
      vector = loop;
      vectorised = true;
    }
  }
}
