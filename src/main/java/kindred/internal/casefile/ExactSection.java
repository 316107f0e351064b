package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.equation.Equation;
import kindred.internal.equation.RiemannSolution;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.output.Exact;
import org.jspecify.annotations.Nullable;

/** Reads {@code [exact]}: formulas for any variables, or a Riemann problem along x. */
final class ExactSection {
  private static final String RIEMANN = "riemann";

  private ExactSection() {}

  static @Nullable Exact read(Table given, Functions functions) {
    List<String> valid = new ArrayList<>(functions.variables());
    // A variable keeps its name in any letter case, whatever the helpers are called.
    QuantityNames quantities = new QuantityNames(functions.equation(), functions.definitions());
    List<String> variables = List.copyOf(valid);
    quantities.all().stream()
        .filter(name -> !name.equals(RIEMANN))
        .filter(name -> Names.match(name, variables).isEmpty())
        .forEach(valid::add);
    valid.add(RIEMANN);
    Table table = given.restrictedTo(valid, "variable");
    if (table.isEmpty()) {
      return null;
    }
    Value riemann = table.find(RIEMANN);
    if (riemann != null) {
      if (table.keys().size() > 1) {
        throw riemann.error("gives every variable; remove it or the formulas of [exact].");
      }
      return riemann(riemann, functions);
    }
    valid.retainAll(table.keys());
    return new Exact(
        List.copyOf(valid),
        functions.values(table, valid),
        quantities.compile(valid, table.where()));
  }

  private static Exact riemann(Value value, Functions functions) {
    Table table = value.table().restrictedTo(List.of("position", "left", "right"), "key");
    Equation equation = functions.equation();
    double position = functions.definitions().constant(table.get("position").formula());
    double[] left = side(table.get("left"), functions);
    double[] right = side(table.get("right"), functions);
    RiemannSolution solution;
    try {
      solution = RiemannSolution.of(equation, left, right);
    } catch (Failure refused) {
      throw value.error("cannot be solved: " + refused.getMessage());
    }
    double[] primitive = new double[left.length];
    return new Exact(
        equation.primitiveNames(),
        (x, _, t, out, at) -> {
          solution.sample(x - position, t, primitive);
          System.arraycopy(primitive, 0, out, at, primitive.length);
        });
  }

  private static double[] side(Value value, Functions functions) {
    Table table = functions.withPrimitives(value.table());
    List<String> names = functions.equation().primitiveNames();
    double[] primitive = new double[names.size()];
    for (int c = 0; c < primitive.length; c++) {
      Value entry = table.get(names.get(c));
      primitive[c] =
          entry.raw() instanceof Number
              ? entry.number()
              : functions.definitions().constant(entry.formula());
    }
    return primitive;
  }
}
