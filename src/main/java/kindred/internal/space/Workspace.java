package kindred.internal.space;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Fields that operations borrow for a scope. They are handed out as from a stack, so the same few
 * stay in the cache, and no two leases that are open at once can overlap.
 */
public final class Workspace {
  private final Supplier<double[]> newField;
  private double[][] fields = {};

  /** By the first field and the number of fields, so that borrowing allocates nothing. */
  private Lease[][] leases = {};

  private int leased;

  Workspace(Supplier<double[]> newField) {
    this.newField = newField;
  }

  /** Borrows fields, which hold arbitrary numbers. Use it in a try-with-resources statement. */
  public Lease lease(int count) {
    reserve(leased + count);
    Lease lease = leases[leased][count - 1];
    leased += count;
    return lease;
  }

  /** Makes room now, for operations that may first run deep into the time loop. */
  public void reserve(int count) {
    if (count > fields.length) {
      grow(count);
    }
  }

  private void grow(int count) {
    double[][] old = fields;
    fields = new double[count][];
    Arrays.setAll(fields, k -> k < old.length ? old[k] : newField.get());
    leases = new Lease[count][];
    for (int first = 0; first < count; first++) {
      leases[first] = new Lease[count - first];
      for (int end = first + 1; end <= count; end++) {
        leases[first][end - first - 1] = new Lease(first, Arrays.copyOfRange(fields, first, end));
      }
    }
  }

  /** Some borrowed fields. */
  public final class Lease implements AutoCloseable {
    private final int first;
    private final double[][] borrowed;

    private Lease(int first, double[][] borrowed) {
      this.first = first;
      this.borrowed = borrowed;
    }

    public double[] field(int k) {
      return borrowed[k];
    }

    public double[][] fields() {
      return borrowed;
    }

    @Override
    public void close() {
      leased = first;
    }
  }
}
