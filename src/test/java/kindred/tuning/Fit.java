package kindred.tuning;

import static kindred.tuning.Finding.number;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The program behind scripts/fit. */
@Command(
    name = "scripts/fit",
    sortOptions = false,
    description =
        "Finds the constants of FittedConstants.java by experiment, and prints them beside their"
            + " present values. It changes no file.%n",
    footer = {
      "",
      "Parts that bisect for the loosest value at which noise on a uniform stream does",
      "not grow tenfold in 500 steps. That value has no margin of safety.",
      "  transport    ratePerGradient on tori; on intervals the largest stable cfl,",
      "               though accuracy at shocks asks for a smaller one",
      "  boundary     ratePerBoundary, with walls and open boundaries",
      "  corrections  the reaches of three, four and five corrections",
      "  kinetic      kineticReach, for both models, stiff and not",
      "  lumped       lumpedReach, and viscousCfl with the lxf residual",
      "  shares       SHARE_WITH_SUPG and SHARE_WITHOUT_JUMPS",
      "  damping      dampingReach, with jumps 4, 20 and 300 times as strong as usual",
      "Other parts:",
      "  theta        the least error on smooth flow, in a scan by factors of two;",
      "               this ignores that a smaller theta shortens the step",
      "  sensor       strongFront and anyFront: the middle of the gap between coarse",
      "               smooth flows and true fronts, for the Euler equations",
      "",
      "Each constant is fitted with the others as they stand. Only a reach over a rate",
      "matters, so the reach of d + 1 corrections and ratePerGradient are one finding.",
      "Where dimensions or degrees share a constant, its strictest row counts.",
      "",
      "Not fitted: supg, the sweeps, CHEBYSHEV_RATIO, THETA_OF_PSI, SHARE_OF_SLIVER,",
      "the reaches of one and two corrections, and the sensor's ROUGH_OF_RANGE,",
      "ROUGH_OF_SIZE, STRONG_OF_SIZE, ESCAPING and FOREWARNING."
    })
public final class Fit implements Callable<Integer> {
  enum Part {
    TRANSPORT,
    BOUNDARY,
    CORRECTIONS,
    KINETIC,
    LUMPED,
    SHARES,
    DAMPING,
    THETA,
    SENSOR;

    List<Finding> fit(Setting setting) throws IOException {
      return switch (this) {
        case TRANSPORT -> new StepFit(setting).transport();
        case BOUNDARY -> new StepFit(setting).boundary();
        case CORRECTIONS -> new StepFit(setting).corrections();
        case KINETIC -> new StepFit(setting).kinetic();
        case LUMPED -> new StepFit(setting).lumped();
        case SHARES -> new StepFit(setting).shares();
        case DAMPING -> new StepFit(setting).damping();
        case THETA -> new ThetaFit(setting).fit();
        case SENSOR -> new SensorFit(setting).fit();
      };
    }
  }

  @Parameters(paramLabel = "PART", description = "The parts to run (default: all).")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--dimension", split = ",", paramLabel = "N", description = "Default: 1,2.")
  private List<Integer> dimensions = List.of(1, 2);

  @Option(names = "--degree", split = ",", paramLabel = "D", description = "Default: 1,2,3.")
  private List<Integer> degrees = List.of(1, 2, 3);

  @Option(
      names = "--quick",
      description = "Fewer meshes, 100 steps, and bisection to 4%%, not 1%%.")
  private boolean quick;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Spec private CommandSpec spec;

  public static void main(String[] arguments) {
    System.exit(command().execute(arguments));
  }

  static CommandLine command() {
    return new CommandLine(new Fit()).setCaseInsensitiveEnumValuesAllowed(true);
  }

  @Override
  public Integer call() throws IOException {
    if (!List.of(1, 2).containsAll(dimensions) || !List.of(1, 2, 3).containsAll(degrees)) {
      throw new ParameterException(
          spec.commandLine(), "--dimension takes 1 or 2, and --degree takes 1, 2 or 3.");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println("| constant | dimension | degree | present | fitted | ratio | evidence |");
    out.println("|---|---|---|---|---|---|---|");
    Path scratch = Files.createTempDirectory("kindred-fit-");
    try {
      for (Part part : parts) {
        for (int dimension : dimensions) {
          for (int degree : degrees) {
            Setting setting = new Setting(dimension, degree, quick, scratch);
            part.fit(setting).forEach(finding -> out.println(row(setting, finding)));
          }
        }
      }
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
    return 0;
  }

  private static String row(Setting setting, Finding finding) {
    return "| %s | %s | %s | %s | %s | %s | %s |"
        .formatted(
            finding.constant(),
            setting.dimension(),
            setting.degree(),
            number(finding.present()),
            number(finding.fitted()),
            number(finding.fitted() / finding.present()),
            finding.evidence());
  }
}
