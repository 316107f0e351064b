package kindred.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Case files as people save them, and as Kindred stores them. */
class CaseFilesTest {
  private static final String SMALL = "mesh.cells='16'";
  private static final Path FORMAT_1 = Path.of("src/test/resources/cases/format-1.toml");

  @TempDir Path directory;

  @Test
  void untidyFilesGiveTheCleanResultInAnyLocale() throws IOException {
    String clean = Outcome.of("cases", "sod").succeeded().out();
    Results expected = Results.in(directory).run("sod", SMALL);
    List<byte[]> files =
        List.of(
            ("\uFEFF" + clean.replace("\n", "\r\n")).getBytes(UTF_8),
            clean.getBytes(UTF_16),
            clean.replace(" = ", "\u00a0= ").getBytes(UTF_8),
            (clean.replace("0.16", "\"2*half\"") + "[define]\nhalf = 0.08").getBytes(UTF_8),
            clean.toUpperCase(Locale.ROOT).getBytes(UTF_8),
            clean.replace("[0, 1]", "[0.0, 1e0]").replace("u = 0", "u = \"0\"").getBytes(UTF_8));
    Path folder = Files.createDirectory(directory.resolve("mes essais à l'été"));
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        for (byte[] bytes : files) {
          Results run =
              Results.in(folder).run(Files.write(folder.resolve("tübe 1.toml"), bytes), SMALL);
          assertEquals(expected.hash(), run.hash());
          assertEquals(expected.read("history.csv"), run.read("history.csv"));
          assertEquals(expected.entry("errors"), run.entry("errors"));
        }
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void theResolvedCaseRepeatsTheRunFromAnywhere() throws IOException {
    Files.copy(Path.of("meshes/square-1.msh"), directory.resolve("my \"square\".msh"));
    String text =
        Outcome.of("cases", "moving-vortex")
            .out()
            .replace("\"builtin:square-0.5.msh\"", "'my \"square\".msh'");
    Path file = Files.writeString(directory.resolve("mine.toml"), text);
    Results first = Results.in(directory).run(file, "time.end=0.1", "scheme.degree=1");
    Results again = Results.in(directory).run(first.directory().resolve("case.toml"));
    assertEquals(1046, again.number("elements"));
    assertEquals(first.hash(), again.hash());
    assertEquals(first.read("case.toml"), again.read("case.toml"));
  }

  @Test
  void aFileOfFormatOneStillRuns() {
    Results run = Results.in(directory).run(FORMAT_1);
    assertEquals(50, run.number("steps"));
    assertEquals(0, run.number("errors/rho/linf"), 1e-3);
    assertEquals(List.of(0.0, 0.05, 0.1), run.snapshotTimes());
    double rho = 1 + 0.1 * Math.sin(Math.PI * 0.95);
    assertEquals(rho, run.column("probes.csv", "middle.rho")[10], 1e-3);
    assertEquals(0.5 / Math.sqrt(1.4 / rho), run.at("mach", 1, 0.25), 1e-3);
    // An excess pressure of 0.5 on a floor of length 2, over half of 1 * 0.5^2 * 2.
    assertEquals(-4, run.number("forces/bottom.lift"), 1e-3);
    assertEquals(-1, run.column("forces.csv", "bottom.fy")[0], 1e-12);
  }

  @Test
  void anOverrideDisplacesWhatItContradicts() {
    Results closed = Results.in(directory).run("shu-osher", SMALL, "boundary.default.type=wall");
    assertEquals(closed.number("totals/initial/0"), closed.number("totals/final/0"), 1e-11);
    assertNotEquals(50, Results.in(directory).run(FORMAT_1, "time.cfl=0.1").number("steps"));
  }

  @Test
  void checkPredictsTheRun() {
    String facts = Outcome.of("check", "transport").succeeded().out();
    Results run = Results.in(directory).run("transport");
    assertTrue(facts.contains("about " + run.text("steps") + " of that size"), facts);
    assertTrue(facts.matches("(?s).*dofs +" + run.text("dofs") + "\n.*"), facts);
  }
}
