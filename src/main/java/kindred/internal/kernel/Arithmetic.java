package kindred.internal.kernel;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import kindred.internal.kernel.Value.Operation;

/** The instructions in which a scalar kernel and its vector twin differ. Both round alike. */
interface Arithmetic {
  /** The components that one value holds. */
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

  void compute(CodeBuilder code, Operation operation);

  /** One component at a time. */
  final class Scalar implements Arithmetic {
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
    public void compute(CodeBuilder code, Operation operation) {
      switch (operation) {
        case ADD -> code.dadd();
        case SUBTRACT -> code.dsub();
        case MULTIPLY -> code.dmul();
        default ->
            code.invokestatic(
                ClassDesc.of("java.lang.Math"),
                "fma",
                MethodTypeDesc.of(CD_double, CD_double, CD_double, CD_double));
      }
    }
  }

  /** Two or four components at a time, through the Vector API. */
  record Vector(int width) implements Arithmetic {
    private static final ClassDesc DOUBLES = ClassDesc.of("jdk.incubator.vector.DoubleVector");
    private static final ClassDesc VECTOR = ClassDesc.of("jdk.incubator.vector.Vector");
    private static final ClassDesc SPECIES = ClassDesc.of("jdk.incubator.vector.VectorSpecies");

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
    public void compute(CodeBuilder code, Operation operation) {
      MethodTypeDesc binary = MethodTypeDesc.of(DOUBLES, VECTOR);
      switch (operation) {
        case ADD -> code.invokevirtual(DOUBLES, "add", binary);
        case SUBTRACT -> code.invokevirtual(DOUBLES, "sub", binary);
        case MULTIPLY -> code.invokevirtual(DOUBLES, "mul", binary);
        default -> code.invokevirtual(DOUBLES, "fma", MethodTypeDesc.of(DOUBLES, VECTOR, VECTOR));
      }
    }
  }
}
