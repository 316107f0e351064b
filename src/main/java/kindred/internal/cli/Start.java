package kindred.internal.cli;

/**
 * The launcher's way into {@link Main}. The JVM prints a warning that no flag turns off if an
 * incubator module is named on its command line, so the Vector API is loaded here instead.
 */
public final class Start {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  private Start() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_MODULE);
    }
    Main.main(arguments);
  }
}
