package kindred;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import kindred.internal.equation.AuxiliaryFields;
import kindred.internal.equation.Equation;
import kindred.internal.equation.GivenViscousFlux;
import kindred.internal.equation.GivenWaves;
import kindred.internal.equation.Products;
import kindred.internal.equation.Source;
import kindred.internal.equation.ViscousFlux;
import kindred.internal.equation.Waves;
import kindred.internal.failure.Failure;
import kindred.internal.formula.Definitions;
import org.jspecify.annotations.Nullable;

/** A user's law as one rank's solver sees it. */
final class PluggedLaw implements Equation {
  private final ConservationLaw law;
  private final int dimension;
  private final List<String> names;
  private final List<String> positive;
  private final int momentum;
  private final double[] state;
  private final double[][] flux;
  private final GivenWaves waves;
  private final AuxiliaryFields auxiliaries;
  private final @Nullable Products products;
  private final @Nullable ViscousFlux viscous;
  private final double[][] slopes;
  private final double[] result;

  PluggedLaw(ConservationLaw law, int dimension) {
    this.law = law;
    this.dimension = dimension;
    names = List.copyOf(law.variables());
    positive = List.copyOf(law.positiveQuantities());
    momentum = law.momentumIndex();
    state = new double[names.size()];
    flux = new double[2][state.length];
    waves = (u, at, _) -> law.maxSpeed(load(u, at));
    slopes = new double[2][state.length];
    result = new double[state.length];
    boolean nonconservative = gives("nonconservative", 7);
    auxiliaries =
        nonconservative || gives("flux", 6)
            ? AuxiliaryFields.ofPlaceAndTime()
            : AuxiliaryFields.NONE;
    int[] axes = IntStream.range(0, dimension * state.length).map(k -> k / state.length).toArray();
    products = nonconservative ? new Products(axes, state.length, this::findProducts) : null;
    viscous =
        gives("viscousFlux", 8)
            ? new GivenViscousFlux(dimension, state.length, this::findViscousFlux)
            : null;
    check();
  }

  private double findViscousFlux(double[] u, int at, double[] site, double[][] rows, int to) {
    if (!admissible(u, at)) {
      return Double.NaN;
    }
    for (int axis = 0; axis < slopes.length; axis++) {
      System.arraycopy(
          site, ViscousFlux.SLOPES + axis * state.length, slopes[axis], 0, state.length);
      Arrays.fill(flux[axis], 0);
    }
    law.viscousFlux(load(u, at), site[1], site[2], site[0], slopes[0], slopes[1], flux[0], flux[1]);
    for (int axis = 0; axis < dimension; axis++) {
      System.arraycopy(flux[axis], 0, rows[axis], to, state.length);
      Arrays.fill(slopes[axis], 0);
    }
    return 0;
  }

  @Override
  public @Nullable ViscousFlux viscousFlux() {
    return viscous;
  }

  /** Whether the law has its own version of an optional method. */
  private boolean gives(String name, int parameters) {
    return Arrays.stream(law.getClass().getMethods())
        .anyMatch(
            method ->
                method.getName().equals(name)
                    && method.getParameterCount() == parameters
                    && !method.getDeclaringClass().equals(ConservationLaw.class));
  }

  /** N is linear, so its value for a unit slope of each variable is that slope's coefficient. */
  private double findProducts(double[] u, int at, double[] site, double[][] rows, int to) {
    for (int row = 0; row < rows.length; row += 2) {
      double[] slope = slopes[row / 2 / state.length];
      int variable = row / 2 % state.length;
      slope[variable] = 1;
      Arrays.fill(result, 0);
      law.nonconservative(load(u, at), site[1], site[2], site[0], slopes[0], slopes[1], result);
      slope[variable] = 0;
      System.arraycopy(result, 0, rows[row], to, result.length);
      Arrays.fill(rows[row + 1], to, to + result.length, u[at + variable]);
    }
    return 0;
  }

  private void check() {
    String where = law.description();
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw Failure.input(where + ": variables() must give distinct names, not " + names);
    }
    for (String name : names) {
      Definitions.requireName(name, where);
      if (List.of("x", "y", "t", "pi").contains(name)) {
        throw Failure.input(where + ": formulas use the name '" + name + "'; rename the variable");
      }
    }
    if (!gives("flux", 3) && !gives("flux", 6)) {
      throw Failure.input(where + ": implement one of the two flux() methods");
    }
    if (momentum < -1 || (momentum >= 0 && momentum + dimension > names.size())) {
      throw Failure.input(where + ": momentumIndex() is outside the variables " + names);
    }
  }

  @Override
  public String description() {
    return law.description();
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public List<String> conservedNames() {
    return names;
  }

  @Override
  public List<String> primitiveNames() {
    return names;
  }

  @Override
  public void toConserved(double[] primitive, double[] u, int at) {
    System.arraycopy(primitive, 0, u, at, state.length);
  }

  @Override
  public void toPrimitive(double[] u, int at, double[] primitive) {
    System.arraycopy(u, at, primitive, 0, state.length);
  }

  @Override
  public AuxiliaryFields auxiliaries() {
    return auxiliaries;
  }

  @Override
  public @Nullable Products products() {
    return products;
  }

  @Override
  public Source.@Nullable Values source() {
    if (!gives("source", 5)) {
      return null;
    }
    return (x, y, t, u, at, out) -> {
      Arrays.fill(result, 0);
      law.source(load(u, at), x, y, t, result);
      System.arraycopy(result, 0, out, at, result.length);
    };
  }

  @Override
  public void flux(double[] u, int at, double[] site, double[][] out, int to) {
    boolean placed = site.length > 1;
    law.flux(load(u, at), placed ? site[1] : 0, placed ? site[2] : 0, site[0], flux[0], flux[1]);
    for (int axis = 0; axis < dimension; axis++) {
      System.arraycopy(flux[axis], 0, out[axis], to, state.length);
    }
  }

  @Override
  public Waves waves() {
    return waves;
  }

  @Override
  public List<String> constraintNames() {
    return positive;
  }

  @Override
  public int constraints() {
    return positive.size();
  }

  @Override
  public double constraint(int index, double[] u, int at) {
    return law.positiveQuantity(index, load(u, at));
  }

  @Override
  public boolean admissible(double[] u, int at) {
    boolean admissible = true;
    for (double value : load(u, at)) {
      admissible &= Double.isFinite(value);
    }
    for (int k = 0; admissible && k < positive.size(); k++) {
      admissible = law.positiveQuantity(k, state) > 0;
    }
    return admissible;
  }

  @Override
  public int momentumIndex() {
    return momentum;
  }

  private double[] load(double[] u, int at) {
    System.arraycopy(u, at, state, 0, state.length);
    return state;
  }
}
