package kindred.internal.space;

import kindred.internal.kernel.Excerpt;
import kindred.internal.kernel.Pass;
import org.jspecify.annotations.Nullable;

/** What a pass scatters from all elements, summed at the points by an {@link Assembly}. */
public final class Sum {
  final Pass pass;
  final boolean near;

  /** Prepares a block's points; among the seams it may add boundary nodes to the sum. */
  final Block.Work before;

  /** Takes a block's finished sums. */
  final Block.Work after;

  double[] out = {};
  private @Nullable Excerpt border;

  public Sum(Block.Work before, Pass pass, Block.Work after) {
    this(before, pass, after, false);
  }

  private Sum(Block.Work before, Pass pass, Block.Work after, boolean near) {
    this.before = before;
    this.pass = pass;
    this.after = after;
    this.near = near;
  }

  /** Sums into a near field of zeros, which the work afterwards must leave as zeros. */
  public static Sum near(Pass pass, double[] zeros, Block.Work after) {
    return new Sum(Block.Work.NONE, pass, after, true).into(zeros);
  }

  public Sum into(double[] field) {
    out = field;
    return this;
  }

  /** The pass over the elements on the border of the part, which are always the same. */
  Excerpt over(int[] borderElements) {
    if (border == null) {
      border = new Excerpt(pass, borderElements);
    }
    return border;
  }
}
