package kindred.internal.kernel;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import kindred.internal.kernel.Operand.Address;
import kindred.internal.kernel.Operand.Operation;

/**
 * Writes a program as the bytecode of a loop over items and, within it, over components. The items
 * are consecutive, so that the JIT checks the bounds of the tables once, before the loop.
 */
final class LoopCompiler {
  private static final int ITEM = 1;
  private static final int END = 2;
  private static final int SHIFT = 3;
  private static final int TABLES = 4;
  private static final int ARRAYS = 5;
  private static final int NOT_COMPUTED = -1;
  private static final MethodTypeDesc RUN =
      MethodTypeDesc.of(
          CD_int, CD_int, CD_int, CD_int, CD_int.arrayType(2), CD_double.arrayType(2));

  private final Program program;
  private final Lanes lanes;
  private final InstructionSet instructions;
  private final CodeBuilder code;
  private final int[] tableLocals;
  private final int[] arrayLocals;
  private final int[] valueLocals;
  private final int[] usesLeft;
  private final Deque<Integer> freeLocals = new ArrayDeque<>();
  private final int lane;
  private final int failures;

  private LoopCompiler(
      Program program, Lanes lanes, InstructionSet instructions, CodeBuilder code) {
    this.program = program;
    this.lanes = lanes;
    this.instructions = instructions;
    this.code = code;
    tableLocals = unpack(TABLES, program.tables.size());
    arrayLocals = unpack(ARRAYS, program.arrays.size());
    lane = code.allocateLocal(TypeKind.INT);
    failures = code.allocateLocal(TypeKind.INT);
    valueLocals = new int[program.steps.size()];
    Arrays.fill(valueLocals, NOT_COMPUTED);
    usesLeft = program.uses();
  }

