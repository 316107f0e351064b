package kindred.internal.formula;

/** The operations to which all formulas are reduced. */
enum Operation {
  CONSTANT,
  VARIABLE,
  ROOT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  LESS(Arithmetic.class),
  ATMOST(Arithmetic.class),
  EQUAL(Arithmetic.class),
  SELECT(Arithmetic.class),
  MOD(Arithmetic.class),
  MIN(Math.class),
  MAX(Math.class),
  ABS(Math.class),
  FLOOR(Math.class),
  SQRT(Math.class),
  // Math's own versions of the rest differ between machines, and between interpreter and JIT.
  POW(Arithmetic.class),
  EXP,
  LOG,
  SIN(Arithmetic.class),
  COS(Arithmetic.class),
  ASIN,
  ACOS,
  ATAN2,
  SINH,
  COSH,
  TANH;

  /** The class with a static method of this name, for what the JVM has no instruction for. */
  final Class<?> library;

  Operation() {
    this(StrictMath.class);
  }

  Operation(Class<?> library) {
    this.library = library;
  }

  /** The result for constant arguments, with the bits that compiled code gives. */
  double apply(double a, double b) {
    return switch (this) {
      case CONSTANT, VARIABLE, ROOT, SELECT -> throw new IllegalStateException(name());
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case LESS -> Arithmetic.less(a, b);
      case ATMOST -> Arithmetic.atmost(a, b);
      case EQUAL -> Arithmetic.equal(a, b);
      case MOD -> Arithmetic.mod(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case SQRT -> Math.sqrt(a);
      case POW -> Arithmetic.pow(a, b);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case SIN -> Arithmetic.sin(a);
      case COS -> Arithmetic.cos(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
    };
  }
}
