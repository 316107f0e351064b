package kindred.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import kindred.internal.failure.Failure;

/** A native MPI, through foreign functions. Pointers go as longs, so no call allocates. */
final class MpiTransport implements Transport {
  private static final int CACHE_LINE = 64;
  private static final long NAP_NANOS = 100_000;

  // Constant handles are compiled to direct calls; the function's address is the first argument.
  private static final MethodHandle SEVEN_ARGUMENTS = signature(7);
  private static final MethodHandle FOUR_ARGUMENTS = signature(4);

  private final MpiLibrary library;
  private final MemorySegment isend;
  private final MemorySegment irecv;
  private final MemorySegment testAll;
  private final MemorySegment answer = Arena.global().allocate(JAVA_INT);
  private final List<NativeMailbox> mailboxes = new ArrayList<>();
  private final int rank;
  private final int size;

  MpiTransport(MpiLibrary library) {
    this.library = library;
    isend = library.symbols().findOrThrow("MPI_Isend");
    irecv = library.symbols().findOrThrow("MPI_Irecv");
    testAll = library.symbols().findOrThrow("MPI_Testall");
    call("MPI_Init_thread", 0, 0, library.threadSerialized(), answer.address());
    call("MPI_Comm_set_errhandler", library.world(), library.errorsReturn(), 0, 0);
    call("MPI_Comm_rank", library.world(), answer.address(), 0, 0);
    rank = answer.get(JAVA_INT, 0);
    call("MPI_Comm_size", library.world(), answer.address(), 0, 0);
    size = answer.get(JAVA_INT, 0);
  }

  @Override
  public String name() {
    return "mpi";
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Mailbox mailbox(int tag, long bytes, int transfers) {
    mailboxes.add(new NativeMailbox(tag, bytes, transfers));
    return mailboxes.getLast();
  }

  @Override
  public void close() {
    drain();
    call("MPI_Finalize", 0, 0, 0, 0);
  }

  /**
   * A failure leaves transfers that have no partner, and MPICH 4.2 will not finalise with those. So
   * receives are cancelled, and stray messages are taken in until every rank's have left.
   */
  private void drain() {
    long largest = mailboxes.stream().mapToLong(box -> box.memory.byteSize()).max().orElse(0);
    int bytes = Math.clamp(largest, 1, Integer.MAX_VALUE);
    NativeMailbox sink = new NativeMailbox(library.anyTag(), bytes, 1);
    NativeMailbox barrier = new NativeMailbox(library.anyTag(), 0, 1);
    mailboxes.forEach(NativeMailbox::cancel);
    boolean entered = false;
    while (!entered || !barrier.settled()) {
      if (sink.settled()) {
        sink.receive(library.anySource(), 0, bytes);
      }
      if (!entered && mailboxes.stream().allMatch(Mailbox::settled)) {
        call("MPI_Ibarrier", library.world(), barrier.request(barrier.pending++), 0, 0);
        entered = true;
      }
      LockSupport.parkNanos(NAP_NANOS);
    }
    sink.cancel();
    while (!sink.settled()) {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  @Override
  public void abort(int exitCode) {
    call("MPI_Abort", library.world(), exitCode, 0, 0);
  }

  private static MethodHandle signature(int arguments) {
    MemoryLayout[] layouts = new MemoryLayout[arguments];
    Arrays.fill(layouts, JAVA_LONG);
    return Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_INT, layouts));
  }

  /** A C function ignores registers beyond its arguments, which saves linking a stub for each. */
  private void call(String function, long a, long b, long c, long d) {
    call(library.symbols().findOrThrow(function), a, b, c, d);
  }

  private void call(MemorySegment function, long a, long b, long c, long d) {
    int status;
    try {
      status = (int) FOUR_ARGUMENTS.invokeExact(function, a, b, c, d);
    } catch (Throwable thrown) {
      throw Handles.failure(thrown);
    }
    check(status);
  }

  private void check(int status) {
    if (status != 0) {
      throw Failure.io(
          "Communication between ranks failed: error " + status + " of " + library.name() + ".");
    }
  }

  /** Its memory is never freed, since a transfer that was given up may still write to it. */
  private final class NativeMailbox implements Mailbox {
    private final int tag;
    private final MemorySegment memory;
    private final MemorySegment requests;
    private long pending;

    NativeMailbox(int tag, long bytes, int transfers) {
      this.tag = tag;
      memory = Arena.global().allocate(bytes, CACHE_LINE);
      requests = Arena.global().allocate(JAVA_LONG, transfers);
    }

    @Override
    public MemorySegment memory() {
      return memory;
    }

    @Override
    public void send(int peer, long offset, int bytes) {
      post(isend, peer, offset, bytes);
    }

    @Override
    public void receive(int peer, long offset, int bytes) {
      post(irecv, peer, offset, bytes);
    }

    private void post(MemorySegment function, long peer, long offset, long bytes) {
      long data = memory.address() + offset;
      long request = request(pending++);
      int status;
      try {
        status =
            (int)
                SEVEN_ARGUMENTS.invokeExact(
                    function,
                    data,
                    bytes,
                    library.byteType(),
                    peer,
                    (long) tag,
                    library.world(),
                    request);
      } catch (Throwable thrown) {
        throw Handles.failure(thrown);
      }
      check(status);
    }

    long request(long index) {
      return requests.address() + index * library.requestBytes();
    }

    void cancel() {
      for (long index = 0; index < pending; index++) {
        call("MPI_Cancel", request(index), 0, 0, 0);
      }
    }

    @Override
    public boolean settled() {
      if (pending > 0) {
        call(testAll, pending, requests.address(), answer.address(), library.statusesIgnore());
        if (answer.get(JAVA_INT, 0) != 0) {
          pending = 0;
        }
      }
      return pending == 0;
    }
  }
}
