package kindred.internal.kernel;

import static com.github.icedland.iced.x86.ICRegisters.eax;
import static com.github.icedland.iced.x86.ICRegisters.edi;
import static com.github.icedland.iced.x86.ICRegisters.r10;
import static com.github.icedland.iced.x86.ICRegisters.r11;
import static com.github.icedland.iced.x86.ICRegisters.r12;
import static com.github.icedland.iced.x86.ICRegisters.r13;
import static com.github.icedland.iced.x86.ICRegisters.r14;
import static com.github.icedland.iced.x86.ICRegisters.r15;
import static com.github.icedland.iced.x86.ICRegisters.r8;
import static com.github.icedland.iced.x86.ICRegisters.r9;
import static com.github.icedland.iced.x86.ICRegisters.rax;
import static com.github.icedland.iced.x86.ICRegisters.rbp;
import static com.github.icedland.iced.x86.ICRegisters.rbx;
import static com.github.icedland.iced.x86.ICRegisters.rcx;
import static com.github.icedland.iced.x86.ICRegisters.rdi;
import static com.github.icedland.iced.x86.ICRegisters.rdx;
import static com.github.icedland.iced.x86.ICRegisters.rsi;
import static com.github.icedland.iced.x86.ICRegisters.rsp;
import static kindred.internal.kernel.X86Assembler.VECTOR_BYTES;
import static kindred.internal.kernel.X86Assembler.at;

import com.github.icedland.iced.x86.Code;
import com.github.icedland.iced.x86.ICRegister;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.MemoryOperand;
import java.util.List;
import kindred.internal.kernel.MachineSteps.Place;
import kindred.internal.kernel.MachineSteps.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * All of a machine kernel but its arithmetic: the call, as {@link MachineLoop} makes it under the
 * System V convention, the loops over runs and items, and the addresses. The registers rax and r11
 * are scratch, and edi counts the items that are left.
 */
final class X86Frame {
  private static final List<ICRegister> SAVED = List.of(rbx, r12, r13, r14, r15);
  private static final List<ICRegister> ARGUMENTS = List.of(rdi, rsi, rdx, rcx, r8, r9);
  private static final List<ICRegister> FOR_POINTERS =
      List.of(rbx, rcx, rdx, rsi, r8, r9, r10, r12, r13, r14, r15);

  private static final int END_OF_RUNS = 0;
  private static final int SHIFT = 1;
  private static final int RUNS = 2;
  private static final int FIRST_INPUT = 3;

  /** The words below rbp: saved registers, arguments, the failures, and then the pointers. */
  private static final int FAILURES = SAVED.size() + ARGUMENTS.size();

  private final X86Assembler code;

  /** The busiest come first, and get the registers. */
  private final List<Pointer> pointers;

  private int runLabel;
  private int itemLabel;
  private @Nullable Place entryInRax;

  X86Frame(X86Assembler code, List<Pointer> pointers) {
    this.code = code;
    this.pointers = pointers;
  }

  /** Makes room for so many vectors, and sets the pointers that never move. */
  void enter(int slots) {
    code.emit(Instruction.create(Code.PUSH_R64, rbp));
    code.emit(Instruction.create(Code.MOV_R64_RM64, rbp, rsp));
    SAVED.forEach(register -> code.emit(Instruction.create(Code.PUSH_R64, register)));
    ARGUMENTS.forEach(register -> code.emit(Instruction.create(Code.PUSH_R64, register)));
    code.emit(Instruction.create(Code.PUSHQ_IMM8, 0));
    code.emit(
        Instruction.create(
            Code.SUB_RM64_IMM32, rsp, Long.BYTES * pointers.size() + VECTOR_BYTES * slots));
    code.emit(Instruction.create(Code.AND_RM64_IMM8, rsp, -VECTOR_BYTES));
    for (Pointer pointer : pointers) {
      if (pointer.bytesPerItem() == 0) {
        code.emit(
            Instruction.create(Code.MOV_R64_RM64, r11, argument(FIRST_INPUT + pointer.input())));
        set(pointer);
      }
    }
  }

