package kindred.internal.parallel;

import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import kindred.internal.failure.Failure;

/** MPJ Express over TCP. It is bound by name, so that the build does not need it. */
final class MpjTransport implements Transport {
  /** Messages up to this many bytes are sent without asking the receiver first. */
  private static final int EAGER_BYTES = 131_072;

  private final int rank;
  private final int size;
  private final Object byteType;
  private final MethodHandle isend;
  private final MethodHandle irecv;
  private final MethodHandle test;
  private final MethodHandle finish;

  /**
   * Connects to the other ranks.
   *
   * @param server the {@link MpjRendezvous} of the launcher, as host:port
   * @param address the only one on which this rank listens
   */
  MpjTransport(int rank, int size, String server, String address) {
    this.rank = rank;
    this.size = size;
    try {
      // MPJ would try other ports for ever if the address were not this host's.
      new ServerSocket(0, 1, InetAddress.getByName(address)).close();
      MpjListeners.confineTo(address);
      MethodHandles.Lookup lookup = MethodHandles.publicLookup();
      Class<?> mpi = Class.forName("mpi.MPI");
      String[] arguments = {Integer.toString(rank), settings(size, server), "niodev"};
      Handles.call(lookup.unreflect(mpi.getMethod("Init", String[].class)), (Object) arguments);
      Object world = mpi.getField("COMM_WORLD").get(null);
      byteType = mpi.getField("BYTE").get(null);
      Class<?> request = Class.forName("mpi.Request");
      MethodType transfer =
          methodType(
              request,
              Object.class,
              int.class,
              int.class,
              Class.forName("mpi.Datatype"),
              int.class,
              int.class);
      isend = lookup.bind(world, "Isend", transfer);
      irecv = lookup.bind(world, "Irecv", transfer);
      test = lookup.unreflect(request.getMethod("Test"));
      finish = lookup.unreflect(mpi.getMethod("Finalize"));
    } catch (IOException problem) {
      throw Failure.io(
          "Rank %s cannot listen on %s (%s). Give --hosts the hosts' own addresses."
              .formatted(rank, address, problem.getMessage()));
    } catch (ReflectiveOperationException | LinkageError missing) {
      throw Failure.io(
          "Cannot load MPJ Express (%s). Install libmpj-java and liblog4j1.2-java, or set MPJ_HOME."
              .formatted(missing.getMessage()));
    }
  }

  private static String settings(int size, String server) {
    int colon = server.lastIndexOf(':');
    return "#Number of Processes;%s;#Protocol Switch Limit;%s;#Server Name;%s;#Server Port;%s"
        .formatted(size, EAGER_BYTES, server.substring(0, colon), server.substring(colon + 1));
  }

  @Override
  public String name() {
    return "mpj";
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
    return new ArrayMailbox(tag, new byte[Math.toIntExact(bytes)]);
  }

  @Override
  public void close() {
    Handles.call(finish);
  }

  /** The launcher ends the other ranks when it sees this one go. */
  @Override
  public void abort(int exitCode) {
    Runtime.getRuntime().halt(exitCode);
  }

  private final class ArrayMailbox implements Mailbox {
    private final int tag;
    private final byte[] array;
    private final MemorySegment memory;
    private final List<Object> requests = new ArrayList<>();

    ArrayMailbox(int tag, byte[] array) {
      this.tag = tag;
      this.array = array;
      memory = MemorySegment.ofArray(array);
    }

    @Override
    public MemorySegment memory() {
      return memory;
    }

    @Override
    public void send(int peer, long offset, int bytes) {
      requests.add(Handles.call(isend, array, (int) offset, bytes, byteType, peer, tag));
    }

    @Override
    public void receive(int peer, long offset, int bytes) {
      requests.add(Handles.call(irecv, array, (int) offset, bytes, byteType, peer, tag));
    }

    @Override
    public boolean settled() {
      while (!requests.isEmpty() && Handles.call(test, requests.getLast()) != null) {
        requests.removeLast();
      }
      return requests.isEmpty();
    }
  }
}
