package kindred.internal.parallel;

import java.lang.foreign.MemorySegment;

/** The little that is asked of a message-passing library: sends and receives that do not wait. */
interface Transport {
  /** Memory to send from and receive into, and the transfers under way on it. */
  interface Mailbox {
    MemorySegment memory();

    void send(int peer, long offset, int bytes);

    void receive(int peer, long offset, int bytes);

    /** Makes progress, and tells whether all transfers are complete. */
    boolean settled();
  }

  String name();

  int rank();

  int size();

  /**
   * Messages match if their mailboxes have the same tag, in the order of sending.
   *
   * @param transfers how many can be under way at once
   */
  Mailbox mailbox(int tag, long bytes, int transfers);

  /** Leaves in good order. Collective. */
  void close();

  /** Ends this process, and asks the launcher to end the others. */
  void abort(int exitCode);
}
