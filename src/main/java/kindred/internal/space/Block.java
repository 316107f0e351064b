package kindred.internal.space;

/**
 * Consecutive elements, and the consecutive points that no other elements have. Work on these
 * points can go just before or after the elements', while they are in the cache. The points that
 * blocks, ranks or boundaries have in common form one more block without elements: the seams.
 *
 * <p>A near field holds one block at a time and then the seams, and so never leaves the cache.
 *
 * @param shift how much further on the points lie in a near field
 */
public record Block(int firstElement, int endElement, int from, int to, int shift) {
  /** What is done at the points of each block. */
  @FunctionalInterface
  public interface Work {
    Work NONE = _ -> {};

    void run(Block block);
  }

  public boolean isSeams() {
    return firstElement == endElement;
  }
}
