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

/**
 * Writes x86-64 instructions on 256-bit vectors, whose registers go by number. The first sixteen
 * need AVX2 and FMA, and the other sixteen AVX-512.
 */
final class X86Assembler {
  static final int VECTOR_BYTES = Lanes.GROUP * Double.BYTES;
  static final int REGISTERS_OF_AVX2 = 16;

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
    unary(Code.VEX_VMOVUPD_YMM_YMMM256, Code.EVEX_VMOVUPD_YMM_K1Z_YMMM256, to, from);
  }

  void broadcast(int to, MemoryOperand number) {
    unary(
        Code.VEX_VBROADCASTSD_YMM_M64,
        Code.EVEX_VBROADCASTSD_YMM_K1Z_XMMM64,
        to,
        Source.of(number));
  }

  void root(int to, Source of) {
    unary(Code.VEX_VSQRTPD_YMM_YMMM256, Code.EVEX_VSQRTPD_YMM_K1Z_YMMM256B64, to, of);
  }

  void store(MemoryOperand to, int from) {
    int code = isLow(from) ? Code.VEX_VMOVUPD_YMMM256_YMM : Code.EVEX_VMOVUPD_YMMM256_K1Z_YMM;
    emit(Instruction.create(code, to, ymm(from)));
  }

  void storeFirstLane(MemoryOperand to, int from) {
    int code = isLow(from) ? Code.VEX_VMOVSD_M64_XMM : Code.EVEX_VMOVSD_M64_K1_XMM;
    emit(Instruction.create(code, to, new ICRegister(Register.XMM0 + from)));
  }

  /** Sets a bit of eax for each lane in which a is not below b. */
  void compare(int spare, int a, Source b) {
    if (isLow(spare | a | b.register)) {
      ternary(Code.VEX_VCMPPD_YMM_YMM_YMMM256_IMM8, ymm(spare), a, b, NOT_BELOW);
      emit(Instruction.create(Code.VEX_VMOVMSKPD_R32_YMM, ICRegisters.eax, ymm(spare)));
    } else {
      ternary(Code.EVEX_VCMPPD_KR_K1_YMM_YMMM256B64_IMM8, ICRegisters.k1, a, b, NOT_BELOW);
      emit(Instruction.create(Code.VEX_KMOVW_R32_KR, ICRegisters.eax, ICRegisters.k1));
    }
  }

  /** A fused operation adds a times b to its target, and a selection gives b unless a is larger. */
  void compute(Operation operation, int to, int a, Source b) {
    boolean low = isLow(to | a | b.register);
    if (operation == Operation.LOW_PAIRS || operation == Operation.HIGH_PAIRS) {
      boolean first = operation == Operation.LOW_PAIRS;
      if (low) {
        ternary(Code.VEX_VPERM2F128_YMM_YMM_YMMM256_IMM8, ymm(to), a, b, first ? 0x20 : 0x31);
      } else {
        ternary(Code.EVEX_VSHUFF64X2_YMM_K1Z_YMM_YMMM256B64_IMM8, ymm(to), a, b, first ? 0 : 3);
      }
      return;
    }
    int code = code(operation, low);
    emit(
        b.memory == null
            ? Instruction.create(code, ymm(to), ymm(a), ymm(b.register))
            : Instruction.create(code, ymm(to), ymm(a), b.memory));
  }

  private static int code(Operation operation, boolean low) {
    return switch (operation) {
      case ADD -> low ? Code.VEX_VADDPD_YMM_YMM_YMMM256 : Code.EVEX_VADDPD_YMM_K1Z_YMM_YMMM256B64;
      case SUBTRACT ->
          low ? Code.VEX_VSUBPD_YMM_YMM_YMMM256 : Code.EVEX_VSUBPD_YMM_K1Z_YMM_YMMM256B64;
      case MULTIPLY ->
          low ? Code.VEX_VMULPD_YMM_YMM_YMMM256 : Code.EVEX_VMULPD_YMM_K1Z_YMM_YMMM256B64;
      case DIVIDE ->
          low ? Code.VEX_VDIVPD_YMM_YMM_YMMM256 : Code.EVEX_VDIVPD_YMM_K1Z_YMM_YMMM256B64;
      case SELECT_LARGER ->
          low ? Code.VEX_VMAXPD_YMM_YMM_YMMM256 : Code.EVEX_VMAXPD_YMM_K1Z_YMM_YMMM256B64;
      case FUSED ->
          low ? Code.VEX_VFMADD231PD_YMM_YMM_YMMM256 : Code.EVEX_VFMADD231PD_YMM_K1Z_YMM_YMMM256B64;
      case AND -> low ? Code.VEX_VANDPD_YMM_YMM_YMMM256 : Code.EVEX_VANDPD_YMM_K1Z_YMM_YMMM256B64;
      case OR -> low ? Code.VEX_VORPD_YMM_YMM_YMMM256 : Code.EVEX_VORPD_YMM_K1Z_YMM_YMMM256B64;
      case EVEN_LANES ->
          low ? Code.VEX_VUNPCKLPD_YMM_YMM_YMMM256 : Code.EVEX_VUNPCKLPD_YMM_K1Z_YMM_YMMM256B64;
      case ODD_LANES ->
          low ? Code.VEX_VUNPCKHPD_YMM_YMM_YMMM256 : Code.EVEX_VUNPCKHPD_YMM_K1Z_YMM_YMMM256B64;
      default -> throw new IllegalArgumentException(operation + " does not take two vectors");
    };
  }

  private void unary(int ofLow, int ofHigh, int to, Source from) {
    int code = isLow(to | from.register) ? ofLow : ofHigh;
    emit(
        from.memory == null
            ? Instruction.create(code, ymm(to), ymm(from.register))
            : Instruction.create(code, ymm(to), from.memory));
  }

  private void ternary(int code, ICRegister to, int a, Source b, int mode) {
    emit(
        b.memory == null
            ? Instruction.create(code, to, ymm(a), ymm(b.register), mode)
            : Instruction.create(code, to, ymm(a), b.memory, mode));
  }

  private static boolean isLow(int registerBits) {
    return registerBits < REGISTERS_OF_AVX2;
  }

  private static ICRegister ymm(int register) {
    return new ICRegister(Register.YMM0 + register);
  }
}
