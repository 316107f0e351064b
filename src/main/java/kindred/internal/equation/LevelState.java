package kindred.internal.equation;

import kindred.internal.formula.Sharpness;

/** Water that is given by its level and its velocity. It is dry where the bed lies higher. */
public final class LevelState implements StateFunction {
  /** The level, and then the velocity. */
  public final StateFunction given;

  private final Equation equation;
  private final double[] values;
  private final double[] bed = new double[1];

  public LevelState(Equation equation, StateFunction given) {
    this.equation = equation;
    this.given = given;
    values = new double[equation.components()];
  }

  /** Writes the conserved state over a bed of some height. It changes the level to the depth. */
  public static void toConserved(
      Equation equation, double[] levelAndVelocity, double bed, double[] out, int at) {
    levelAndVelocity[0] = Math.max(levelAndVelocity[0] - bed, 0);
    equation.toConserved(levelAndVelocity, out, at);
  }

  @Override
  public void evaluate(double x, double y, double t, double[] out, int at) {
    Datum datum = equation.datum();
    if (datum != null) {
      datum.terrain().heights().evaluate(x, y, t, bed, 0);
    }
    evaluateOver(bed[0], x, y, t, out, at);
  }

  /** The same over a bed of a given height. */
  public void evaluateOver(double height, double x, double y, double t, double[] out, int at) {
    given.evaluate(x, y, t, values, 0);
    toConserved(equation, values, height, out, at);
  }

  @Override
  public Sharpness sharpness() {
    return given.sharpness();
  }
}
