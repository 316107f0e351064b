package kindred.internal.cli;

import java.io.PrintWriter;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Figures;
import kindred.internal.simulation.Messages;
import picocli.CommandLine.Model.CommandSpec;

/** Prints a run's messages. Progress is one line on a terminal, and ever rarer lines in a log. */
final class Terminal implements Messages, AutoCloseable {
  private static final double LONGEST_SILENCE = 60;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean logsProgress;
  private final long start = System.nanoTime();
  private boolean probed;
  private boolean interactive;
  private double nextLine = 0.5;
  private int shown;

  /** Where standard output is a table, progress is shown only if it can be wiped again. */
  Terminal(CommandSpec command, boolean logsProgress) {
    this.out = command.commandLine().getOut();
    this.err = command.commandLine().getErr();
    this.logsProgress = logsProgress;
  }

  @Override
  public void info(String line) {
    print(out, line);
  }

  @Override
  public void note(String line) {
    print(err, "Note: " + line);
  }

  @Override
  public void progress(double time, double end, long steps, double secondsLeft) {
    double elapsed = (System.nanoTime() - start) * 1e-9;
    if (elapsed < nextLine) {
      return;
    }
    String line =
        (int) (100 * time / end)
            + "%  t = "
            + Figures.brief(time)
            + " of "
            + Figures.brief(end)
            + ", step "
            + steps
            + ", "
            + Figures.duration(Math.ceil(secondsLeft))
            + " left";
    if (isInteractive()) {
      out.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
      out.flush();
      shown = line.length();
    } else {
      nextLine = elapsed + Math.clamp(elapsed / 2, 1, LONGEST_SILENCE);
      if (logsProgress) {
        info(line);
      }
    }
  }

  @Override
  public void close() {
    if (shown > 0) {
      out.print("\r" + " ".repeat(shown) + "\r");
      out.flush();
      shown = 0;
    }
  }

  /** Asked late, since a short run need not pay for loading the console. */
  @SuppressWarnings("SystemConsoleNull") // Since JDK 25 it is null again without a terminal.
  private boolean isInteractive() {
    if (!probed) {
      probed = true;
      interactive = System.console() != null;
    }
    return interactive;
  }

  private void print(PrintWriter stream, String line) {
    if (Ranks.leading()) {
      close();
      stream.println(line);
      stream.flush();
    }
  }
}
