package kindred.internal.equation;

import kindred.internal.formula.Expression;

/** A quantity that must stay positive in a custom system. */
record Constraint(String name, Expression value) {}
