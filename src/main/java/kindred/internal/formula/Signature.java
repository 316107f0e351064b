package kindred.internal.formula;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** How generated code hands over its results. Its four parameters start with the input. */
sealed interface Signature {
  ClassDesc ARRAY = CD_double.arrayType();
  int IN = 1;
  int IN_AT = 2;
  int OUT = 3;
  int LAST_PARAMETER = 4;

  Class<?> implemented();

  MethodTypeDesc type();

  /** Pushes the array and the index of an output. */
  void pushPlace(CodeBuilder code, int output);

  /** The signature of an {@link Evaluator}. */
  record Row() implements Signature {
    @Override
    public Class<?> implemented() {
      return Evaluator.class;
    }

    @Override
    public MethodTypeDesc type() {
      return MethodTypeDesc.of(CD_void, ARRAY, CD_int, ARRAY, CD_int);
    }

    @Override
    public void pushPlace(CodeBuilder code, int output) {
      code.aload(OUT).iload(LAST_PARAMETER).loadConstant(output).iadd();
    }
  }

  /** The signature of a {@link Pointwise}, which returns its last output. */
  record Split(int firstCount) implements Signature {
    @Override
    public Class<?> implemented() {
      return Pointwise.class;
    }

    @Override
    public MethodTypeDesc type() {
      return MethodTypeDesc.of(CD_double, ARRAY, CD_int, ARRAY, ARRAY);
    }

    @Override
    public void pushPlace(CodeBuilder code, int output) {
      boolean first = output < firstCount;
      code.aload(first ? OUT : LAST_PARAMETER).iload(IN_AT);
      code.loadConstant(first ? output : output - firstCount).iadd();
    }
  }
}
