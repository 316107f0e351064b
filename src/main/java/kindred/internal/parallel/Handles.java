package kindred.internal.parallel;

import java.lang.invoke.MethodHandle;
import kindred.internal.failure.Failure;

/** Calls into libraries that are found at run time. */
final class Handles {
  private Handles() {}

  /** Boxes its arguments, so it is not for native calls in the time loop. */
  static Object call(MethodHandle function, Object... arguments) {
    try {
      return function.invokeWithArguments(arguments);
    } catch (Throwable thrown) {
      throw failure(thrown);
    }
  }

  static Failure failure(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return Failure.io("Communication between ranks failed: " + thrown);
  }
}
