package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command line did, run in this process. */
record Outcome(int code, String out, String err) {
  static Outcome of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Each setting is an option, or else a KEY=VALUE for --set. */
  static Outcome ofCase(String command, Object given, List<String> settings) {
    List<Object> arguments = new ArrayList<>(List.of(command, given));
    for (String setting : settings) {
      arguments.add(setting.startsWith("--") ? setting : "--set=" + setting);
    }
    return of(arguments.toArray());
  }

  Outcome succeeded() {
    assertEquals(0, code, err);
    return this;
  }

  void failed(int expected, String... fragments) {
    assertEquals(expected, code, out + err);
    assertFalse(err.contains("Exception") || err.contains("\tat "), err);
    noted(fragments);
  }

  void noted(String... fragments) {
    for (String fragment : fragments) {
      assertTrue(err.contains(fragment), "no '" + fragment + "' in: " + err);
    }
  }
}
