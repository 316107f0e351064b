package kindred.internal.cli;

import com.google.gson.GsonBuilder;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.mesh.Mesh;
import kindred.internal.mesh.MeshInfo;
import kindred.internal.mesh.MeshSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "info", description = "Check a mesh, and print its size, boundaries and quality.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class MeshInfoCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "MESH", description = "A Gmsh, SU2, Triangle or partitioned mesh.")
  Path file;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public void run() {
    Mesh mesh = Mesh.open(MeshSpec.of(file));
    mesh.notices().forEach(notice -> spec.commandLine().getErr().println("Note: " + notice));
    Map<String, Object> facts = facts(mesh, MeshInfo.of(mesh.undivided()));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(
          new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(facts));
    } else {
      print(out, "", facts);
    }
  }

  private static Map<String, Object> facts(Mesh mesh, MeshInfo info) {
    boolean plane = mesh.whole().dimension() == 2;
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("dimension", mesh.whole().dimension());
    facts.put("vertices", info.vertices());
    facts.put("elements", mesh.whole().elements());
    facts.put("area", info.sizes().getSum());
    facts.put("x", range(info.x()));
    facts.put("y", range(info.y()));
    facts.put("boundaries", info.boundaries());
    facts.put("periodic", info.vertices() > mesh.whole().vertices());
    facts.put("periodic_boundaries", mesh.periodicNames());
    Map<String, Object> quality = new LinkedHashMap<>();
    quality.put("min_edge", info.edgeLengths().getMin());
    quality.put("max_edge", info.edgeLengths().getMax());
    if (plane) {
      quality.put("min_angle", info.angles().getMin());
      quality.put("max_angle", info.angles().getMax());
      quality.put("min_radius_ratio", info.quality().getMin());
      quality.put("mean_radius_ratio", info.quality().getAverage());
    }
    facts.put("quality", quality);
    facts.put("fingerprint", mesh.whole().fingerprint());
    return facts;
  }

  private static List<Double> range(DoubleSummaryStatistics values) {
    return List.of(values.getMin(), values.getMax());
  }

  private static void print(PrintWriter out, String indent, Map<?, ?> facts) {
    facts.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> table && !table.isEmpty()) {
            out.println(name);
            print(out, "  ", table);
          } else {
            out.printf("%-21s %s%n", indent + name, text(value, indent.isEmpty() ? 12 : 4));
          }
        });
  }

  private static String text(Object value, int digits) {
    return switch (value) {
      case Double real ->
          new BigDecimal(real, new MathContext(digits)).stripTrailingZeros().toPlainString();
      case List<?> list when !list.isEmpty() ->
          String.join(", ", list.stream().map(item -> text(item, digits)).toList());
      case List<?> _, Map<?, ?> _ -> "none";
      case Boolean yes -> yes ? "yes" : "no";
      default -> value.toString();
    };
  }
}
