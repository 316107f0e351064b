package kindred.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void keepsTheContract(int size) {
    List<Integer> results =
        Ranks.threads(
            size,
            ranks -> {
              new Contract(ranks).checkAll();
              return ranks.rank();
            });
    assertEquals(IntStream.range(0, size).boxed().toList(), results);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void oneFailingRankEndsAllWithItsOwnError(int culprit) {
    Error error = new OutOfMemoryError();
    Throwable thrown =
        assertThrows(
            Error.class,
            () ->
                Ranks.threads(
                    4,
                    ranks -> {
                      int[] ring = {(ranks.rank() + 1) % 4, (ranks.rank() + 3) % 4};
                      Exchange exchange =
                          ranks.plan(ring, new int[] {1, 1}, new int[] {1, 1}, new double[4]);
                      for (int round = 0; ranks.rank() != culprit || round < 3; round++) {
                        exchange.start(1);
                        exchange.finish();
                      }
                      throw error;
                    }));
    assertSame(error, thrown);
  }

  @Test
  void allocatesNothing() {
    assertEquals(List.of(0L, 0L), Ranks.threads(2, RankProgram::bytesPerRound));
  }

  @Test
  void aRankThatReturnsEarlyDoesNotHangTheOthers() {
    Failure failure =
        assertThrows(
            Failure.class,
            () -> Ranks.threads(3, ranks -> ranks.rank() == 1 ? null : ranks.together(() -> 0)));
    assertEquals(Failure.Kind.IO, failure.kind());
  }
}
