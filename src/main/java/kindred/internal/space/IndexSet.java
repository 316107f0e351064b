package kindred.internal.space;

import java.util.Arrays;

/** A set of the numbers below a limit, which lists them in ascending order. */
public final class IndexSet {
  private static final int WORD = 6;

  /** The list, as {@link #list} left it. */
  private final int[] members;

  private final long[] words;
  private int count;

  public IndexSet(int limit) {
    members = new int[limit];
    words = new long[Math.ceilDiv(limit, Long.SIZE)];
  }

  public void clear() {
    Arrays.fill(words, 0);
  }

  public void add(int member) {
    words[member >> WORD] |= 1L << member;
  }

  /** Adds all numbers from the first on. */
  public void addFrom(int first) {
    for (int member = first; member < members.length; member++) {
      add(member);
    }
  }

  public boolean contains(int member) {
    return bit(member) != 0;
  }

  /** One for a member and otherwise zero, for arithmetic that spares a branch. */
  public int bit(int member) {
    return (int) (words[member >> WORD] >>> member) & 1;
  }

  /** Brings {@link #count} and {@link #member} up to date, and returns the count. */
  public int list() {
    int next = 0;
    for (int k = 0; k < words.length; k++) {
      for (long left = words[k]; left != 0; left &= left - 1) {
        members[next++] = (k << WORD) + Long.numberOfTrailingZeros(left);
      }
    }
    count = next;
    return next;
  }

  public int count() {
    return count;
  }

  public int member(int position) {
    return members[position];
  }
}