  /** The name shows in profiles. */
  static Loop compile(String name, Program program, Lanes lanes, InstructionSet instructions) {
    byte[] bytes =
        ClassFile.of()
            .build(
                ClassDesc.of(Loop.class.getPackageName(), name),
                type ->
                    type.withInterfaceSymbols(ClassDesc.of(Loop.class.getName()))
                        .withMethodBody(INIT_NAME, MTD_void, 0, LoopCompiler::constructor)
                        .withMethodBody(
                            "run",
                            RUN,
                            ClassFile.ACC_PUBLIC,
                            code -> new LoopCompiler(program, lanes, instructions, code).loop()));
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return (Loop) type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load the kernel " + name, e);
    }
  }

  private static void constructor(CodeBuilder code) {
    code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void).return_();
  }

  private int[] unpack(int argument, int count) {
    int[] locals = new int[count];
    for (int k = 0; k < count; k++) {
      locals[k] = code.allocateLocal(TypeKind.REFERENCE);
      code.aload(argument).loadConstant(k).aaload().astore(locals[k]);
    }
    return locals;
  }

  private void loop() {
    Label done = code.newLabel();
    code.iconst_0().istore(failures);
    code.iload(ITEM).iload(END).if_icmpge(done);
    for (Operand step : program.steps) {
      if (step.uniform && isNeeded(step)) {
        compute(step);
      }
    }
    Label nextItem = code.newBoundLabel();
    code.iload(ITEM).iload(END).if_icmpge(done);
    for (Operand step : program.steps) {
      if (outlivesLanes(step) && isNeeded(step)) {
        compute(step);
      }
    }
    if (instructions.width() > 1 && program.steps.stream().anyMatch(this::outlivesLanes)) {
      // The JIT boxes a vector that lives through an inner loop.
      for (int first = 0; first < lanes.components(); first += instructions.width()) {
        code.loadConstant(first).istore(lane);
        computeLanes();
        program.steps.stream()
            .filter(step -> !step.uniform && !outlivesLanes(step))
            .forEach(step -> valueLocals[step.id] = NOT_COMPUTED);
        System.arraycopy(program.uses(), 0, usesLeft, 0, usesLeft.length);
      }
    } else {
      code.iconst_0().istore(lane);
      Label nextLane = code.newBoundLabel();
      computeLanes();
      if (loopsOverLanes()) {
        code.iinc(lane, instructions.width());
        code.iload(lane).loadConstant(lanes.components()).if_icmplt(nextLane);
      }
    }
    code.iinc(ITEM, 1).goto_(nextItem);
    code.labelBinding(done).iload(failures).ireturn();
  }

  private void computeLanes() {
    for (Operand step : program.steps) {
      // A load waits for its first use, to spare registers.
      if (valueLocals[step.id] == NOT_COMPUTED && !step.operands.isEmpty() && isNeeded(step)) {
        compute(step);
      }
    }
  }

  private boolean loopsOverLanes() {
    return program.points == 0 && instructions.width() < lanes.components();
  }

  private boolean outlivesLanes(Operand step) {
    return step.ofNumbers && loopsOverLanes();
  }

  private boolean isNeeded(Operand step) {
    return step.operation.hasEffect() || usesLeft[step.id] > 0;
  }

  private void compute(Operand step) {
    for (Operand operand : step.operands) {
      if (valueLocals[operand.id] == NOT_COMPUTED) {
        compute(operand);
      }
    }
    if (step.operation == Operation.STORE) {
      instructions.store(code, use(step.operands.getFirst()), () -> pushPlace(step.address));
      return;
    }
    if (step.operation == Operation.STORE_NUMBER) {
      pushEntry(arrayLocals[step.address.array()], step.address);
      pushOperands(step);
      instructions.firstLane(code);
      code.dastore();
      return;
    }
    if (step.operation == Operation.REQUIRE) {
      // Only programs on points have requirements, and their loop is scalar.
      pushOperands(step);
      code.dcmpg().ifThen(Opcode.IFGE, failed -> failed.iinc(failures, 1));
      return;
    }
    if (step.operands.isEmpty()) {
      pushInput(step);
    } else {
      pushOperands(step);
      instructions.compute(code, step.operation);
    }
    valueLocals[step.id] =
        freeLocals.isEmpty() ? code.allocateLocal(instructions.kind()) : freeLocals.pop();
    code.storeLocal(instructions.kind(), valueLocals[step.id]);
  }

  private void pushOperands(Operand step) {
    for (Operand operand : step.operands) {
      code.loadLocal(instructions.kind(), use(operand));
    }
  }

  /** Few locals keep the method short, and the JIT quick. */
  private int use(Operand value) {
    if (--usesLeft[value.id] == 0 && !value.uniform && !outlivesLanes(value)) {
      freeLocals.push(valueLocals[value.id]);
    }
    return valueLocals[value.id];
  }

  private void pushInput(Operand input) {
    Address at = input.address;
    instructions.prefix(code);
    switch (input.operation) {
      case CONSTANT -> code.loadConstant(input.constant);
      case PARAMETER -> code.aload(arrayLocals[at.array()]).loadConstant(at.index()).daload();
      case PER_ITEM -> pushEntry(arrayLocals[at.array()], at).daload();
      case NUMBER -> {
        code.aload(arrayLocals[at.array()]);
        pushEntry(tableLocals[at.table()], at).iaload();
        code.loadConstant((int) input.constant).iadd().daload();
      }
      default -> pushPlace(at);
    }
    if (input.operation == Operation.LOAD) {
      instructions.load(code);
    } else {
      instructions.broadcast(code);
    }
  }

  private void pushPlace(Address at) {
    code.aload(arrayLocals[at.array()]);
    if (at.table() == Address.ONE_STATE) {
      code.loadConstant(at.index());
    } else if (at.table() == Address.NUMBERS) {
      code.iload(ITEM);
    } else if (at.table() == Address.NO_TABLE || at.table() == Address.NEAR) {
      code.iload(ITEM);
      if (at.table() == Address.NEAR) {
        code.iload(SHIFT).iadd();
      }
      code.loadConstant(lanes.stride()).imul().loadConstant(Lanes.ORIGIN + at.index()).iadd();
    } else {
      pushEntry(tableLocals[at.table()], at).iaload();
    }
    code.iload(lane).iadd();
  }

  private CodeBuilder pushEntry(int array, Address at) {
    return code.aload(array)
        .iload(ITEM)
        .loadConstant(at.width())
        .imul()
        .loadConstant(at.index())
        .iadd();
  }
}
