package kindred.internal.formula;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** How generated code takes its variables and hands over its results. */
sealed interface Signature {
  ClassDesc ARRAY = CD_double.arrayType();

  // Every signature starts with an array of variables, and the index of the first.
  int IN = 1;
  int IN_AT = 2;
  int MOST_PARAMETERS = 5;

  Class<?> implemented();

  MethodTypeDesc type();

  /** Pushes the array and the index of a variable. */
  default void pushVariable(CodeBuilder code, int variable) {
    code.aload(IN).iload(IN_AT).loadConstant(variable).iadd();
  }

  /** Pushes the array and the index of an output. */
  void pushOutput(CodeBuilder code, int output);

  /** The signature of an {@link Evaluator}. */
  record Row() implements Signature {
    private static final int OUT = 3;
    private static final int OUT_AT = 4;

    @Override
    public Class<?> implemented() {
      return Evaluator.class;
    }

    @Override
    public MethodTypeDesc type() {
      return MethodTypeDesc.of(CD_void, ARRAY, CD_int, ARRAY, CD_int);
    }

    @Override
    public void pushOutput(CodeBuilder code, int output) {
      code.aload(OUT).iload(OUT_AT).loadConstant(output).iadd();
    }
  }

  /** The signature of a {@link Pointwise}, which returns its last output. */
  record Rows(int length) implements Signature {
    private static final int SITE = 3;
    private static final int ROWS = 4;
    private static final int TO = 5;

    @Override
    public Class<?> implemented() {
      return Pointwise.class;
    }

    @Override
    public MethodTypeDesc type() {
      return MethodTypeDesc.of(CD_double, ARRAY, CD_int, ARRAY, ARRAY.arrayType(), CD_int);
    }

    @Override
    public void pushVariable(CodeBuilder code, int variable) {
      if (variable < Pointwise.FIRST_OF_SITE) {
        Signature.super.pushVariable(code, variable);
      } else {
        code.aload(SITE).loadConstant(variable - Pointwise.FIRST_OF_SITE);
      }
    }

    @Override
    public void pushOutput(CodeBuilder code, int output) {
      code.aload(ROWS).loadConstant(output / length).aaload();
      code.iload(TO).loadConstant(output % length).iadd();
    }
  }

  /** The signature of a {@link Fieldwise}. */
  record Fields(int siteLength, int length) implements Signature {
    @Override
    public Class<?> implemented() {
      return Fieldwise.class;
    }

    @Override
    public MethodTypeDesc type() {
      return new Rows(length).type().changeParameterType(0, ARRAY.arrayType());
    }

    @Override
    public void pushVariable(CodeBuilder code, int variable) {
      if (variable < siteLength) {
        code.aload(Rows.SITE).loadConstant(variable);
      } else {
        code.aload(IN).loadConstant((variable - siteLength) / length).aaload();
        code.iload(IN_AT).loadConstant((variable - siteLength) % length).iadd();
      }
    }

    @Override
    public void pushOutput(CodeBuilder code, int output) {
      new Rows(length).pushOutput(code, output);
    }
  }
}
