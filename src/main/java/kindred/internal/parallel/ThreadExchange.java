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

    Pipe(Message sent, int layers) {
      this.sent = sent;
      this.slots = new double[2][layers * sent.count()];
    }

    void write(double[][] layers, int used) {
      for (int k = 0; k < used; k++) {
        System.arraycopy(
            layers[k], sent.offset(), slots[(int) (written & 1)], k * sent.count(), sent.count());
      }
      written++;
    }

    void read(double[][] layers, int used, int offset) {
      for (int k = 0; k < used; k++) {
        System.arraycopy(
            slots[(int) (read & 1)], k * sent.count(), layers[k], offset, sent.count());
      }
      read++;
    }
  }

  private final ThreadCommunicator communicator;
  private final double[][] layers;
  private final Pipe[] outPipes;
  private final Pipe[] inPipes;
  private final int[] inOffsets;
  private int used;

  ThreadExchange(
      ThreadCommunicator communicator,
      List<Message> sends,
      List<Message> receives,
      double[][] layers) {
    this.communicator = communicator;
    this.layers = layers;
    outPipes = sends.stream().map(send -> new Pipe(send, layers.length)).toArray(Pipe[]::new);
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
  public void start(int count) {
    used = count;
    long start = System.nanoTime();
    communicator.countExchange();
    for (Pipe pipe : outPipes) {
      communicator.await(pipe.hasRoom);
      pipe.write(layers, used);
    }
    communicator.charge(start);
  }

  @Override
  public void advance() {}

  @Override
  public void finish() {
    long start = System.nanoTime();
    for (int i = 0; i < inPipes.length; i++) {
      communicator.await(inPipes[i].hasMessage);
      inPipes[i].read(layers, used, inOffsets[i]);
    }
    communicator.charge(start);
  }
}
