package kindred.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import kindred.internal.casefile.TextFile;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;
import kindred.internal.parallel.Shell;

/** One of the scripts in slurm/, or a user's copy, with its block of settings filled in. */
public final class JobScript {
  public static final String FILE = "job.sbatch";
  private static final int MAX_BYTES = 1 << 20;
  private static final String OPENING = "# >>> settings";
  private static final String CLOSING = "# <<< settings";

  private final Path template;
  private final List<String> directives = new ArrayList<>();
  private final List<String> variables = new ArrayList<>();

  public JobScript(Path template) {
    this.template = template;
    variable("directory", Path.of("").toAbsolutePath());
    variable("kindred", Installation.launcher());
  }

  /** The path of one of the scripts that come with Kindred. */
  public static Path standard(String name) {
    return Installation.jobScript(name);
  }

  /** Adds an option of sbatch, written as on its command line: --name or --name=value. */
  public JobScript directive(String option) {
    if (!option.matches("--[a-z][a-z-]*(=[^\\p{Cntrl}]+)?")) {
      throw Failure.input(
          "An option for sbatch must be --name or --name=value, on one line, not '"
              + option
              + "'.");
    }
    String[] parts = option.split("=", 2);
    directives.add("#SBATCH " + parts[0] + (parts.length == 1 ? "" : "=" + forSbatch(parts[1])));
    return this;
  }

  /** sbatch splits these lines itself: it knows quotes and backslashes, and expands nothing. */
  private static String forSbatch(String value) {
    return value.matches("[\\w.,:/@%+=-]+")
        ? value
        : '"' + value.replaceAll("[\"'\\\\]", "\\\\$0") + '"';
  }

  public JobScript timeLimit(Duration limit) {
    return directive(
        String.format(
            Locale.ROOT,
            "--time=%02d:%02d:%02d",
            limit.toHours(),
            limit.toMinutesPart(),
            limit.toSecondsPart()));
  }

  public JobScript variable(String name, Object value) {
    variables.add(name + "=" + Shell.quote(value.toString()));
    return this;
  }

  public JobScript array(String name, List<?> values) {
    variables.add(name + "=(" + Shell.quote(values.stream().map(Object::toString).toList()) + ")");
    return this;
  }

  public String text() {
    String text = readTemplate();
    int start = text.indexOf(OPENING);
    int end = text.indexOf(CLOSING);
    if (start < 0 || end < start) {
      throw Failure.input(
          "%s: A job script needs the lines '%s' and '%s'. Start from a copy of a script in %s."
              .formatted(template, OPENING, CLOSING, standard("")));
    }
    return text.substring(0, start + OPENING.length())
        + "\n"
        + String.join("\n", directives)
        + "\n"
        + String.join("\n", variables)
        + "\n"
        + text.substring(end);
  }

  /** sbatch refuses the byte-order mark and the line ends that some editors write. */
  private String readTemplate() {
    try (InputStream in = Files.newInputStream(template)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (bytes.length == MAX_BYTES) {
        throw Failure.input(template + ": This is too large for a job script.");
      }
      return TextFile.decode(bytes).replace("\uFEFF", "").replaceAll("\r\n?", "\n");
    } catch (IOException problem) {
      throw Failure.input(template + ": Cannot read this job script (" + problem + ").");
    }
  }

  /** Saves the script in the directory and submits it from there, which is where its log goes. */
  public void submit(Path directory) {
    byte[] script = text().getBytes(UTF_8);
    Path file = directory.resolve(FILE);
    Disk.replace(file, script);
    boolean accepted = false;
    try {
      accepted = Installation.execute(directory, List.of("sbatch", FILE)) == 0;
    } finally {
      if (!accepted) {
        file.toFile().delete(); // Or it would be taken for a job under way.
      }
    }
    if (!accepted) {
      throw Failure.input("sbatch did not accept the job. --dry-run shows its script.");
    }
  }
}
