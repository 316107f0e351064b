package kindred.internal.cli;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.casefile.Case;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How commands are given a case. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CaseOptions {
  @Parameters(paramLabel = "CASE", description = "A TOML file, or the name of a built-in case.")
  String name;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the case, as in scheme.degree=3.")
  List<String> overrides = new ArrayList<>();

  Case load() {
    return Case.load(name, overrides);
  }
}
