package kindred.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that a test starts, with its output in a file. Closing it ends what is left of it. */
public final class Command implements AutoCloseable {
  public static final Path PROJECT = Path.of("").toAbsolutePath();
  public static final Path KINDRED = PROJECT.resolve("scripts/kindred");
  private static final int LIMIT_SECONDS = 240;

  /** Standard output and error are merged. */
  public record Result(int exitCode, String output) {
    public Result expect(int code) {
      assertEquals(code, exitCode, output);
      return this;
    }

    public long linesWith(String text) {
      return output.lines().filter(line -> line.contains(text)).count();
    }
  }

  private final Path log;
  private final Process process;

  /** Lists among the words are spliced in. */
  public Command(Path directory, Object... words) {
    try {
      log = Files.createTempFile(directory, "command", ".log");
      process =
          new ProcessBuilder(flatten(Arrays.asList(words)).toList())
              .directory(directory.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  public static Stream<String> flatten(Object word) {
    return word instanceof List<?> words
        ? words.stream().flatMap(Command::flatten)
        : Stream.of(word.toString());
  }

  public static Result run(Path directory, Object... words) {
    try (Command command = new Command(directory, words)) {
      return command.finish();
    }
  }

  /** Skips the test unless the programs are installed. */
  public static void require(String... programs) {
    for (String program : programs) {
      assumeTrue(
          Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
              .anyMatch(directory -> Files.isExecutable(Path.of(directory, program))),
          program + " is not installed");
    }
  }

  /** Skips the test unless it may make network namespaces. */
  public static void requireNamespaces(Path directory) {
    require("unshare", "nsenter", "ip");
    assumeTrue(
        run(directory, "unshare", "-n", "true").exitCode == 0, "network namespaces need root");
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public String output() {
    try {
      return Files.readString(log);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** Waits for something that the process should bring about. */
  public void await(BooleanSupplier condition) {
    for (int tick = 0; !condition.getAsBoolean(); tick++) {
      assertTrue(tick < LIMIT_SECONDS * 50, () -> "waited in vain:\n" + output());
      assertTrue(!endsWithin(20) || condition.getAsBoolean(), () -> "ended early:\n" + output());
    }
  }

  public Result finish() {
    assertTrue(endsWithin(LIMIT_SECONDS * 1000), () -> "did not end:\n" + output());
    return new Result(process.exitValue(), output());
  }

  private boolean endsWithin(int milliseconds) {
    try {
      return process.waitFor(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interruption) {
      throw new IllegalStateException(interruption);
    }
  }

  /** Sends SIGKILL to the process and all that it started. */
  public void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
