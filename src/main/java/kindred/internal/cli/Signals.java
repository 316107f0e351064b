package kindred.internal.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;

/**
 * Turns the signals of users, terminals and batch systems into a request to stop, for the rest of
 * the process's life: a signal that comes while the last files are written must not change the exit
 * code.
 */
final class Signals {
  private static final int INTERRUPTED = 130;

  private static volatile boolean received;

  private Signals() {}

  static boolean received() {
    return received;
  }

  /** A second Ctrl-C ends the process at once. SIGTERM often comes twice, and does not. */
  static void listen() {
    for (String name : List.of("TERM", "HUP", "XCPU", "USR1")) {
      handle(name, () -> received = true);
    }
    handle(
        "INT",
        () -> {
          if (received) {
            Runtime.getRuntime().halt(INTERRUPTED);
          }
          received = true;
        });
  }

  /** By reflection, because the compiler's warning about sun.misc.Signal cannot be suppressed. */
  private static void handle(String name, Runnable action) {
    InvocationHandler call =
        (_, _, _) -> {
          action.run();
          return null;
        };
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Method install = signal.getMethod("handle", signal, handler);
      install.invoke(
          null,
          signal.getConstructor(String.class).newInstance(name),
          Proxy.newProxyInstance(Signals.class.getClassLoader(), new Class<?>[] {handler}, call));
    } catch (ReflectiveOperationException _) {
      // Under -Xrs the JVM leaves signals to the system, as the user asked.
    }
  }
}
