package kindred.internal.parallel;

import java.util.List;
import java.util.function.BooleanSupplier;

/** An exchange between threads, through one pipe for each sender and receiver. */
final class ThreadExchange implements Exchange {
  /** Holds two messages, so that a sender need not wait for the last one to be read. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Each counter has one writer.
  private static final class Pipe {
    final Message sent;
    final double[][] slots;
    final BooleanSupplier hasRoom = () -> this.written - this.read < 2;
    final BooleanSupplier hasMessage = () -> this.written > this.read;
    volatile long written;
    volatile long read;

    Pipe(Message sent) {
      this.sent = sent;
      this.slots = new double[2][sent.count()];
    }

    void write(double[] buffer) {
      System.arraycopy(buffer, sent.offset(), slots[(int) (written & 1)], 0, sent.count());
      written++;
    }

    void read(double[] buffer, int offset) {
      System.arraycopy(slots[(int) (read & 1)], 0, buffer, offset, sent.count());
      read++;
    }
  }

  private final ThreadCommunicator communicator;
  private final double[] outgoing;
  private final double[] incoming;
  private final Pipe[] outPipes;
  private final Pipe[] inPipes;
  private final int[] inOffsets;

  ThreadExchange(ThreadCommunicator communicator, List<Message> sends, List<Message> receives) {
    this.communicator = communicator;
    outgoing = Message.buffer(sends);
    incoming = Message.buffer(receives);
    outPipes = sends.stream().map(Pipe::new).toArray(Pipe[]::new);
    Object[] allPipes = communicator.share(outPipes);
    inPipes =
        receives.stream()
            .map(receive -> find((Pipe[]) allPipes[receive.peer()], communicator.rank(), receive))
            .toArray(Pipe[]::new);
    inOffsets = receives.stream().mapToInt(Message::offset).toArray();
  }

  private static Pipe find(Pipe[] pipesOfPeer, int rank, Message receive) {
    for (Pipe pipe : pipesOfPeer) {
      if (pipe.sent.peer() == rank && pipe.sent.count() == receive.count()) {
        return pipe;
      }
    }
    throw new IllegalArgumentException(
        "rank " + rank + " expects " + receive + ", which nobody sends");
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
    long start = System.nanoTime();
    communicator.countExchange();
    for (Pipe pipe : outPipes) {
      communicator.await(pipe.hasRoom);
      pipe.write(outgoing);
    }
    communicator.charge(start);
  }

  @Override
  public void finish() {
    long start = System.nanoTime();
    for (int i = 0; i < inPipes.length; i++) {
      communicator.await(inPipes[i].hasMessage);
      inPipes[i].read(incoming, inOffsets[i]);
    }
    communicator.charge(start);
  }
}
