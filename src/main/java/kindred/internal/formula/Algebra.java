package kindred.internal.formula;

/** The operations of a formula that vector instructions round exactly as scalar ones do. */
public interface Algebra<T> {
  T constant(double number);

  T variable(int index);

  T add(T a, T b);

  T subtract(T a, T b);

  T multiply(T a, T b);

  T divide(T a, T b);

  T sqrt(T a);

  /** As {@link Math#max}. */
  T max(T a, T b);
}
