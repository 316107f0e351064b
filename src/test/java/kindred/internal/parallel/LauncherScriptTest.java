package kindred.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * scripts/kindred in a small checkout, with a Java that prints its arguments and a counting Maven.
 */
class LauncherScriptTest {
  @TempDir Path directory;
  private Path checkout;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = Files.createDirectories(directory.toRealPath().resolve("my checkout"));
    Command.run(directory, "cp", "-r", Command.PROJECT.resolve("scripts"), checkout).expect(0);
    Files.createDirectories(checkout.resolve("src/main"));
    Files.writeString(checkout.resolve("src/main/Old.java"), "");
    Files.writeString(checkout.resolve("pom.xml"), "");
    Files.createDirectories(directory.resolve("jdk/bin"));
    Files.writeString(directory.resolve("jdk/release"), "JAVA_VERSION=\"25.0.1\"\n");
    program("java", "printf '%s\\n' \"$@\"");
    program("javac", "");
    program(
        "mvn",
        "echo >>builds; [ ! -e broken ] && echo half >target/kindred.jar && sleep 0.2 && echo whole >target/kindred.jar");
    Files.createSymbolicLink(directory.resolve("link"), Path.of("my checkout/scripts/kindred"));
  }

  private void program(String name, String body) throws IOException {
    Path file =
        Files.writeString(directory.resolve("jdk/bin/" + name), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private List<Object> launcher(String... variables) {
    Path jdk = directory.resolve("jdk");
    return List.of(
        "env",
        "-i",
        "JAVA_HOME=" + jdk,
        "PATH=" + jdk + "/bin:/usr/bin:/bin",
        List.of(variables),
        "./link");
  }

  private List<String> javaArguments(String... variables) {
    return Command.run(directory, launcher(variables), "a b", "*")
        .expect(0)
        .output()
        .lines()
        .toList();
  }

  private long builds() throws IOException {
    return Files.size(checkout.resolve("builds"));
  }

  @Test
  void findsItsHomeThroughALinkAndPassesArgumentsOn() {
    List<String> arguments = javaArguments();
    assertTrue(arguments.contains("-Dkindred.home=" + checkout), arguments.toString());
    assertEquals(List.of("a b", "*"), arguments.subList(arguments.size() - 2, arguments.size()));
  }

  @Test
  void ranksThatStartTogetherBuildOnceAndSeeTheWholeJar() throws IOException {
    program("flock", "exit 127");
    program("java", "cat 'my checkout/target/kindred.jar'");
    List<Command> ranks =
        Stream.generate(() -> new Command(directory, launcher())).limit(5).toList();
    for (Command rank : ranks) {
      assertEquals(1, rank.finish().expect(0).linesWith("whole"));
    }
    assertEquals(1, builds());
  }

  @Test
  void buildsAgainOnlyAfterAChange() throws IOException {
    javaArguments();
    javaArguments();
    assertEquals(1, builds());
    Files.delete(checkout.resolve("src/main/Old.java"));
    javaArguments("KINDRED_NO_BUILD=1");
    assertEquals(1, builds());
    javaArguments();
    assertEquals(2, builds());
    Files.setLastModifiedTime(
        checkout.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(3600)));
    javaArguments();
    assertEquals(2, builds());
  }

  @Test
  void usesTheStartUpCacheOnlyWithTheJarAndJdkThatMadeIt() throws IOException {
    program("java", "case \"$*\" in *AOTCacheOutput*) touch cache;; esac; printf '%s\\n' \"$@\"");
    String cache = "-XX:AOTCache=" + checkout.resolve("target/kindred.aot");
    assertTrue(javaArguments().contains(cache));
    assertTrue(javaArguments("KINDRED_NO_BUILD=1").contains(cache));
    assertFalse(javaArguments("KINDRED_CACHE=off").contains(cache));
    Files.writeString(checkout.resolve("target/kindred.jar"), "another");
    assertFalse(javaArguments("KINDRED_NO_BUILD=1").contains(cache));
    assertTrue(javaArguments().contains(cache));
    Files.writeString(directory.resolve("jdk/release"), "JAVA_VERSION=\"25.0.2\"\n");
    assertFalse(javaArguments("KINDRED_NO_BUILD=1").contains(cache));
  }

  @Test
  void aFailedBuildIsReportedAndTriedAgain() throws IOException {
    Files.writeString(checkout.resolve("broken"), "");
    assertEquals(1, Command.run(directory, launcher()).expect(4).linesWith("The build failed"));
    Files.delete(checkout.resolve("broken"));
    javaArguments();
    assertEquals(2, builds());
  }

  @Test
  void aBuildThatWasKilledDoesNotHoldUpTheNext() throws IOException {
    Path maven = directory.resolve("jdk/bin/mvn");
    String working = Files.readString(maven);
    program("mvn", "touch started; sleep 600");
    try (Command doomed = new Command(directory, launcher())) {
      doomed.await(() -> Files.exists(checkout.resolve("started")));
      doomed.handle().descendants().forEach(each -> signal("-STOP", each.pid()));
    }
    assertTrue(Files.exists(checkout.resolve("target/build.pid")));
    Files.writeString(maven, working);
    List<Command> ranks =
        Stream.generate(() -> new Command(directory, launcher())).limit(5).toList();
    ranks.forEach(rank -> rank.finish().expect(0));
    assertEquals(1, builds());
  }

  private void signal(String name, long process) {
    Command.run(directory, "sh", "-c", "kill " + name + " " + process);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ALONE=1; 75.000",
        "OMPI_COMM_WORLD_LOCAL_SIZE=4 SLURM_STEP_TASKS_PER_NODE=1(x2); 18.750",
        "MPI_LOCALNRANKS=128; 0.585",
        "PALS_RANKID=0 PALS_LOCAL_SIZE=5; 15.000",
        "PMIX_RANK=0; 1.500",
        "PMI_PORT=localhost:1; 1.500",
        "PMI_SIZE=3; 25.000",
        "SLURM_STEP_TASKS_PER_NODE=2(x12),3; 25.000",
        "SLURM_STEP_TASKS_PER_NODE=128(x2),4 SLURM_NODEID=1; 0.585",
        "SLURM_STEP_TASKS_PER_NODE=128(x2),4 SLURM_NODEID=2; 18.750",
        "SLURM_STEP_TASKS_PER_NODE=3,128(x10),5(x2),1 SLURM_NODEID=12; 15.000"
      })
  void dividesTheHeapAmongTheRanksOfANode(String variables, String percent) throws IOException {
    program("getconf", "echo 50");
    assertTrue(javaArguments(variables.split(" ", -1)).contains("-XX:MaxRAMPercentage=" + percent));
  }

  @ParameterizedTest
  @CsvSource({"always [madvise] never, true", "always madvise [never], false", ", false"})
  void asksForHugePagesOnlyWhereTheSystemHasThem(String setting, boolean asked) {
    Command.Result result =
        Command.run(directory, Launcher.withHugePages(directory, setting), launcher()).expect(0);
    assertEquals(asked ? 1 : 0, result.linesWith("UseTransparentHugePages"));
  }

  @ParameterizedTest
  @CsvSource({"KINDRED_JAVA_OPTS, true", "JAVA_OPTS, true", "JAVA_TOOL_OPTIONS, false"})
  void leavesTheUsersHeapAndCollectorAlone(String variable, boolean passedOn) {
    List<String> arguments = javaArguments(variable + "=-Xmx256m  -XX:+UseZGC");
    assertEquals(passedOn, arguments.contains("-Xmx256m"));
    assertFalse(arguments.toString().contains("MaxRAMPercentage"));
    assertFalse(arguments.contains("-XX:+UseG1GC"));
  }
}
