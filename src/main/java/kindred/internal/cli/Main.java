package kindred.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Ranks;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Chooses a command, and turns whatever goes wrong into one message and an exit code. */
public final class Main {
  /** In the order of the help text. Each is a picocli command with a constructor of no argument. */
  private static final List<String> COMMANDS =
      List.of(
          "run",
          "check",
          "cases",
          "convergence",
          "mesh",
          "partition",
          "plot",
          "sample",
          "scaling",
          "submit");

  private Main() {}

  /** A switch and not a map, so that only the chosen command's class is loaded. */
  private static Object command(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "check" -> new CheckCommand();
      case "convergence" -> new ConvergenceCommand();
      case "cases" -> new CasesCommand();
      case "mesh" -> new MeshCommand();
      case "partition" -> new PartitionCommand();
      case "plot" -> new PlotCommand();
      case "sample" -> new SampleCommand();
      case "scaling" -> new ScalingCommand();
      case "submit" -> new SubmitCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  public static void main(String[] arguments) {
    if (List.of(arguments).equals(List.of(Rehearsal.ARGUMENT))) {
      Signals.listen();
      Ranks.exit(Rehearsal.run(), "");
    }
    if (arguments.length > 0 && arguments[0].equals("run")) {
      Signals.listen();
    }
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    // Held back, so that of several ranks only one prints it.
    StringWriter complaint = new StringWriter();
    int code = execute(out, err, new PrintWriter(complaint), arguments);
    code = StandardOutput.exitCode(code, new PrintWriter(complaint));
    Ranks.exit(code, complaint.toString());
  }

  /** Runs a command line in this process, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return execute(out, err, err, arguments);
  }

  private static int execute(
      PrintWriter out, PrintWriter err, PrintWriter complaint, String[] arguments) {
    try {
      return commandLine(arguments)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((problem, _) -> misuse(problem, complaint))
          .setExecutionExceptionHandler((problem, _, _) -> Problems.report(problem, complaint))
          .execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (RuntimeException | Error problem) {
      return Problems.report(problem, complaint);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandLine commandLine(String[] arguments) {
    CommandSpec root = CommandSpec.create().name("kindred").version("kindred " + version());
    root.usageMessage()
        .description("Solves hyperbolic conservation laws and their kinetic relaxation.");
    root.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .scopeType(ScopeType.INHERIT)
            .description("Show this help.")
            .build());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    CommandLine line = new CommandLine(root);
    boolean chosen = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    for (String name : chosen ? List.of(arguments[0]) : COMMANDS) {
      line.addSubcommand(name, command(name));
    }
    return line;
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(development build)" : version;
  }

  private static int misuse(ParameterException problem, PrintWriter err) {
    err.println("kindred: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Failure.Kind.INPUT.exitCode();
  }
}
