package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Source;
import kindred.internal.equation.StateFunction;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Formula;

/** Compiles tables of formulas into functions for one rank, which allocate nothing. */
record Functions(Equation equation, Definitions definitions) {
  private static final List<String> PLACE_AND_TIME = List.of("x", "y", "t");

  /** The primitive variables, then the other conserved ones. */
  List<String> variables() {
    Set<String> names = new LinkedHashSet<>(equation.primitiveNames());
    names.addAll(equation.conservedNames());
    return List.copyOf(names);
  }

  /** A table that must give every primitive variable, and may hold the other keys. */
  Table withPrimitives(Table table, String... otherKeys) {
    List<String> valid = new ArrayList<>(equation.primitiveNames());
    Collections.addAll(valid, otherKeys);
    return table.restrictedTo(valid, "variable");
  }

  /** The formulas of the named keys, as functions of place and time. */
  StateFunction values(Table table, List<String> names) {
    List<Formula> formulas = new ArrayList<>();
    for (String name : names) {
      formulas.add(table.get(name).formula());
    }
    return values(formulas);
  }

  StateFunction values(List<Formula> formulas) {
    Evaluator evaluator = definitions.compile(formulas, PLACE_AND_TIME);
    double[] inputs = new double[PLACE_AND_TIME.size()];
    return (x, y, t, out, at) -> {
      place(inputs, x, y, t);
      evaluator.evaluate(inputs, 0, out, at);
    };
  }

  /** The conserved state, from a table of every primitive variable. */
  StateFunction state(Table table) {
    return conserved(values(table, equation.primitiveNames()));
  }

  StateFunction conserved(StateFunction primitives) {
    double[] primitive = new double[equation.components()];
    return (x, y, t, out, at) -> {
      primitives.evaluate(x, y, t, primitive, 0);
      equation.toConserved(primitive, out, at);
    };
  }

  /** A formula for each conserved variable, zero where there is none, that may use any variable. */
  Source source(Table given) {
    Table table = given.restrictedTo(equation.conservedNames(), "conserved variable");
    List<Formula> formulas = new ArrayList<>();
    for (String name : equation.conservedNames()) {
      Value value = table.find(name);
      formulas.add(value == null ? new Formula("0", name) : value.formula());
    }
    List<String> names = new ArrayList<>(PLACE_AND_TIME);
    names.addAll(variables());
    Evaluator evaluator = definitions.compile(formulas, names);
    int[] primitiveSlots = slots(equation.primitiveNames(), names);
    int[] conservedSlots = slots(equation.conservedNames(), names);
    double[] inputs = new double[names.size()];
    double[] primitive = new double[equation.components()];
    return (x, y, t, u, at, out) -> {
      place(inputs, x, y, t);
      equation.toPrimitive(u, at, primitive);
      for (int c = 0; c < primitive.length; c++) {
        inputs[primitiveSlots[c]] = primitive[c];
        inputs[conservedSlots[c]] = u[at + c];
      }
      evaluator.evaluate(inputs, 0, out, at);
    };
  }

  private static int[] slots(List<String> names, List<String> all) {
    int[] slots = new int[names.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = all.indexOf(names.get(i));
    }
    return slots;
  }

  private static void place(double[] inputs, double x, double y, double t) {
    inputs[0] = x;
    inputs[1] = y;
    inputs[2] = t;
  }
}
