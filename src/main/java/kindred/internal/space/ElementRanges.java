package kindred.internal.space;

import kindred.internal.kernel.Pass;

/** Some elements as runs of consecutive ones, which is how kernels take them. */
final class ElementRanges {
  /** Where each run begins and ends. */
  private final int[] bounds;

  private int end;

  ElementRanges(int mostRuns) {
    bounds = new int[2 * mostRuns];
  }

  void clear() {
    end = 0;
  }

  /** Elements must come in ascending order. */
  void add(int element) {
    if (end == 0 || bounds[end - 1] != element) {
      bounds[end] = element;
      end += 2;
    }
    bounds[end - 1] = element + 1;
  }

  void run(Pass pass) {
    pass.run(bounds, end);
  }
}
