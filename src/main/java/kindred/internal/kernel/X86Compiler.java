package kindred.internal.kernel;

import com.github.icedland.iced.x86.MemoryOperand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import kindred.internal.kernel.MachineSteps.Place;
import kindred.internal.kernel.MachineSteps.Pointer;
import kindred.internal.kernel.MachineSteps.Step;
import kindred.internal.kernel.Operand.Operation;
import kindred.internal.kernel.X86Assembler.Source;
import org.jspecify.annotations.Nullable;

/**
 * Gives a program's steps their registers, and writes them as machine code. Where registers run
 * out, the value whose next use is furthest goes to the stack (Belady, IBM Syst. J. 5, 1966).
 */
final class X86Compiler {
  /** An instruction may have to load its operands beside all that is live. */
  private static final int SPARE_REGISTERS = 2;

  private final X86Assembler code = new X86Assembler();
  private final List<Step> steps;
  private final X86Frame frame;
  private final @Nullable Step[] held = new Step[X86Assembler.REGISTERS];
  private final Map<Step, Integer> registerOf = new HashMap<>();

  /** The values that are in memory: among the constants, or on the stack. */
  private final Map<Step, MemoryOperand> homes = new HashMap<>();

  private final ArrayDeque<MemoryOperand> freeSlots = new ArrayDeque<>();

  /** The registers from here on hold values that all items read. */
  private int firstPinned = held.length;

  /** The bits of the registers that the present instruction reads. */
  private long locked;

  /** Where the first instruction lies among the bytes. */
  final int entry;

  X86Compiler(Program program, Lanes lanes) {
    MachineSteps lowered = new MachineSteps(program, lanes);
    steps = lowered.steps;
    frame = new X86Frame(code, busiestPointers());

    List<Step> shared = new ArrayList<>(steps.subList(0, lowered.firstOfItem));
    for (Step step : shared) {
      if (step.operation == Operation.CONSTANT) {
        homes.put(step, code.constant(step.constant));
      }
    }
    int mostLive = mostLive(lowered.firstOfItem) + SPARE_REGISTERS;
    int slots = shared.size() - homes.size() + mostLive;
    for (int slot = 0; slot < slots; slot++) {
      freeSlots.add(frame.slot(slot));
    }
    entry = code.position();
    frame.enter(slots);
    write(0, lowered.firstOfItem);
    for (int register = 0; register < held.length; register++) {
      spill(register);
    }
    shared.sort(Comparator.comparingInt(step -> -step.uses.size()));
    for (Step step : shared) {
      if (firstPinned > mostLive && !step.uses.isEmpty()) {
        code.copy(--firstPinned, source(step));
        registerOf.put(step, firstPinned);
      }
    }
    frame.beginItem();
    write(lowered.firstOfItem, steps.size());
    frame.endItem(Math.max(program.points, 1));
  }

  byte[] bytes() {
    return code.bytes();
  }

  private List<Pointer> busiestPointers() {
    Map<Pointer, Integer> uses = new LinkedHashMap<>();
    for (Step step : steps) {
      for (Place place = step.place; place != null; place = place.entry()) {
        uses.merge(place.pointer(), 1, Integer::sum);
      }
    }
    List<Pointer> sorted = new ArrayList<>(uses.keySet());
    sorted.sort(Comparator.comparingInt(pointer -> -uses.getOrDefault(pointer, 0)));
    return sorted;
  }

  private int mostLive(int from) {
    int[] deaths = new int[steps.size()];
    int most = 0;
    for (int position = from, live = 0; position < steps.size(); position++) {
      Step step = steps.get(position);
      live -= deaths[position];
      if (!step.uses.isEmpty()) {
        deaths[step.uses.getLast()]++;
        most = Math.max(most, ++live);
      }
    }
    return most;
  }

  private void write(int from, int to) {
    for (int position = from; position < to; position++) {
      Step step = steps.get(position);
      locked = 0;
      // The next instruction reads such a load straight from memory.
      boolean folds =
          step.operation == Operation.LOAD
              && step.uses.size() == 1
              && step.uses.getFirst() == position + 1;
      if (step.operation != Operation.CONSTANT && !folds) {
        write(step);
      }
    }
  }

