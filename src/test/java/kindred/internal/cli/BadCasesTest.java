package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input ends with exit code 2 and a message that names the place, before any file is made. */
class BadCasesTest {
  private static final String TUBE =
      """
      [equation]
      name = "euler"
      gamma = 1.4
      [mesh]
      interval = [0, 1]
      cells = 8
      [initial]
      rho = "1 + x"
      u = 0
      p = 1
      [boundary.left]
      type = "wall"
      [boundary.right]
      type = "farfield"
      rho = 2
      u = 0
      p = 1.0
      [time]
      end = 0.01
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          gamma = 1.4      | gama = 1.4         | tube.toml:3  | did you mean 'gamma'
          gamma = 1.4      | gamma = 1,4        | tube.toml:3  | decimals take a point
          gamma = 1.4      | gamma = 1          | tube.toml:3  | greater than 1
          gamma = 1.4      | gravity = 1        | tube.toml:3  | does not go with
          "euler"          | "eulre"            | tube.toml:2  | did you mean 'euler'
          "euler"          | "эйлер"            | tube.toml:2  | cannot be "эйлер"
          end = 0.01       | end = .1           | tube.toml:19 | digit on both sides
          gamma = 1.4      | name = "euler"     | tube.toml:3  | each section once
          cells = 8        | file = "C:\\Users" | tube.toml:6  | 'single quotes'
          "wall"           | "periodic"         | tube.toml:12 | mesh.periodic
          [time]           | [tiem]             | tube.toml:18 | did you mean 'time'
          end = 0.01       | cfl = 0.1          | tube.toml:18 | time.end is missing
          end = 0.01       | end = nan          | tube.toml:19 | finite number
          cells = 8        | cells = 8.5        | tube.toml:6  | whole number
          [0, 1]           | [1, 0]             | tube.toml:5  | x0 < x1
          rho = "1 + x"    | roh = 1            | tube.toml:8  | did you mean 'rho'
          1 + x            | 1 + sine(x)        | tube.toml:8  | did you mean 'sin'
          1 + x            | 1 + xx             | tube.toml:8  | did you mean 'x'
          1 + x            | if(x < .95, 1, -1) | tube.toml:7  | x = 1
          1 + x            | 1 + sqrt(x - 0.01) | tube.toml:7  | x = 0
          boundary.left    | boundary.lfet      | tube.toml:11 | did you mean 'left'
          "wall"           | "wal"              | tube.toml:12 | did you mean 'wall'
          p = 1.0          | p = -1             | tube.toml:13 | p = -1 at x = 1
          [equation]       | format = 2         | tube.toml:1  | upgrade
          """)
  void aSlipInTheFileNamesItsLine(String good, String bad, String place, String hint)
      throws IOException {
    refused(TUBE.replace(good, bad), List.of(), place, hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          scheme.degre=3          | did you mean 'degree'
          degree=3                | belongs in [scheme]
          scheme.degree=4         | from 1 to 3
          scheme.degree           | KEY=VALUE
          kinetic.epsilon=-1      | zero or more
          mesh.file=absent.msh    | names no file
          mesh.refine=20          | MB of memory
          mesh.cells=1e12         | whole number
          output.every=1e-12      | limit of 100000 snapshots
          initial.rho=x-0.5       | tube.toml:7 with --set initial.rho
          output.fields=[f,mcah]      | did you mean 'mach'
          probes.far=[7]          | outside the mesh
          forces.boundaries=lift  | did you mean 'left'
          source.rho=log(-x)      | [source] gives rho = NaN
          --ranks=0               | --ranks must be
          --walltime=soon         | 01:30:00
          --restart=absent.h5     | is not a file
          """)
  void aSlipOnTheCommandLineIsExplained(String setting, String hint) throws IOException {
    refused(TUBE.replace("cells = 8", "cells = 250"), List.of(setting), hint);
  }

  @Test
  void aBoundaryWithNoConditionListsTheNames() throws IOException {
    String open = TUBE.replace("[boundary.left]\ntype = \"wall\"\n", "");
    refused(open, List.of(), "tube.toml:11", "no condition for 'left'", "left, right");
  }

  @Test
  void badDataOnOneRankStopAllRanks() throws IOException {
    refused(TUBE, List.of("initial.p=if(x < 0.95, 1, -1)", "--ranks=3"), "x = 1");
  }

  @Test
  void anUnknownCaseGetsTheNearestName() {
    Outcome.of("check", "examples/aerofoil").failed(2, "did you mean 'examples/aerofoil.toml'");
    Outcome.of("check", "meshes/disk.geo").failed(2, "is not a case");
    Outcome.of("run", "sdo").failed(2, "did you mean 'sod'");
    Outcome.of("cases", "dmt").failed(2, "did you mean 'dmr'");
  }

  @Test
  void mutatedFilesGiveOnlyResultsOrClearErrors() throws IOException {
    List<String> values =
        List.of(
            "0", "-1", "\"\"", "[]", "[[1]]", "{}", "true", "inf", "1e308", "\"x\"", "1979-05-27");
    List<String> original = Files.readAllLines(Path.of("src/test/resources/cases/format-1.toml"));
    Random random = new Random(1);
    int refusals = 0;
    for (int trial = 0; trial < 250; trial++) {
      List<String> lines = new ArrayList<>(original);
      int at = random.nextInt(lines.size());
      String line = lines.get(at);
      String value = values.get(random.nextInt(values.size()));
      lines.set(
          at,
          switch (random.nextInt(4)) {
            case 0 -> line.substring(0, random.nextInt(line.length() + 1));
            case 1 -> lines.get(random.nextInt(lines.size()));
            default -> line.replaceFirst("=.*", "= " + value);
          });
      Outcome outcome = Outcome.of("check", Files.write(directory.resolve("m.toml"), lines));
      if (outcome.code() != 0) {
        assertTrue(outcome.code() == 2, lines.get(at) + " for " + line + ": " + outcome.err());
        outcome.failed(2, "m.toml");
        refusals++;
      }
    }
    assertTrue(refusals > 50 && refusals < 250, refusals + " refusals");
  }

  private void refused(String text, List<String> settings, String... fragments) throws IOException {
    Path file = Files.writeString(directory.resolve("tube.toml"), text);
    Results results = Results.in(directory);
    results.attempt("run", file, settings.toArray(String[]::new)).failed(2, fragments);
    assertFalse(Files.exists(results.directory()));
  }
}
