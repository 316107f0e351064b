package kindred.internal.cli;

import java.io.PrintWriter;
import kindred.internal.casefile.BuiltInCases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "cases", description = "List the built-in cases, or print one to copy and edit.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CasesCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The case to print.")
  @Nullable String name;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    if (name != null) {
      out.print(BuiltInCases.text(name));
      return;
    }
    for (String each : BuiltInCases.names()) {
      String comment = BuiltInCases.text(each).lines().findFirst().orElse("");
      out.printf("%-15s %s%n", each, comment.replaceFirst("^#\\s*", ""));
    }
  }
}
