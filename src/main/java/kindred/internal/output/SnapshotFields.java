package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Quantities;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** The Bernstein coefficients, element by element, of everything that one snapshot holds. */
final class SnapshotFields {
  static final String SCHLIEREN = "schlieren";
  static final String DISTRIBUTIONS = "f";
  static final String NONEQUILIBRIUM = "nonequilibrium";
  static final String EXACT = "exact_";

  /** Writes some quantities' coefficients, or their values, at a node of an element. */
  private interface AtNode {
    void evaluate(int element, int i, double[] out);
  }

  /** A nonlinear function of coefficients is no coefficient, so such groups give values. */
  private record Group(int count, boolean givesValues, AtNode source) {}

  private final Space space;
  private final ReferenceElement shape;
  private final double[][] lattice;
  private final double[][] basis;
  private final double[][] toCoefficients;
  private final List<String> names = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final double[][] atNodes;
  private final BitSet neverNegative = new BitSet();

  private SnapshotFields(Space space) {
    this.space = space;
    shape = space.element();
    atNodes = new double[shape.size()][];
    lattice = Polynomials.lattice(shape);
    basis = Polynomials.basisAtNodes(shape);
    toCoefficients = new SimpleMatrix(basis).invert().toArray2();
  }

  /** Of the means over time, which no other quantity follows from. */
  SnapshotFields(Space space, Equation equation, Solver.Average average) {
    this(space);
    addCoefficients(equation.conservedNames(), average.conserved());
    Field means = average.primitive();
    for (String name : equation.primitiveNames()) {
      int c = equation.primitiveNames().indexOf(name);
      if (!names.contains(name)) {
        add(
            List.of(name),
            false,
            (element, i, out) -> out[0] = means.values()[means.at(space.node(element, i)) + c]);
      }
    }
  }

  SnapshotFields(
      Space space, Equation equation, Solver solver, Extras asked, @Nullable Exact exact) {
    this(space);
    List<String> extras = asked.names();
    Field solution = solver.solution();
    addCoefficients(equation.conservedNames(), solution);
    addStateFunctions(equation, solution, asked, solver.time());
    if (extras.contains(SCHLIEREN)) {
      addSchlieren(solution);
    }
    if (extras.contains(NONEQUILIBRIUM)) {
      addNonequilibrium(solver.offEquilibrium(), equation.components());
    }
    if (extras.contains(DISTRIBUTIONS)) {
      int n = 0;
      for (Field f : solver.distributions()) {
        addCoefficients(prefixed(DISTRIBUTIONS + ++n + "_", equation.conservedNames()), f);
      }
    }
    if (exact != null) {
      addExact(exact, solver.time());
    }

    List<String> magnitudes = new ArrayList<>(Quantities.namesOf(equation));
    if (equation.dries()) {
      magnitudes.addAll(List.of(WaterQuantities.MAX_DEPTH, WaterQuantities.ARRIVAL_TIME));
    }
    magnitudes.removeAll(asked.helpers().names());
    magnitudes.addAll(List.of(SCHLIEREN, NONEQUILIBRIUM));
    magnitudes.addAll(equation.constraintNames());
    magnitudes.retainAll(names);
    magnitudes.forEach(name -> neverNegative.set(names.lastIndexOf(name)));
  }

  List<String> names() {
    return names;
  }

  /** Writes coefficient i of the field with index k among the names to {@code out[k][i]}. */
  void coefficients(int element, double[][] out) {
    int field = 0;
    for (Group group : groups) {
      for (int i = 0; i < atNodes.length; i++) {
        group.source.evaluate(element, i, atNodes[i]);
      }
      for (int k = 0; k < group.count; k++, field++) {
        for (int i = 0; i < atNodes.length; i++) {
          out[field][i] = group.givesValues ? interpolate(k, i) : atNodes[i][k];
        }
        if (neverNegative.get(field)) {
          keepSign(k, out[field]);
        }
      }
    }
  }

  /** At a shock the interpolant can dip below zero; values taken as coefficients cannot. */
  private void keepSign(int k, double[] coefficients) {
    boolean dips = false;
    for (double coefficient : coefficients) {
      dips |= !(coefficient >= 0);
    }
    for (int i = 0; dips && i < coefficients.length; i++) {
      coefficients[i] = atNodes[i][k];
    }
  }

  /** The matrix's rows sum to one; using that keeps constants, and values at corners, exact. */
  private double interpolate(int k, int i) {
    double change = 0;
    for (int j = 0; j < atNodes.length && i > shape.dimension(); j++) {
      change += toCoefficients[i][j] * (atNodes[j][k] - atNodes[i][k]);
    }
    return atNodes[i][k] + change;
  }

  private void add(List<String> added, boolean givesValues, AtNode source) {
    names.addAll(added);
    Arrays.setAll(atNodes, _ -> new double[names.size()]);
    groups.add(new Group(added.size(), givesValues, source));
  }

  private void addCoefficients(List<String> added, Field field) {
    add(
        added,
        false,
        (element, i, out) ->
            System.arraycopy(
                field.values(), field.at(space.node(element, i)), out, 0, field.components()));
  }

  private void addStateFunctions(Equation equation, Field solution, Extras extras, double time) {
    List<String> added = new ArrayList<>(equation.primitiveNames());
    added.addAll(extras.quantities());
    added.removeAll(equation.conservedNames());
    Variables variables = new Variables(space, equation, extras.helpers(), added);
    add(
        added,
        true,
        (element, i, out) -> variables.evaluate(solution, element, lattice[i], time, out));
  }

  /** The length of the first variable's gradient. */
  private void addSchlieren(Field solution) {
    Gradients gradients = new Gradients(space);
    add(
        List.of(SCHLIEREN),
        true,
        (element, i, out) -> {
          double x = gradients.of(solution, 0, element, lattice[i], 0);
          double y = gradients.of(solution, 0, element, lattice[i], 1);
          out[0] = Math.sqrt(x * x + y * y);
        });
  }

  /** The Euclidean length of f - M(u), over all velocities and components. */
  private void addNonequilibrium(List<Field> offEquilibrium, int components) {
    double[] values = new double[components];
    add(
        List.of(NONEQUILIBRIUM),
        true,
        (element, i, out) -> {
          double sum = 0;
          for (Field field : offEquilibrium) {
            Polynomials.evaluate(space, field, element, basis[i], values);
            for (double value : values) {
              sum += value * value;
            }
          }
          out[0] = Math.sqrt(sum);
        });
  }

  private void addExact(Exact exact, double time) {
    add(
        prefixed(EXACT, exact.names()),
        true,
        (element, i, out) -> {
          double[] point = lattice[i];
          double x = space.geometry().position(element, point, 0);
          double y = space.geometry().position(element, point, 1);
          exact.values().evaluate(x, y, time, out, 0);
        });
  }

  private static List<String> prefixed(String prefix, List<String> names) {
    List<String> prefixed = new ArrayList<>();
    for (String name : names) {
      prefixed.add(prefix + name);
    }
    return prefixed;
  }
}
