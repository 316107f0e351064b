package kindred.internal.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexSetTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 63, 64, 65, 1000})
  void behavesAsABitSet(int limit) {
    Random random = new Random(limit);
    IndexSet marks = new IndexSet(limit);
    for (int round = 0; round < 20; round++) {
      BitSet expected = new BitSet();
      marks.clear();
      for (int k = 0; k < limit / 3; k++) {
        int member = random.nextInt(limit);
        marks.add(member);
        expected.set(member);
      }
      int first = random.nextInt(limit + 1);
      marks.addFrom(first);
      expected.set(first, limit);
      assertArrayEquals(
          expected.stream().toArray(),
          IntStream.range(0, marks.list()).map(marks::member).toArray());
      for (int member = 0; member < limit; member++) {
        assertEquals(expected.get(member), marks.contains(member));
      }
    }
  }
}
