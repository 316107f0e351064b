package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Command.Result;
import kindred.internal.parallel.Launcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kindred as users get it, away from this checkout. */
class DistributionTest {
  private static final List<String> DMR = Workspace.words("dmr", "time.max_steps=3");

  @TempDir Path directory;

  private List<String> asAUser() {
    return List.of("env", "-u", "KINDRED_NO_BUILD");
  }

  /** Under mpirun first, so that the ranks meet whatever has to be built. */
  private Result assertRunsDmr(Path kindred) {
    Result first =
        Command.run(
                directory,
                asAUser(),
                Launcher.OPEN_MPI.any(directory, 2),
                kindred,
                "run",
                DMR,
                "--output=two")
            .expect(0);
    Command.run(directory, asAUser(), kindred, "run", DMR).expect(0);
    Workspace work = new Workspace(directory);
    JsonObject expected = work.onThreads(1, "one", DMR);
    Workspace.assertSameState(expected, work.summary("two"));
    Workspace.assertSameState(expected, work.summary("dmr-output"));
    assertEquals(2, work.summary("two").get("ranks").getAsInt());
    return first;
  }

  @Test
  void theArchive() throws IOException {
    assumeTrue(
        "process-test-classes".equals(System.getProperty("archive.phase")),
        "only scripts/test makes the archive in time");
    String name = System.getProperty("archive.name");
    Path place = Files.createDirectory(directory.resolve("my programs é"));
    Command.run(place, "tar", "xzf", Command.PROJECT.resolve("target/" + name + ".tar.gz"))
        .expect(0);
    Path home = place.resolve(name);
    assertRunsDmr(home.resolve("bin/kindred"));
    // With AOTMode=on the JVM refuses to start unless it can use the cache that those runs made.
    String insist =
        "JDK_JAVA_OPTIONS=@" + Files.writeString(directory.resolve("flags"), "-XX:AOTMode=on");
    Command.run(directory, "env", insist, home.resolve("bin/kindred"), "--version").expect(0);
    Command.run(directory, "bash", "-n", home.resolve("completion/kindred.bash")).expect(0);
    Command.run(directory, asAUser(), home.resolve("bin/kindred"), "submit", "sod", "--dry-run")
        .expect(0);
  }

  @Test
  @Tag("slow")
  void aFreshClone() {
    Command.require("git");
    Command.run(directory, "git", "clone", "-q", Command.PROJECT, "my clone").expect(0);
    assertEquals(
        1, assertRunsDmr(directory.resolve("my clone/scripts/kindred")).linesWith("building"));
  }
}
