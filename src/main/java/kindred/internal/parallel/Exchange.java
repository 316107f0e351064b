package kindred.internal.parallel;

/**
 * Point-to-point messages of fixed sizes, sent again and again. Both buffers hold the peers'
 * messages one after another, in the order of the plan. A rank has one exchange under way at most.
 */
public interface Exchange {
  /** To be filled before {@link #start}, and left alone until {@link #finish} returns. */
  double[] outgoing();

  /** Valid from {@link #finish} until the next {@link #start}. */
  double[] incoming();

  /** Sends without waiting. */
  void start();

  /** Waits until all messages have left and arrived. */
  void finish();
}
