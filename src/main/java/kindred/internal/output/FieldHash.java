package kindred.internal.output;

import kindred.internal.space.Field;
import kindred.internal.space.Space;

/**
 * A field's hash is the sum, modulo 2^64, of a hash of each node's id and values. So it can be
 * taken in any order and on any ranks, and a change to one value always changes it.
 */
final class FieldHash {
  /** Many short calls are compiled sooner than one long loop, and a run calls this rarely. */
  private static final int BLOCK = 256;

  private FieldHash() {}

  /** Collective. */
  static long of(Space space, Field field) {
    long[] sum = {0};
    for (int from = 0; from < space.nodeCount(); from += BLOCK) {
      sum[0] += ofNodes(space, field, from, Math.min(from + BLOCK, space.nodeCount()));
    }
    space.communicator().sum(sum);
    return sum[0];
  }

  private static long ofNodes(Space space, Field field, int from, int to) {
    long sum = 0;
    for (int node = from; node < to; node++) {
      if (space.owns(node)) {
        sum += ofNode(space.globalId(node), field.values(), field.at(node), field.components());
      }
    }
    return sum;
  }

  /** The term of so many consecutive ids, whose values are packed. */
  static long ofRows(long firstId, double[] values, int rows, int components) {
    long sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += ofNode(firstId + row, values, row * components, components);
    }
    return sum;
  }

  private static long ofNode(long id, double[] values, int at, int components) {
    long hash = mix(id + 1);
    for (int c = 0; c < components; c++) {
      hash = mix(hash ^ Double.doubleToRawLongBits(values[at + c]));
    }
    return hash;
  }

  /** The one-to-one finaliser of SplitMix64. */
  static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
