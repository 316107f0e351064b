package kindred.internal.cli;

import kindred.internal.simulation.Preview;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Validate a case and its mesh, and print the chosen parameters, without solving.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin CaseOptions chosen;

  @Override
  public void run() {
    try (Terminal terminal = new Terminal(spec, false)) {
      Preview.of(chosen.load(), terminal)
          .forEach((label, fact) -> terminal.info("%-13s %s".formatted(label, fact)));
    }
  }
}
