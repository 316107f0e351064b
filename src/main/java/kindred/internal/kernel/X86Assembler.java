package kindred.internal.kernel;

import com.github.icedland.iced.x86.Code;
import com.github.icedland.iced.x86.ICRegister;
import com.github.icedland.iced.x86.ICRegisters;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.MemoryOperand;
import com.github.icedland.iced.x86.Register;
import com.github.icedland.iced.x86.enc.Encoder;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import kindred.internal.kernel.Operand.Operation;
import org.jspecify.annotations.Nullable;

/** Writes the instructions of AVX2 and FMA on 256-bit vectors, whose registers go by number. */
final class X86Assembler {
  static final int VECTOR_BYTES = Lanes.GROUP * Double.BYTES;
  static final int REGISTERS = 16;

  /** The comparison that holds unless a &lt; b, and so for NaN too. */
  private static final int NOT_BELOW = 5;

  /** A vector in a register, or else in memory. */
  record Source(int register, @Nullable MemoryOperand memory) {
    static Source of(int register) {
      return new Source(register, null);
    }

    static Source of(MemoryOperand memory) {
      return new Source(0, memory);
    }
  }

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Encoder encoder = new Encoder(Long.SIZE, bytes::write);

  int position() {
    return bytes.size();
  }

  byte[] bytes() {
    return bytes.toByteArray();
  }

  static MemoryOperand at(ICRegister base, long bytes) {
    return new MemoryOperand(base, bytes, 1);
  }

  /** Writes a vector of one number among the code, and returns its place. */
  MemoryOperand constant(double number) {
    MemoryOperand place = at(ICRegisters.rip, position());
    ByteBuffer lanes = ByteBuffer.allocate(VECTOR_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    while (lanes.hasRemaining()) {
      lanes.putDouble(number);
    }
    bytes.writeBytes(lanes.array());
    return place;
  }

  void emit(Instruction instruction) {
    encoder.encode(instruction, position());
  }

  void copy(int to, Source from) {
    unary(Code.VEX_VMOVUPD_YMM_YMMM256, to, from);
  }

  void broadcast(int to, MemoryOperand number) {
    unary(Code.VEX_VBROADCASTSD_YMM_M64, to, Source.of(number));
  }

  void root(int to, Source of) {
    unary(Code.VEX_VSQRTPD_YMM_YMMM256, to, of);
  }

  void store(MemoryOperand to, int from) {
    emit(Instruction.create(Code.VEX_VMOVUPD_YMMM256_YMM, to, ymm(from)));
  }

  void storeFirstLane(MemoryOperand to, int from) {
    emit(Instruction.create(Code.VEX_VMOVSD_M64_XMM, to, new ICRegister(Register.XMM0 + from)));
  }

  /** Sets a bit of eax for each lane in which a is not below b. */
  void compare(int spare, int a, Source b) {
    binary(Code.VEX_VCMPPD_YMM_YMM_YMMM256_IMM8, spare, a, b, NOT_BELOW);
    emit(Instruction.create(Code.VEX_VMOVMSKPD_R32_YMM, ICRegisters.eax, ymm(spare)));
  }

  /** A fused operation adds a times b to its target, and a selection gives b unless a is larger. */
  void compute(Operation operation, int to, int a, Source b) {
    switch (operation) {
      case ADD -> binary(Code.VEX_VADDPD_YMM_YMM_YMMM256, to, a, b);
      case SUBTRACT -> binary(Code.VEX_VSUBPD_YMM_YMM_YMMM256, to, a, b);
      case MULTIPLY -> binary(Code.VEX_VMULPD_YMM_YMM_YMMM256, to, a, b);
      case DIVIDE -> binary(Code.VEX_VDIVPD_YMM_YMM_YMMM256, to, a, b);
      case SELECT_LARGER -> binary(Code.VEX_VMAXPD_YMM_YMM_YMMM256, to, a, b);
      case FUSED -> binary(Code.VEX_VFMADD231PD_YMM_YMM_YMMM256, to, a, b);
      case AND -> binary(Code.VEX_VANDPD_YMM_YMM_YMMM256, to, a, b);
      case OR -> binary(Code.VEX_VORPD_YMM_YMM_YMMM256, to, a, b);
      case EVEN_LANES -> binary(Code.VEX_VUNPCKLPD_YMM_YMM_YMMM256, to, a, b);
      case ODD_LANES -> binary(Code.VEX_VUNPCKHPD_YMM_YMM_YMMM256, to, a, b);

      case LOW_PAIRS -> binary(Code.VEX_VPERM2F128_YMM_YMM_YMMM256_IMM8, to, a, b, 0x20);
      case HIGH_PAIRS -> binary(Code.VEX_VPERM2F128_YMM_YMM_YMMM256_IMM8, to, a, b, 0x31);
      default -> throw new IllegalArgumentException(operation + " does not take two vectors");
    }
  }

  private void unary(int code, int to, Source from) {
    emit(
        from.memory == null
            ? Instruction.create(code, ymm(to), ymm(from.register))
            : Instruction.create(code, ymm(to), from.memory));
  }

  private void binary(int code, int to, int a, Source b) {
    emit(
        b.memory == null
            ? Instruction.create(code, ymm(to), ymm(a), ymm(b.register))
            : Instruction.create(code, ymm(to), ymm(a), b.memory));
  }

  private void binary(int code, int to, int a, Source b, int mode) {
    emit(
        b.memory == null
            ? Instruction.create(code, ymm(to), ymm(a), ymm(b.register), mode)
            : Instruction.create(code, ymm(to), ymm(a), b.memory, mode));
  }

  private static ICRegister ymm(int register) {
    return new ICRegister(Register.YMM0 + register);
  }
}
