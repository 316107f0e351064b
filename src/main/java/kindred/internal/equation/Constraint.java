package kindred.internal.equation;

import kindred.internal.formula.Expression;

/** A quantity that must stay positive in a system. */
record Constraint(String name, Expression value) {}
