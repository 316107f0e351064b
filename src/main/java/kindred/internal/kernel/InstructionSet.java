package kindred.internal.kernel;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import kindred.internal.kernel.Operand.Operation;

/** The instructions in which a scalar kernel and its vector twin differ. Both round alike. */
interface InstructionSet {
  /** The lanes that one value holds. */
  int width();

  TypeKind kind();

  /** Comes before the operands of {@link #broadcast} and {@link #load}. */
  void prefix(CodeBuilder code);

  /** Takes a double. */
  void broadcast(CodeBuilder code);

  /** Takes an array and an index. */
  void load(CodeBuilder code);

  /** Stores a local variable at the array and index that {@code place} pushes. */
  void store(CodeBuilder code, int local, Runnable place);

  /** Takes a value, and leaves a double. */
  void firstLane(CodeBuilder code);

  void compute(CodeBuilder code, Operation operation);

  /** One lane at a time. */
  final class Scalar implements InstructionSet {
    private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");
    private static final ClassDesc LOOP = ClassDesc.of(Loop.class.getName());

    @Override
    public int width() {
      return 1;
    }

    @Override
    public TypeKind kind() {
      return TypeKind.DOUBLE;
    }

    @Override
    public void prefix(CodeBuilder code) {}

    @Override
    public void broadcast(CodeBuilder code) {}

    @Override
    public void load(CodeBuilder code) {
      code.daload();
    }

    @Override
    public void store(CodeBuilder code, int local, Runnable place) {
      place.run();
      code.dload(local).dastore();
    }

    @Override
    public void firstLane(CodeBuilder code) {}

    @Override
    public void compute(CodeBuilder code, Operation operation) {
      switch (operation) {
        case ADD -> code.dadd();
        case SUBTRACT -> code.dsub();
        case MULTIPLY -> code.dmul();
        case DIVIDE -> code.ddiv();
        case LARGER ->
            code.invokestatic(MATH, "max", MethodTypeDesc.of(CD_double, CD_double, CD_double));
        case SELECT_LARGER ->
            code.invokestatic(
                LOOP, "selectLarger", MethodTypeDesc.of(CD_double, CD_double, CD_double), true);
        case ABSOLUTE -> code.invokestatic(MATH, "abs", MethodTypeDesc.of(CD_double, CD_double));
        case ROOT -> code.invokestatic(MATH, "sqrt", MethodTypeDesc.of(CD_double, CD_double));
        default ->
            code.invokestatic(
                MATH, "fma", MethodTypeDesc.of(CD_double, CD_double, CD_double, CD_double));
      }
    }
  }

  /** Several lanes at a time, through the Vector API. */
  record Vector(int width) implements InstructionSet {
    private static final ClassDesc DOUBLES = ClassDesc.of("jdk.incubator.vector.DoubleVector");
    private static final ClassDesc VECTOR = ClassDesc.of("jdk.incubator.vector.Vector");
    private static final ClassDesc SPECIES = ClassDesc.of("jdk.incubator.vector.VectorSpecies");

    private static final ClassDesc MASK = ClassDesc.of("jdk.incubator.vector.VectorMask");

    @Override
    public TypeKind kind() {
      return TypeKind.REFERENCE;
    }

    @Override
    public void prefix(CodeBuilder code) {
      code.getstatic(DOUBLES, "SPECIES_" + width * Double.SIZE, SPECIES);
    }

    @Override
    public void broadcast(CodeBuilder code) {
      code.invokestatic(DOUBLES, "broadcast", MethodTypeDesc.of(DOUBLES, SPECIES, CD_double));
    }

    @Override
    public void load(CodeBuilder code) {
      code.invokestatic(
          DOUBLES, "fromArray", MethodTypeDesc.of(DOUBLES, SPECIES, CD_double.arrayType(), CD_int));
    }

    @Override
    public void store(CodeBuilder code, int local, Runnable place) {
      code.aload(local);
      place.run();
      code.invokevirtual(
          DOUBLES, "intoArray", MethodTypeDesc.of(CD_void, CD_double.arrayType(), CD_int));
    }

    @Override
    public void firstLane(CodeBuilder code) {
      code.iconst_0().invokevirtual(DOUBLES, "lane", MethodTypeDesc.of(CD_double, CD_int));
    }

    @Override
    public void compute(CodeBuilder code, Operation operation) {
      MethodTypeDesc binary = MethodTypeDesc.of(DOUBLES, VECTOR);
      switch (operation) {
        case ADD -> code.invokevirtual(DOUBLES, "add", binary);
        case SUBTRACT -> code.invokevirtual(DOUBLES, "sub", binary);
        case MULTIPLY -> code.invokevirtual(DOUBLES, "mul", binary);
        case LARGER -> code.invokevirtual(DOUBLES, "max", binary);
        case SELECT_LARGER ->
            code.dup2()
                .invokevirtual(DOUBLES, "lt", MethodTypeDesc.of(MASK, VECTOR))
                .invokevirtual(DOUBLES, "blend", MethodTypeDesc.of(DOUBLES, VECTOR, MASK));
        case ABSOLUTE -> code.invokevirtual(DOUBLES, "abs", MethodTypeDesc.of(DOUBLES));
        case DIVIDE -> code.invokevirtual(DOUBLES, "div", binary);
        case ROOT -> code.invokevirtual(DOUBLES, "sqrt", MethodTypeDesc.of(DOUBLES));
        default -> code.invokevirtual(DOUBLES, "fma", MethodTypeDesc.of(DOUBLES, VECTOR, VECTOR));
      }
    }
  }
}
