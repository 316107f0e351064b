package kindred.internal.formula;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static kindred.internal.formula.Signature.ARRAY;
import static kindred.internal.formula.Signature.IN;
import static kindred.internal.formula.Signature.IN_AT;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import kindred.internal.failure.Failure;

/**
 * Writes the class of an evaluator. Its code is a straight line of steps: one for each node and
 * then one for each output. A long line is cut into methods that the JIT will still compile.
 */
final class Bytecode {
  /** Keeps every index within a short, and the constants within a class's pool. */
  private static final int MAX_NODES = 30_000;

  /** A step takes at most 44 bytes, and the JIT leaves methods of over 8000 bytes alone. */
  private static final int STEPS_PER_METHOD = 180;

  private static final int FIRST_LOCAL = Signature.MOST_PARAMETERS + 1;

  private static final ClassDesc BASE = ClassDesc.of(Compiled.class.getName());
  private static final ClassDesc SELF = ClassDesc.of(Compiled.class.getName() + "Formula");
  private static final MethodTypeDesc ROOT =
      MethodTypeDesc.of(CD_double, CD_double, CD_double, BASE, CD_int, ARRAY, CD_int);

  private final List<Expression> outputs;
  private final Signature signature;
  private final List<Expression> steps = new ArrayList<>();
  private final List<Expression> roots = new ArrayList<>();

  /** By a node's id: its step, and its place among the carried values or -1. */
  private final int[] stepOf;

  private final int[] carriedAt;
  private int carriedCount;

  Bytecode(List<Expression> outputs, Signature signature) {
    this.signature = signature;
    this.outputs = outputs;
    List<Expression> nodes = Expression.closure(outputs);
    if (nodes.size() > MAX_NODES) {
      throw Failure.input(
          "the formulas need " + nodes.size() + " operations, and the limit is " + MAX_NODES);
    }
    stepOf = new int[nodes.getLast().id + 1];
    carriedAt = new int[stepOf.length];
    Arrays.fill(carriedAt, -1);
    for (Expression node : nodes) {
      if (!node.isConstant()) {
        schedule(node);
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      noteUse(outputs.get(i), steps.size() + i);
    }
  }

  int carriedCount() {
    return carriedCount;
  }

  List<Expression> roots() {
    return roots;
  }

  byte[] classFile() {
    return ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS).build(SELF, this::writeClass);
  }

  private void schedule(Expression node) {
    for (int i = 0; i < node.operands(); i++) {
      noteUse(node.arguments[i], steps.size());
    }
    stepOf[node.id] = steps.size();
    steps.add(node);
    if (node.operation == Operation.ROOT) {
      roots.add(node);
    }
  }

  private void noteUse(Expression node, int step) {
    if (!node.isConstant() && !isLocal(node, step) && carriedAt[node.id] < 0) {
      carriedAt[node.id] = carriedCount++;
    }
  }

  private boolean isLocal(Expression node, int step) {
    return stepOf[node.id] / STEPS_PER_METHOD == step / STEPS_PER_METHOD;
  }

  private void writeClass(ClassBuilder type) {
    type.withFlags(ClassFile.ACC_FINAL).withSuperclass(BASE);
    type.withInterfaceSymbols(ClassDesc.of(signature.implemented().getName()));
    type.withMethodBody(
        INIT_NAME,
        MTD_void,
        0,
        code -> code.aload(0).invokespecial(BASE, INIT_NAME, MTD_void).return_());
    int total = steps.size() + outputs.size();
    for (int first = 0; first < total; first += STEPS_PER_METHOD) {
      int start = first;
      type.withMethodBody(
          methodName(start),
          signature.type(),
          ClassFile.ACC_PUBLIC,
          code -> write(code, start, total));
    }
  }

  private static String methodName(int firstStep) {
    return firstStep == 0 ? "evaluate" : "from" + firstStep;
  }

  /** Writes the steps of one method, which ends by calling the next. */
  private void write(CodeBuilder code, int start, int total) {
    TypeKind returned = TypeKind.from(signature.type().returnType());
    int end = Math.min(total, start + STEPS_PER_METHOD);
    for (int step = start; step < end; step++) {
      int output = step - steps.size();
      if (output < 0) {
        compute(code, steps.get(step), step);
        keep(code, steps.get(step), step);
      } else if (step == total - 1 && returned != TypeKind.VOID) {
        load(code, outputs.get(output), step);
      } else {
        signature.pushOutput(code, output);
        load(code, outputs.get(output), step);
        code.dastore();
      }
    }
    if (end < total) {
      code.aload(0);
      for (int k = 0; k < signature.type().parameterCount(); k++) {
        code.loadLocal(TypeKind.from(signature.type().parameterType(k)), IN + k);
      }
      code.invokevirtual(SELF, methodName(end), signature.type());
    }
    code.return_(returned);
  }

  private void compute(CodeBuilder code, Expression node, int step) {
    for (int i = 0; i < node.operands(); i++) {
      load(code, node.arguments[i], step);
    }
    switch (node.operation) {
      case VARIABLE -> {
        signature.pushVariable(code, (int) node.value);
        code.daload();
      }
      case ADD -> code.dadd();
      case SUBTRACT -> code.dsub();
      case MULTIPLY -> code.dmul();
      case DIVIDE -> code.ddiv();
      case NEGATE -> code.dneg();
      case ROOT -> {
        code.aload(0).loadConstant(roots.indexOf(node)).aload(IN).iload(IN_AT);
        code.invokestatic(BASE, "root", ROOT);
      }
      default ->
          code.invokestatic(
              ClassDesc.of(node.operation.library.getName()),
              node.operation.name().toLowerCase(Locale.ROOT),
              MethodTypeDesc.of(CD_double, Collections.nCopies(node.operands(), CD_double)));
    }
  }

  private void keep(CodeBuilder code, Expression node, int step) {
    code.dstore(slot(step));
    if (carriedAt[node.id] >= 0) {
      carried(code, node).dload(slot(step)).dastore();
    }
  }

  private void load(CodeBuilder code, Expression node, int step) {
    if (node.isConstant()) {
      code.loadConstant(node.value);
    } else if (isLocal(node, step)) {
      code.dload(slot(stepOf[node.id]));
    } else {
      carried(code, node).daload();
    }
  }

  private CodeBuilder carried(CodeBuilder code, Expression node) {
    return code.aload(0).getfield(BASE, "carried", ARRAY).loadConstant(carriedAt[node.id]);
  }

  private static int slot(int step) {
    return FIRST_LOCAL + 2 * (step % STEPS_PER_METHOD);
  }
}
