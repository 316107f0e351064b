package kindred.internal.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import kindred.internal.hdf5.Layout.Extent;

/** Puts values into a dataset one after another, row by row. No row may be written twice. */
public final class RowWriter {
  private final TwoPhaseWriter file;
  private final Extent extent;
  private final long start;
  private final ByteBuffer pending;
  private long flushedTo;

  RowWriter(TwoPhaseWriter file, long dataStart, Extent extent) {
    this.file = file;
    this.extent = extent;
    this.start = dataStart + extent.offset();
    int capacity = Math.clamp(extent.bytes(), Long.BYTES, Disk.BLOCK);
    this.pending = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Moves to the start of a row. */
  public RowWriter at(long row) {
    long offset = row * extent.rowBytes();
    if (offset != flushedTo + pending.position()) {
      flush();
      flushedTo = offset;
    }
    return this;
  }

  public RowWriter put(double value) {
    requireReals();
    makeRoom();
    pending.putDouble(value);
    return this;
  }

  public RowWriter put(long value) {
    makeRoom();
    switch (extent.type()) {
      case FLOAT64 -> pending.putDouble((double) value);
      case INT64 -> pending.putLong(value);
      case INT32 -> pending.putInt(Math.toIntExact(value));
      case UINT8 -> pending.put((byte) value);
    }
    return this;
  }

  public RowWriter put(double[] values) {
    return put(values, 0, values.length);
  }

  public RowWriter put(double[] values, int from, int count) {
    requireReals();
    for (int done = 0; done < count; ) {
      makeRoom();
      int part = Math.min(count - done, pending.remaining() / Double.BYTES);
      pending.asDoubleBuffer().put(values, from + done, part);
      pending.position(pending.position() + part * Double.BYTES);
      done += part;
    }
    return this;
  }

  public RowWriter put(long[] values) {
    for (long value : values) {
      put(value);
    }
    return this;
  }

  public RowWriter put(int[] values) {
    for (int value : values) {
      put(value);
    }
    return this;
  }

  private void requireReals() {
    if (extent.type() != Type.FLOAT64) {
      throw new IllegalArgumentException("a real number for a dataset of " + extent.type());
    }
  }

  private void makeRoom() {
    if (!pending.hasRemaining()) {
      flush();
    }
  }

  void flush() {
    int length = pending.position();
    if (length > 0 && (flushedTo < 0 || flushedTo + length > extent.bytes())) {
      throw new IndexOutOfBoundsException("a row outside a dataset of " + extent.rows() + " rows");
    }
    file.put(start + flushedTo, pending.flip());
    flushedTo += length;
    pending.clear();
  }
}
