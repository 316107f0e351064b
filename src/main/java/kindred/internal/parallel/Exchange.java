package kindred.internal.parallel;

/**
 * Point-to-point messages of fixed sizes, sent again and again from arrays of the caller's: the
 * layers. Each starts with the outgoing messages, in the order of the plan, and has the incoming
 * ones after them. A rank has one exchange under way at most.
 */
public interface Exchange {
  /** Sends the first so many layers, in one message for each peer. Does not wait. */
  void start(int layers);

  /** Lets the messages move on, which MPI does only while it is being called. Does not wait. */
  void advance();

  /** Waits for the incoming messages, and puts them into the layers. */
  void finish();
}
