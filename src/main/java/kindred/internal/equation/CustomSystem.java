package kindred.internal.equation;

import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;

/** A system of conservation laws given by formulas. Its data are the conserved variables. */
final class CustomSystem implements Equation {
  private final SymbolicFlux symbolic;
  private final int size;
  private final boolean planar;
  private final Waves waves;
  private final int momentumIndex;
  private final List<String> constraintNames;
  private final Pointwise[] constraints;
  private final Pointwise guardedFlux;
  private final Pointwise guard;

  CustomSystem(SymbolicFlux symbolic, Waves waves, List<Constraint> positive, int momentumIndex) {
    this.symbolic = symbolic;
    this.waves = waves;
    this.momentumIndex = momentumIndex;
    size = symbolic.size();
    planar = symbolic.dimension() == 2;
    constraintNames = positive.stream().map(Constraint::name).toList();
    constraints =
        positive.stream()
            .map(c -> Pointwise.of(c.value().withReciprocals()))
            .toArray(Pointwise[]::new);
    List<Expression> flux =
        symbolic.components().stream().map(Expression::withReciprocals).toList();
    Expression test = guard(symbolic, waves, positive).withReciprocals();
    guardedFlux = Pointwise.of(flux.subList(0, size), flux.subList(size, flux.size()), test);
    guard = Pointwise.of(test);
  }

  /** The waves' guard, made NaN at every inadmissible state. */
  private static Expression guard(SymbolicFlux symbolic, Waves waves, List<Constraint> positive) {
    Expression sum = symbolic.constant(0);
    for (int i = 0; i < symbolic.size(); i++) {
      sum = sum.plus(symbolic.variable(i));
    }
    for (Expression component : symbolic.components()) {
      sum = component.plus(sum);
    }
    Expression guard = waves.guard().whereFinite(sum);
    for (Constraint constraint : positive) {
      guard = guard.wherePositive(constraint.value());
    }
    return guard;
  }

  @Override
  public String description() {
    return symbolic.description();
  }

  @Override
  public int dimension() {
    return planar ? 2 : 1;
  }

  @Override
  public List<String> conservedNames() {
    return symbolic.variables();
  }

  @Override
  public List<String> primitiveNames() {
    return symbolic.variables();
  }

  @Override
  public void toConserved(double[] primitive, double[] u, int at) {
    System.arraycopy(primitive, 0, u, at, size);
  }

  @Override
  public void toPrimitive(double[] u, int at, double[] primitive) {
    System.arraycopy(u, at, primitive, 0, size);
  }

  @Override
  public void flux(double[] u, int at, double[] fx, double[] fy) {
    guardedFlux.evaluate(u, at, fx, fy);
  }

  @Override
  public boolean guardedFlux(double[] u, int at, double speed, double[] fx, double[] fy) {
    return guardedFlux.evaluate(u, at, fx, fy) <= 4 * speed * speed;
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    return waves.maxSpeed(u, at);
  }

  @Override
  public double fastSpeedEstimate(double[] u, int at) {
    return waves.fastSpeedEstimate(u, at);
  }

  @Override
  public double speed(double[] u, int at, double nx, double ny) {
    return waves.speed(u, at, nx, ny);
  }

  @Override
  public void waveCone(double[] u, int at, double[] cone) {
    if (waves instanceof AcousticWaves acoustic) {
      acoustic.cone(u, at, cone);
    } else {
      Equation.super.waveCone(u, at, cone);
    }
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    return waves.largestEigenvalue(u, at, a, planar ? b : 0);
  }

  @Override
  public List<String> constraintNames() {
    return constraintNames;
  }

  @Override
  public int constraints() {
    return constraints.length;
  }

  @Override
  public double constraint(int index, double[] u, int at) {
    return constraints[index].evaluate(u, at, u, u);
  }

  @Override
  public boolean admissible(double[] u, int at) {
    return guard.evaluate(u, at, u, u) < Double.POSITIVE_INFINITY;
  }

  /** All but the momentum, whose relative changes are large wherever it passes through zero. */
  @Override
  public int[] sensedComponents() {
    boolean all = momentumIndex < 0 || size == dimension();
    return IntStream.range(0, size)
        .filter(i -> all || i < momentumIndex || i >= momentumIndex + dimension())
        .toArray();
  }

  @Override
  public int momentumIndex() {
    return momentumIndex;
  }
}
