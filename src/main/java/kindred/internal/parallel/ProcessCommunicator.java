package kindred.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.BooleanSupplier;
import kindred.internal.parallel.Transport.Mailbox;

/** A rank that is a process of its own. */
final class ProcessCommunicator extends Backend {
  private static final int REDUCTION_TAG = 1;
  private static final int EXCHANGE_TAG = 2;

  private final Transport transport;
  private final Reducer reducer;
  private final Farewell farewell;
  private long operations;

  ProcessCommunicator(Transport transport) {
    super(transport.rank(), transport.size());
    this.transport = transport;
    reducer = new Reducer(transport, REDUCTION_TAG, this::await);
    farewell = new Farewell(transport);
  }

  @Override
  public String backend() {
    return transport.name();
  }

  @Override
  public void max(double[] values) {
    long start = begin();
    reducer.max(values);
    charge(start);
  }

  @Override
  public void sum(long[] values) {
    long start = begin();
    reducer.sum(values);
    charge(start);
  }

  @Override
  public byte[][] allGather(byte[] mine) {
    long start = begin();
    byte[][] all = reducer.allGather(mine);
    charge(start);
    return all;
  }

  @Override
  public void barrier() {
    long start = begin();
    reducer.barrier();
    charge(start);
  }

  @Override
  public Exchange plan(int[] peers, int[] sendCounts, int[] receiveCounts) {
    return new Messages(Message.of(peers, sendCounts), Message.of(peers, receiveCounts));
  }

  @Override
  boolean deserted() {
    return farewell.someRankEndedBefore(operations);
  }

  /** Agrees with the other ranks on how the run ended, and returns the exit code of all. */
  int end(int exitCode, String message) {
    return farewell.end(operations, abandoned(), exitCode, message);
  }

  private long begin() {
    checkNotAbandoned();
    operations++;
    return System.nanoTime();
  }

  /** The mailbox holds the outgoing doubles, and the incoming ones after them. */
  private final class Messages implements Exchange {
    private final Message[] sends;
    private final Message[] receives;
    private final double[] outgoing;
    private final double[] incoming;
    private final long incomingAt;
    private final Mailbox mailbox;
    private final BooleanSupplier settled;

    Messages(List<Message> sends, List<Message> receives) {
      this.sends = sends.toArray(Message[]::new);
      this.receives = receives.toArray(Message[]::new);
      outgoing = Message.buffer(sends);
      incoming = Message.buffer(receives);
      incomingAt = bytes(outgoing.length);
      mailbox =
          transport.mailbox(
              EXCHANGE_TAG, incomingAt + bytes(incoming.length), sends.size() + receives.size());
      settled = mailbox::settled;
    }

    @Override
    public double[] outgoing() {
      return outgoing;
    }

    @Override
    public double[] incoming() {
      return incoming;
    }

    @Override
    public void start() {
      long start = begin();
      MemorySegment.copy(outgoing, 0, mailbox.memory(), JAVA_DOUBLE_UNALIGNED, 0, outgoing.length);
      for (Message message : receives) {
        mailbox.receive(
            message.peer(), incomingAt + bytes(message.offset()), bytes(message.count()));
      }
      for (Message message : sends) {
        mailbox.send(message.peer(), bytes(message.offset()), bytes(message.count()));
      }
      charge(start);
    }

    @Override
    public void finish() {
      long start = System.nanoTime();
      await(settled);
      MemorySegment.copy(
          mailbox.memory(), JAVA_DOUBLE_UNALIGNED, incomingAt, incoming, 0, incoming.length);
      charge(start);
    }

    private static int bytes(int doubles) {
      return Math.multiplyExact(doubles, Double.BYTES);
    }
  }
}
