package kindred.internal.simulation;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.StringJoiner;
import kindred.internal.kernel.Kernel;
import kindred.internal.output.Norms;
import kindred.internal.time.Solver;

/** Writes summary.json, as docs/commands.md describes it. */
final class SummaryJson {
  private static final int VERSION = 1;

  private final JsonWriter json;

  private SummaryJson(JsonWriter json) {
    this.json = json;
  }

  private interface Entries {
    void write(SummaryJson out) throws IOException;
  }

  static String of(Summary summary) {
    return document(out -> out.write(summary));
  }

  /** What one rank knows when a file or a message has failed. */
  static String ofFailure(String message, Solver solver) {
    return document(
        out -> {
          out.json.name("status").value("failed").name("reason").value("io");
          out.json.name("message").value(message);
          out.number("time", solver.time());
          out.json.name("steps").value(solver.steps());
        });
  }

  private static String document(Entries entries) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject().name("format").value(VERSION);
      entries.write(new SummaryJson(json));
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void write(Summary run) throws IOException {
    json.name("status").value(run.termination().status());
    if (run.termination() != Termination.FINISHED) {
      json.name("reason").value(run.termination().reason());
    }
    if (!run.problem().isEmpty()) {
      json.name("message").value(run.problem());
    }
    number("time", run.time());
    json.name("steps").value(run.steps());
    if (run.residual().isPresent()) {
      number("residual", run.residual().getAsDouble());
    }
    json.name("ranks").value(run.ranks()).name("backend").value(run.backend());
    json.name("kernels").value(Kernel.anyVectorised() ? "vector" : "scalar");
    json.name("elements").value(run.elements()).name("dofs").value(run.dofs());
    json.name("degree").value(run.degree());
    parameters(run.parameters());
    seconds(run.seconds());
    errors(run.errors());
    json.name("totals").beginObject();
    numbers("initial", run.initialTotals());
    numbers("final", run.finalTotals());
    json.endObject().name("range").beginObject();
    for (Map.Entry<String, double[]> range : run.range().entrySet()) {
      numbers(range.getKey(), range.getValue());
    }
    json.endObject();
    if (!run.forces().isEmpty()) {
      json.name("forces").beginObject();
      for (Map.Entry<String, Double> force : run.forces().entrySet()) {
        number(force.getKey(), force.getValue());
      }
      json.endObject();
    }
    json.name("state_hash").value(run.stateHash());
  }

  private void parameters(Solver.Parameters chosen) throws IOException {
    json.name("parameters").beginObject();
    number("step", chosen.step());
    number("cfl", chosen.cfl());
    numbers("theta", chosen.theta().stream().mapToDouble(Double::doubleValue).toArray());
    json.name("corrections").value(chosen.corrections());
    json.name("subtimesteps").value(chosen.subtimesteps());
    number("lambda", chosen.lambda());
    json.endObject();
  }

  private void seconds(Summary.Seconds seconds) throws IOException {
    json.name("seconds").beginObject();
    number("setup", seconds.setup());
    number("stepping", seconds.stepping());
    number("exchange", seconds.exchange());
    number("waiting", seconds.waiting());
    number("balancing", seconds.balancing());
    number("output", seconds.output());
    json.endObject();
  }

  private void errors(Map<String, Norms> errors) throws IOException {
    json.name("errors").beginObject();
    for (Map.Entry<String, Norms> error : errors.entrySet()) {
      json.name(error.getKey()).beginObject();
      number("l1", error.getValue().l1());
      number("l2", error.getValue().l2());
      number("linf", error.getValue().linf());
      json.endObject();
    }
    json.endObject();
  }

  private void number(String name, double value) throws IOException {
    json.name(name).jsonValue(literal(value));
  }

  private void numbers(String name, double[] values) throws IOException {
    StringJoiner list = new StringJoiner(", ", "[", "]");
    for (double value : values) {
      list.add(literal(value));
    }
    json.name(name).jsonValue(list.toString());
  }

  /** JSON has no infinity, which is the step of a state at rest. */
  private static String literal(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "null";
  }
}