  private void write(Step step) {
    List<Step> in = step.operands;
    switch (step.operation) {
      case LOAD -> code.copy(define(step), Source.of(address(step)));
      case PARAMETER, PER_ITEM, NUMBER -> code.broadcast(define(step), address(step));
      case STORE, STORE_NUMBER -> {
        int value = inRegister(in.getFirst());
        if (step.operation == Operation.STORE) {
          code.store(address(step), value);
        } else {
          code.storeFirstLane(address(step), value);
        }
        release(step);
      }
      case ROOT -> {
        int value = inRegister(in.getFirst());
        code.root(define(step), Source.of(value));
      }
      case REQUIRE -> {
        code.compare(free(), inRegister(in.getFirst()), source(in.getLast()));
        frame.recordFailures();
        release(step);
      }
      default -> writeBinary(step);
    }
  }

  private void writeBinary(Step step) {
    Step first = step.operands.get(0);
    Step second = step.operands.get(1);
    // Only the second operand may lie in memory, and the processor's selection prefers that one.
    boolean swapped =
        step.operation == Operation.SELECT_LARGER
            || (step.operation.commutes() && !registerOf.containsKey(first));
    Step other = swapped ? first : second;
    lock(other);
    int a = inRegister(swapped ? second : first);
    int target = step.operation == Operation.FUSED ? accumulator(step.operands.get(2)) : -1;

    Source b = source(other);
    if (target < 0) {
      target = define(step);
    } else {
      release(step);
      hold(step, target);
    }
    code.compute(step.operation, target, a, b);
  }

  /** A register that holds a value and may be overwritten. */
  private int accumulator(Step value) {
    if (value.uses.size() == 1 && !value.uniform) {
      return inRegister(value);
    }
    lock(value);
    int copy = free();
    code.copy(copy, source(value));
    return copy;
  }

  /** Finds the result's register, which may be that of an operand read for the last time. */
  private int define(Step step) {
    // A spill must not overwrite the slot of an operand, so room is made before any is released.
    boolean reuses = false;
    for (Step operand : step.operands) {
      reuses |= !operand.uniform && operand.uses.size() == 1 && registerOf.containsKey(operand);
    }
    int register = reuses ? -1 : free();
    release(step);
    register = reuses ? free() : register;
    hold(step, register);
    return register;
  }

  private void hold(Step step, int register) {
    held[register] = step;
    registerOf.put(step, register);
  }

  private void release(Step step) {
    for (Step operand : step.operands) {
      operand.uses.removeFirst();
      if (operand.uses.isEmpty()) {
        Integer register = registerOf.remove(operand);
        if (register != null) {
          held[register] = null;
          locked &= ~(1L << register);
        }
        // The next item still needs what all have in common.
        MemoryOperand slot = operand.uniform ? null : homes.remove(operand);
        if (slot != null) {
          freeSlots.push(slot);
        }
      }
    }
  }

  private void lock(Step value) {
    Integer register = registerOf.get(value);
    locked |= register == null ? 0 : 1L << register;
  }

  private int inRegister(Step value) {
    Integer register = registerOf.get(value);
    if (register == null) {
      register = free();
      code.copy(register, source(value));
      hold(value, register);
    }
    lock(value);
    return register;
  }

  private Source source(Step value) {
    Integer register = registerOf.get(value);
    if (register != null) {
      return Source.of(register);
    }
    MemoryOperand home = homes.get(value);
    return Source.of(home != null ? home : address(value));
  }

  /** Empties a register that the present instruction does not use, and locks it. */
  private int free() {
    int best = -1;
    for (int register = 0, furthest = -1; register < firstPinned; register++) {
      Step value = held[register];
      int next = value == null || value.uses.isEmpty() ? Integer.MAX_VALUE : value.uses.getFirst();
      if ((locked >> register & 1) == 0 && next > furthest) {
        best = register;
        furthest = next;
      }
    }
    spill(best);
    locked |= 1L << best;
    return best;
  }

  private void spill(int register) {
    Step value = held[register];
    if (value != null) {
      if (!homes.containsKey(value)) {
        homes.put(value, freeSlots.getFirst());
        code.store(freeSlots.pop(), register);
      }
      registerOf.remove(value);
      held[register] = null;
    }
  }

  private MemoryOperand address(Step step) {
    return frame.address(Objects.requireNonNull(step.place));
  }
}
