package kindred.internal.parallel;

import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import kindred.internal.failure.Failure;

/**
 * Makes MPJ Express listen on one address. It has no setting for that: its device binds {@code new
 * InetSocketAddress(port)}, which means every interface. So the device's class is loaded with that
 * call changed to {@code new InetSocketAddress(address, port)}.
 */
final class MpjListeners implements CodeTransform {
  private static final ClassDesc SOCKET_ADDRESS = ClassDesc.of("java.net.InetSocketAddress");

  private final String address;
  private boolean changed;

  private MpjListeners(String address) {
    this.address = address;
  }

  /** Must be called before MPJ starts. */
  static void confineTo(String address) throws ReflectiveOperationException, IOException {
    Class<?> inSamePackage =
        Class.forName("xdev.niodev.NIORequest", false, MpjListeners.class.getClassLoader());
    byte[] original;
    try (InputStream in = inSamePackage.getResourceAsStream("NIODevice.class")) {
      original = in.readAllBytes();
    }
    MpjListeners transform = new MpjListeners(address);
    byte[] confined =
        ClassFile.of()
            .transformClass(
                ClassFile.of().parse(original),
                ClassTransform.transformingMethodBodies(
                    method -> method.methodName().equalsString("bindPort"), transform));
    if (!transform.changed) {
      throw Failure.io(
          "This MPJ Express cannot be kept from listening on all interfaces. Use version 0.44.");
    }
    MethodHandles.privateLookupIn(inSamePackage, MethodHandles.lookup()).defineClass(confined);
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call
        && call.owner().asSymbol().equals(SOCKET_ADDRESS)
        && call.typeSymbol().equals(MethodTypeDesc.of(CD_void, CD_int))) {
      code.ldc(address)
          .swap()
          .invokespecial(SOCKET_ADDRESS, INIT_NAME, MethodTypeDesc.of(CD_void, CD_String, CD_int));
      changed = true;
    } else {
      code.with(element);
    }
  }
}
