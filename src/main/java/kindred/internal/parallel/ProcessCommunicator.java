package kindred.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import kindred.internal.parallel.Transport.Mailbox;

/** A rank that is a process of its own. */
final class ProcessCommunicator extends Backend {
  private static final int REDUCTION_TAG = 1;
  private static final int EXCHANGE_TAG = 2;

  private final Transport transport;
  private final Reducer reducer;
  private final JobShutdown termination;
  private long operations;

  /** Serves all exchanges that happen only once, because a mailbox's memory is never freed. */
  private Mailbox reused;

  ProcessCommunicator(Transport transport) {
    super(transport.rank(), transport.size());
    this.transport = transport;
    reducer = new Reducer(transport, REDUCTION_TAG, this::await);
    termination = new JobShutdown(transport);
    reused = transport.mailbox(EXCHANGE_TAG, Double.BYTES, 2 * size());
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
  public Exchange plan(int[] peers, int[] sendCounts, int[] receiveCounts, double[]... layers) {
    List<Message> sends = Message.outgoing(peers, sendCounts);
    List<Message> receives = Message.incoming(peers, sendCounts, receiveCounts);
    int doubles = Stream.concat(sends.stream(), receives.stream()).mapToInt(Message::count).sum();
    Mailbox mailbox =
        transport.mailbox(
            EXCHANGE_TAG, (long) layers.length * bytes(doubles), sends.size() + receives.size());
    return new Messages(sends, receives, layers, mailbox);
  }

  @Override
  public double[] exchange(int[] peers, int[] sendCounts, int[] receiveCounts, double[] outgoing) {
    double[] layer = Arrays.copyOf(outgoing, outgoing.length + Arrays.stream(receiveCounts).sum());
    if (reused.memory().byteSize() < bytes(layer.length)) {
      reused =
          transport.mailbox(EXCHANGE_TAG, 2 * Long.highestOneBit(bytes(layer.length)), 2 * size());
    }
    Exchange exchange =
        new Messages(
            Message.outgoing(peers, sendCounts),
            Message.incoming(peers, sendCounts, receiveCounts),
            new double[][] {layer},
            reused);
    exchange.start(1);
    exchange.finish();
    return Arrays.copyOfRange(layer, outgoing.length, layer.length);
  }

  @Override
  boolean deserted() {
    return termination.someRankEndedBefore(operations);
  }

  /** Agrees with the other ranks on how the run ended, and returns the exit code of all. */
  int end(int exitCode, String message) {
    return termination.end(operations, abandoned(), exitCode, message);
  }

  private long begin() {
    checkNotAbandoned();
    operations++;
    return System.nanoTime();
  }

  private static int bytes(int doubles) {
    return Math.multiplyExact(doubles, Double.BYTES);
  }

  /** In the mailbox, each message has room for all its layers, one after another. */
  private final class Messages implements Exchange {
    private final Message[] sends;
    private final Message[] receives;
    private final double[][] layers;
    private final Mailbox mailbox;
    private final BooleanSupplier settled;
    private int used;

    Messages(List<Message> sends, List<Message> receives, double[][] layers, Mailbox mailbox) {
      this.sends = sends.toArray(Message[]::new);
      this.receives = receives.toArray(Message[]::new);
      this.layers = layers;
      this.mailbox = mailbox;
      settled = mailbox::settled;
    }

    @Override
    public void start(int count) {
      long start = begin();
      used = count;
      for (Message message : receives) {
        mailbox.receive(message.peer(), place(message, 0), bytes(used * message.count()));
      }
      for (Message message : sends) {
        for (int k = 0; k < used; k++) {
          MemorySegment.copy(
              layers[k],
              message.offset(),
              mailbox.memory(),
              JAVA_DOUBLE_UNALIGNED,
              place(message, k),
              message.count());
        }
        mailbox.send(message.peer(), place(message, 0), bytes(used * message.count()));
      }
      charge(start);
    }

    @Override
    public void advance() {
      long start = System.nanoTime();
      mailbox.settled();
      charge(start);
    }

    @Override
    public void finish() {
      long start = System.nanoTime();
      await(settled);
      for (Message message : receives) {
        for (int k = 0; k < used; k++) {
          MemorySegment.copy(
              mailbox.memory(),
              JAVA_DOUBLE_UNALIGNED,
              place(message, k),
              layers[k],
              message.offset(),
              message.count());
        }
      }
      charge(start);
    }

    private long place(Message message, int layer) {
      return (long) layers.length * bytes(message.offset()) + (long) layer * bytes(message.count());
    }
  }
}
