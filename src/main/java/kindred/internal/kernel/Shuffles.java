package kindred.internal.kernel;

import static kindred.internal.kernel.PointProgram.WIDTH;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import jdk.incubator.vector.LongVector;

/**
 * The lanes that each shuffle of a {@link PointProgram} picks from two vectors. They are integers,
 * because the JIT would convert real ones anew for each point.
 */
final class Shuffles {
  static final LongVector EVENS = picking(lane -> 2L * lane);
  static final LongVector ODDS = picking(lane -> 2L * lane + 1);
  static final LongVector LOW_HALVES = picking(lane -> lane / 2 + lane % 2L * WIDTH);
  static final LongVector HIGH_HALVES = picking(lane -> (WIDTH + lane) / 2 + lane % 2L * WIDTH);

  private Shuffles() {}

  private static LongVector picking(IntToLongFunction source) {
    return LongVector.fromArray(
        LongVector.SPECIES_512, IntStream.range(0, WIDTH).mapToLong(source).toArray(), 0);
  }
}
