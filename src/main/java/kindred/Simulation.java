package kindred;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import kindred.internal.casefile.Case;
import kindred.internal.casefile.Law;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Destination;
import kindred.internal.simulation.Messages;
import kindred.internal.simulation.RunOptions;
import kindred.internal.simulation.Runs;
import kindred.internal.simulation.Summary;
import org.jspecify.annotations.Nullable;

/**
 * A case, ready to run. It is immutable: each setter returns a copy. Nothing is read or checked
 * until it runs, and what goes wrong then is a {@link KindredException}.
 */
public final class Simulation {
  /** What the command line prints as a note is a warning in the platform's log. */
  private static final Messages LOG =
      new Messages() {
        @Override
        public void note(String line) {
          System.getLogger("kindred").log(System.Logger.Level.WARNING, line);
        }
      };

  private final Supplier<Case.Text> text;
  private final List<String> overrides;
  private final @Nullable Law law;
  private final int ranks;

  private Simulation(
      Supplier<Case.Text> text, List<String> overrides, @Nullable Law law, int ranks) {
    this.text = text;
    this.overrides = overrides;
    this.law = law;
    this.ranks = ranks;
  }

  public static Simulation builtIn(String name) {
    return of(() -> Case.Text.builtIn(name));
  }

  public static Simulation fromFile(Path caseFile) {
    return of(() -> Case.Text.of(caseFile));
  }

  /** The text of a case file. Its paths start from the working directory. */
  public static Simulation fromText(String toml) {
    return of(() -> new Case.Text("case", toml, "case", Path.of("").toAbsolutePath()));
  }

  /** Overrides a key as {@code --set} does, with a number, a list of numbers, or text. */
  public Simulation set(String key, Object value) {
    List<String> all = new ArrayList<>(overrides);
    all.add(key + "=" + value);
    return new Simulation(text, List.copyOf(all), law, ranks);
  }

  /** Solves this law. The case must then have no {@code [equation]}. */
  public Simulation equation(ConservationLaw equation) {
    return new Simulation(
        text, overrides, (dimension, _) -> new PluggedLaw(equation, dimension), ranks);
  }

  /** Runs on so many threads, and not on as many as the cores and the mesh justify. */
  public Simulation ranks(int count) {
    if (count < 1 || count > Runs.MAX_THREADS) {
      throw new IllegalArgumentException("ranks: 1 to " + Runs.MAX_THREADS + ", not " + count);
    }
    return new Simulation(text, overrides, law, count);
  }

  /** Solves the case without writing any file. */
  public Result solve() {
    return attempt(given -> Runs.solve(given, ranks, LOG));
  }

  /** Solves the case into an output directory, which must not hold results yet. */
  public Result run(Path directory) {
    return write(directory, false);
  }

  /** Continues from the directory's newest good checkpoint, or starts afresh if there is none. */
  public Result resume(Path directory) {
    return write(directory, true);
  }

  private static Simulation of(Supplier<Case.Text> text) {
    return new Simulation(text, List.of(), null, Runs.AUTOMATIC);
  }

  private Result write(Path directory, boolean resume) {
    Destination destination = new Destination(directory, Destination.Earlier.REFUSE);
    RunOptions options =
        new RunOptions(
            destination, null, resume, Double.POSITIVE_INFINITY, System.nanoTime(), () -> false);
    return attempt(given -> Runs.run(given, ranks, options, LOG));
  }

  private Result attempt(Function<Case, Summary> work) {
    try {
      return new Result(work.apply(new Case(text.get(), overrides, law)));
    } catch (Failure failure) {
      throw new KindredException(failure);
    }
  }
}