  void beginItem() {
    runLabel = code.position();
    code.emit(Instruction.create(Code.MOV_R64_RM64, r11, argument(RUNS)));
    code.emit(Instruction.create(Code.MOV_R32_RM32, eax, at(r11, 0)));
    code.emit(Instruction.create(Code.MOV_R32_RM32, edi, at(r11, Integer.BYTES)));
    code.emit(Instruction.create(Code.SUB_R32_RM32, edi, eax));
    for (Pointer pointer : pointers) {
      if (pointer.bytesPerItem() > 0) {
        if (pointer.near()) {
          code.emit(Instruction.create(Code.MOVSXD_R64_RM32, r11, argument(SHIFT)));
          code.emit(Instruction.create(Code.ADD_R64_RM64, r11, rax));
        }
        code.emit(
            Instruction.create(
                Code.IMUL_R64_RM64_IMM32, r11, pointer.near() ? r11 : rax, pointer.bytesPerItem()));
        code.emit(
            Instruction.create(Code.ADD_R64_RM64, r11, argument(FIRST_INPUT + pointer.input())));
        set(pointer);
      }
    }
    itemLabel = code.position();
  }

  /** Moves on by so many items, or to the next run, or returns the failures. */
  void endItem(int items) {
    for (int k = 0; k < pointers.size(); k++) {
      int bytes = items * pointers.get(k).bytesPerItem();
      if (bytes > 0) {
        code.emit(
            k < FOR_POINTERS.size()
                ? Instruction.create(Code.ADD_RM64_IMM32, FOR_POINTERS.get(k), bytes)
                : Instruction.create(Code.ADD_RM64_IMM32, home(k), bytes));
      }
    }
    code.emit(Instruction.create(Code.SUB_RM32_IMM8, edi, items));
    code.emit(Instruction.createBranch(Code.JG_REL32_64, itemLabel));
    code.emit(Instruction.create(Code.ADD_RM64_IMM8, argument(RUNS), 2 * Integer.BYTES));
    code.emit(Instruction.create(Code.SUB_RM32_IMM8, argument(END_OF_RUNS), 2));
    code.emit(Instruction.createBranch(Code.JG_REL32_64, runLabel));
    code.emit(Instruction.create(Code.MOV_R32_RM32, eax, word(FAILURES)));
    for (int k = 0; k < SAVED.size(); k++) {
      code.emit(Instruction.create(Code.MOV_R64_RM64, SAVED.get(k), word(k)));
    }
    code.emit(Instruction.create(Code.VEX_VZEROUPPER));
    code.emit(Instruction.create(Code.LEAVEQ));
    code.emit(Instruction.create(Code.RETNQ));
  }

  /** Takes in the bits that a comparison has left in eax. */
  void recordFailures() {
    code.emit(Instruction.create(Code.OR_RM32_R32, word(FAILURES), eax));
    entryInRax = null;
  }

  MemoryOperand slot(int slot) {
    return at(rsp, (long) VECTOR_BYTES * slot);
  }

  /** Valid until the next address is asked for. */
  MemoryOperand address(Place place) {
    Place entry = place.entry();
    if (entry != null && !entry.equals(entryInRax)) {
      code.emit(Instruction.create(Code.MOV_R32_RM32, eax, address(entry)));
      entryInRax = entry;
    }
    int k = pointers.indexOf(place.pointer());
    ICRegister base = k < FOR_POINTERS.size() ? FOR_POINTERS.get(k) : r11;
    if (k >= FOR_POINTERS.size()) {
      code.emit(Instruction.create(Code.MOV_R64_RM64, r11, home(k)));
    }
    return entry == null
        ? at(base, place.bytes())
        : new MemoryOperand(base, rax, Double.BYTES, place.bytes(), place.bytes() == 0 ? 0 : 1);
  }

  /** Gives a pointer the value of r11. */
  private void set(Pointer pointer) {
    int k = pointers.indexOf(pointer);
    code.emit(
        k < FOR_POINTERS.size()
            ? Instruction.create(Code.MOV_R64_RM64, FOR_POINTERS.get(k), r11)
            : Instruction.create(Code.MOV_RM64_R64, home(k), r11));
  }

  /** Later arguments lie above the caller's rbp and the return address. */
  private static MemoryOperand argument(int k) {
    return k < ARGUMENTS.size()
        ? word(SAVED.size() + k)
        : at(rbp, Long.BYTES * (2L + k - ARGUMENTS.size()));
  }

  private static MemoryOperand home(int pointer) {
    return word(FAILURES + 1 + pointer);
  }

  private static MemoryOperand word(int k) {
    return at(rbp, -Long.BYTES * (k + 1L));
  }
}
