package kindred.internal.cli;

import java.util.List;
import kindred.internal.parallel.Ranks;

/**
 * The launcher's way into {@link Main}. The JVM prints a warning that no flag turns off if an
 * incubator module is named on its command line, so the Vector API is loaded here instead.
 */
public final class Start {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final List<String> SOLVING_COMMANDS = List.of("run", "convergence", "scaling");

  private Start() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    // The start-up cache can hold no class of the Vector API.
    boolean rehearses = List.of(arguments).contains(Rehearsal.ARGUMENT);
    if (!rehearses && ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_MODULE);
    }
    if (arguments.length > 0 && SOLVING_COMMANDS.contains(arguments[0])) {
      Ranks.expectToSolve();
    }
    Main.main(arguments);
  }
}
