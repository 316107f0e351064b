package kindred.internal.space;

/**
 * One stop of a walk over a rank's elements, which {@link Assembly#walk} makes. Several operations
 * can be done at each stop in turn, while the block's data are in the cache.
 *
 * <p>An interior block is consecutive elements, with the points that no other elements have. The
 * points that blocks, ranks or boundaries have in common are the seams. A walk begins with the
 * seams and the elements on the border of the part, so that their messages travel during the
 * interior blocks, and ends with the seams again.
 *
 * <p>A near field holds one block at a time and then the seams, and so never leaves the cache.
 *
 * @param number its place in the walk
 * @param begun the points whose inputs must be ready before the block's elements run
 * @param finished the points whose sums are complete after them
 */
public record Block(
    Kind kind, int number, int firstElement, int endElement, NodeRange begun, NodeRange finished) {
  /** Where in a walk a block comes. */
  public enum Kind {
    FIRST,
    INTERIOR,
    LAST
  }
}
