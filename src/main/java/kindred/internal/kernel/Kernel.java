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
 * A program with its twins, shared by all ranks in a process. They all give the same bits.
 *
 * <p>Where the processor allows, the machine twin runs. Elsewhere the portable twin has the
 * vectors. That is very slow until the JIT has compiled it, so the scalar twin starts.
 */
public final class Kernel {
  /** Which twin runs: the system property {@code kindred.kernels} chooses. */
  public enum Choice {
    AUTO,
    SCALAR,
    /** As {@link #AUTO}, but waits at a kernel's first use for any portable twin. */
    VECTOR,

    /** The portable twin on any processor, which a kernel waits for at its first use. */
    PORTABLE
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

  private final boolean hasMachine;

  private final AtomicBoolean vectorRequested = new AtomicBoolean();
  private volatile @Nullable Loop scalar;
  private volatile @Nullable Loop vector;
  private volatile @Nullable MachineLoop machine;

  private Kernel(String name, Lanes lanes, IntFunction<Program> widened, Choice chosen) {
    this.name = name;
    this.lanes = lanes;
    this.widened = widened;
    this.chosen = chosen;
    program = widened.apply(1);
    profile = new Profile(name, program, lanes);
    hasMachine =
        (chosen == Choice.AUTO || chosen == Choice.VECTOR)
            && Processor.HAS_AVX2
            && program.tables.size() + program.arrays.size() <= MachineLoop.MOST_INPUTS;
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

  /** Whether the machine twin takes this many items in a run. */
  boolean runsOnMachine(int items) {
    return hasMachine && (program.points == 0 || items >= Lanes.GROUP);
  }

  MachineLoop machine() {
    MachineLoop present = machine;
    return present == null ? compileMachine() : present;
  }

  /** The twin that runs in Java. */
  Loop loop() {
    Loop fast = vector == null && chosen != Choice.AUTO && hasVector() ? awaitVector() : vector;
    return fast == null ? scalar() : fast;
  }

  boolean waitsForVector() {
    return chosen == Choice.AUTO && hasVector() && WarmUp.waits();
  }

  void requestVector() {
    if (chosen == Choice.AUTO && hasVector() && !vectorRequested.getAndSet(true)) {
      Thread warming =
          Thread.ofPlatform().daemon().name("kernel warm-up").start(this::switchToVector);
      WarmUp.waitIfAlone(warming);
    }
  }

  private boolean hasVector() {
    return chosen != Choice.SCALAR && program.points == 0 && WarmUp.HAS_VECTORS;
  }

  private synchronized MachineLoop compileMachine() {
    if (machine == null) {
      machine = new MachineLoop(widened.apply(Lanes.GROUP), lanes);
      vectorised = true;
    }
    return machine;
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
    Loop loop =
        LoopCompiler.compile(
            "Vector_" + name, program, lanes, new InstructionSet.Vector(WarmUp.vectorWidth()));
    if (WarmUp.becomesFast(loop, program, lanes)) {
      vector = loop;
      vectorised = true;
    }
  }
}
