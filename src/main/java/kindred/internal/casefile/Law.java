package kindred.internal.casefile;

import kindred.internal.equation.Equation;
import kindred.internal.formula.Definitions;

/** Makes a case's equation, once for each rank. */
@FunctionalInterface
public interface Law {
  Equation create(int dimension, Definitions definitions);
}
