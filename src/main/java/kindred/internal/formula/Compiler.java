package kindred.internal.formula;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;

/** Turns expressions into evaluators. */
final class Compiler {
  private static final int REMEMBERED_CLASSES = 256;

  /** Ranks in one process share their classes, so that the JIT sees one and compiles it once. */
  private static final SequencedMap<ByteBuffer, Class<?>> CLASSES = new LinkedHashMap<>();

  private Compiler() {}

  static Evaluator compile(List<Expression> outputs) {
    double[] values = new double[outputs.size()];
    for (int i = 0; i < values.length; i++) {
      if (!outputs.get(i).isConstant()) {
        return (Evaluator) generate(new Bytecode(outputs, new Signature.Row()));
      }
      values[i] = outputs.get(i).value;
    }
    return new Constants(values);
  }

  static Compiled generate(Bytecode bytecode) {
    try {
      Compiled evaluator =
          define(bytecode.classFile())
              .asSubclass(Compiled.class)
              .getDeclaredConstructor()
              .newInstance();
      evaluator.carried = new double[bytecode.carriedCount()];
      evaluator.roots = new RootFinder[bytecode.roots().size()];
      for (int i = 0; i < evaluator.roots.length; i++) {
        evaluator.roots[i] = new RootFinder(bytecode.roots().get(i));
      }
      return evaluator;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled formula could not be loaded", e);
    }
  }

  private static synchronized Class<?> define(byte[] classFile) throws IllegalAccessException {
    ByteBuffer key = ByteBuffer.wrap(classFile);
    Class<?> type = CLASSES.get(key);
    if (type == null) {
      type = MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
    }
    CLASSES.putLast(key, type);
    if (CLASSES.size() > REMEMBERED_CLASSES) {
      CLASSES.pollFirstEntry();
    }
    return type;
  }

  private static final class Constants implements Evaluator {
    private final double[] values;

    Constants(double[] values) {
      this.values = values;
    }

    @Override
    public void evaluate(double[] in, int inAt, double[] out, int outAt) {
      System.arraycopy(values, 0, out, outAt, values.length);
    }
  }
}
