package kindred.internal.hdf5;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.SparseExchange;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ranks' scattered rows into whole, aligned blocks of a file, since a parallel file
 * system cannot bear small writes.
 *
 * <p>A rank that has all the bytes of a block writes it at once. The pieces of any other block go
 * to its aggregator, which writes it when it is complete. Pieces travel in rounds: a rank enters
 * one when it holds enough of them, and keeps entering them once it has no more rows, until no rank
 * has.
 */
final class TwoPhaseWriter {
  /** The usual stripe size of Lustre, so that no two hosts contend for a stripe. */
  static final int BLOCK = 1 << 20;

  /** How much a rank collects for others before a round, which briefly holds several copies. */
  private static final int ROUND_BYTES = BLOCK;

  /** In a message, each piece follows its position and its length. */
  private static final int PIECE_HEADER = 2 * Long.BYTES;

  /** Where finished blocks go. */
  interface Sink {
    void write(long position, ByteBuffer bytes);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Piece(long position, byte[] bytes) {
    int messageBytes() {
      return PIECE_HEADER + Math.ceilDiv(bytes.length, Long.BYTES) * Long.BYTES;
    }
  }

  private static final class Block {
    final List<Piece> pieces = new ArrayList<>();
    int filled;
    int messageBytes;
  }

  private final Communicator ranks;
  private final long start;
  private final long end;
  private final Sink sink;
  private final SortedMap<Long, Block> incomplete = new TreeMap<>();
  private long bytesForOthers;
  private byte[] buffer = new byte[0];

  /**
   * A failed write is kept until the end, because the other ranks need this one in their rounds.
   */
  private @Nullable Failure failure;

  /** The ranks fill the file from {@code start} to {@code end}, and give no byte twice. */
  TwoPhaseWriter(Communicator ranks, long start, long end, Sink sink) {
    this.ranks = ranks;
    this.start = start;
    this.end = end;
    this.sink = sink;
  }

  /** Takes all that remains in the buffer. It may wait for the other ranks to enter a round. */
  void put(long position, ByteBuffer bytes) {
    for (long at = position; bytes.hasRemaining(); ) {
      byte[] piece = new byte[(int) Math.min(bytes.remaining(), BLOCK - at % BLOCK)];
      bytes.get(piece);
      add(new Piece(at, piece));
      at += piece.length;
    }
    if (bytesForOthers >= ROUND_BYTES) {
      round(false);
    }
  }

  /** Writes all that is left, with zeros in the gaps. Collective. */
  void finish() {
    boolean othersBusy = true;
    while (othersBusy) {
      othersBusy = round(true);
    }
    incomplete.forEach(this::write);
    if (failure != null) {
      throw failure;
    }
  }

  /** Sends pieces to their aggregators, and returns whether any rank has more rows to come. */
  private boolean round(boolean finished) {
    long[] busyRanks = {finished ? 0 : 1};
    ranks.sum(busyRanks);
    SparseExchange.deliver(ranks, takeMessages()).values().forEach(this::unpack);
    return busyRanks[0] > 0;
  }

  private int aggregator(long block) {
    return (int) (block % ranks.size());
  }

  private long first(long block) {
    return Math.max(start, block * BLOCK);
  }

  private int length(long block) {
    return (int) (Math.min(end, (block + 1) * BLOCK) - first(block));
  }

  private void add(Piece piece) {
    long index = piece.position / BLOCK;
    boolean forOther = aggregator(index) != ranks.rank();
    Block block = incomplete.computeIfAbsent(index, _ -> new Block());
    block.pieces.add(piece);
    block.filled += piece.bytes.length;
    block.messageBytes += piece.messageBytes();
    bytesForOthers += forOther ? piece.messageBytes() : 0;
    if (block.filled == length(index)) {
      incomplete.remove(index);
      bytesForOthers -= forOther ? block.messageBytes : 0;
      write(index, block);
    }
  }

  private void write(long index, Block block) {
    if (failure != null) {
      return;
    }
    int length = length(index);
    if (buffer.length < length) {
      buffer = new byte[length];
    } else if (block.filled < length) {
      Arrays.fill(buffer, (byte) 0);
    }
    for (Piece piece : block.pieces) {
      int offset = (int) (piece.position - first(index));
      System.arraycopy(piece.bytes, 0, buffer, offset, piece.bytes.length);
    }
    try {
      sink.write(first(index), ByteBuffer.wrap(buffer, 0, length));
    } catch (Failure refused) {
      failure = refused;
    }
  }

  /** Gives up the pieces of other ranks' blocks, as one message for each aggregator. */
  private SortedMap<Integer, double[]> takeMessages() {
    SortedMap<Integer, List<Piece>> pieces = new TreeMap<>();
    incomplete.forEach(
        (index, block) -> {
          if (aggregator(index) != ranks.rank()) {
            pieces.computeIfAbsent(aggregator(index), _ -> new ArrayList<>()).addAll(block.pieces);
          }
        });
    incomplete.keySet().removeIf(index -> aggregator(index) != ranks.rank());
    bytesForOthers = 0;
    SortedMap<Integer, double[]> messages = new TreeMap<>();
    pieces.forEach((rank, list) -> messages.put(rank, pack(list)));
    return messages;
  }

  /** The doubles only carry the bytes; they are copied, and never read as numbers. */
  private static double[] pack(List<Piece> pieces) {
    double[] words = new double[pieces.stream().mapToInt(Piece::messageBytes).sum() / Double.BYTES];
    MemorySegment message = MemorySegment.ofArray(words);
    long at = 0;
    for (Piece piece : pieces) {
      message.set(JAVA_LONG, at, piece.position);
      message.set(JAVA_LONG, at + Long.BYTES, piece.bytes.length);
      MemorySegment.copy(piece.bytes, 0, message, JAVA_BYTE, at + PIECE_HEADER, piece.bytes.length);
      at += piece.messageBytes();
    }
    return words;
  }

  private void unpack(double[] words) {
    MemorySegment message = MemorySegment.ofArray(words);
    for (long at = 0; at < message.byteSize(); ) {
      long length = message.get(JAVA_LONG, at + Long.BYTES);
      byte[] bytes = message.asSlice(at + PIECE_HEADER, length).toArray(JAVA_BYTE);
      Piece piece = new Piece(message.get(JAVA_LONG, at), bytes);
      add(piece);
      at += piece.messageBytes();
    }
  }
}
