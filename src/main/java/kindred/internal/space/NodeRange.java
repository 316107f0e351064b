package kindred.internal.space;

/**
 * Consecutive points of a {@link Numbering}.
 *
 * @param shift how much further on they lie in a near field; see {@link Block}
 */
public record NodeRange(int from, int to, int shift) {
  static final NodeRange EMPTY = new NodeRange(0, 0, 0);
}
