package kindred.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs ranks as threads and collects what becomes of them. */
final class ThreadRanks {
  private ThreadRanks() {}

  static <T> List<T> run(int size, Function<Communicator, T> body) {
    ThreadCommunicator[] group = ThreadCommunicator.group(size);
    List<CompletableFuture<T>> outcomes = new ArrayList<>();
    // Rank 0 comes last because it runs on the caller's thread.
    for (int rank = size - 1; rank >= 0; rank--) {
      ThreadCommunicator communicator = group[rank];
      Executor thread =
          rank == 0 ? Runnable::run : Thread.ofPlatform().daemon().name("rank-" + rank)::start;
      outcomes.addFirst(CompletableFuture.supplyAsync(() -> runRank(communicator, body), thread));
    }
    try {
      CompletableFuture.allOf(outcomes.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException echoOrCause) {
      throw unchecked(firstCause(group, outcomes, echoOrCause.getCause()));
    }
    return outcomes.stream().map(CompletableFuture::join).toList();
  }

  private static <T> T runRank(ThreadCommunicator communicator, Function<Communicator, T> body) {
    try {
      return body.apply(communicator);
    } finally {
      communicator.end();
    }
  }

  private static <T> @Nullable Throwable firstCause(
      ThreadCommunicator[] group,
      List<CompletableFuture<T>> outcomes,
      @Nullable Throwable otherwise) {
    for (int rank = 0; rank < group.length; rank++) {
      if (outcomes.get(rank).isCompletedExceptionally() && !group[rank].abandoned()) {
        return outcomes.get(rank).exceptionNow();
      }
    }
    return otherwise;
  }

  private static RuntimeException unchecked(@Nullable Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException exception
        ? exception
        : new IllegalStateException(thrown);
  }
}
