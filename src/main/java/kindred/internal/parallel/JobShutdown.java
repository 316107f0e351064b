package kindred.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Transport.Mailbox;

/**
 * How processes end together, whichever of them fail, with one message and one exit code.
 *
 * <p>A rank that ends tells the ranks 1, 2, 4, ... places after it how many operations it took part
 * in. One that is waiting in a later operation gives up, and so the news spreads. All then compare
 * outcomes, and the lowest rank that failed of its own accord speaks.
 */
final class JobShutdown {
  private static final int NOTICE_TAG = 3;
  private static final int OUTCOME_TAG = 4;
  private static final long NAP_NANOS = 200_000;

  /** How long a failed rank waits for ranks that are deep in work of their own. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Transport transport;
  private final Mailbox[] notices;

  JobShutdown(Transport transport) {
    this.transport = transport;
    List<Mailbox> mailboxes = new ArrayList<>();
    for (int places = 1; places < transport.size(); places *= 2) {
      Mailbox notice = transport.mailbox(NOTICE_TAG, Long.BYTES, 1);
      notice.receive(Math.floorMod(transport.rank() - places, transport.size()), 0, Long.BYTES);
      mailboxes.add(notice);
    }
    notices = mailboxes.toArray(Mailbox[]::new);
  }

  boolean someRankEndedBefore(long operation) {
    for (Mailbox notice : notices) {
      if (notice.settled() && notice.memory().get(JAVA_LONG_UNALIGNED, 0) < operation) {
        return true;
      }
    }
    return false;
  }

  /** Returns the exit code of all ranks, or aborts them if they do not answer. */
  int end(long operations, boolean abandoned, int exitCode, String message) {
    // Higher ranks wait a little longer, so that mostly one of them speaks.
    Duration patience =
        PATIENCE.plusMillis(500L * (32 - Integer.numberOfLeadingZeros(transport.rank())));
    long deadline = System.nanoTime() + (abandoned ? 2 : 1) * patience.toNanos();
    BooleanSupplier overdue = () -> exitCode != 0 && System.nanoTime() - deadline > 0;
    try {
      Mailbox sent = announce(abandoned ? -1 : operations);
      Reducer outcomes = new Reducer(transport, OUTCOME_TAG, done -> await(done, overdue));
      int agreed = agree(outcomes, abandoned, exitCode, message);
      await(sent::settled, overdue);
      for (Mailbox notice : notices) {
        await(notice::settled, overdue);
      }
      transport.close();
      return agreed;
    } catch (Failure silence) {
      Ranks.print(exitCode == 0 ? "kindred: " + silence.getMessage() : message);
      int code = exitCode == 0 ? silence.kind().exitCode() : exitCode;
      transport.abort(code);
      return code;
    }
  }

  private Mailbox announce(long operations) {
    Mailbox mailbox = transport.mailbox(NOTICE_TAG, Long.BYTES, notices.length);
    mailbox.memory().set(JAVA_LONG_UNALIGNED, 0, operations);
    for (int places = 1; places < transport.size(); places *= 2) {
      mailbox.send((transport.rank() + places) % transport.size(), 0, Long.BYTES);
    }
    return mailbox;
  }

  private int agree(Reducer outcomes, boolean abandoned, int exitCode, String message) {
    double weight = exitCode == 0 ? 0 : abandoned ? 1 : 2;
    double claim = weight * transport.size() - transport.rank();
    double[] strongest = {claim};
    outcomes.max(strongest);
    boolean speaks = strongest[0] == claim;
    if (speaks) {
      Ranks.print(message);
    }
    // Sent after the message, because a launcher may kill all ranks once one has exited.
    long[] agreed = {speaks ? exitCode : 0};
    outcomes.sum(agreed);
    return (int) agreed[0];
  }

  private static void await(BooleanSupplier done, BooleanSupplier overdue) {
    while (!done.getAsBoolean()) {
      if (overdue.getAsBoolean()) {
        throw Failure.io("The other ranks do not answer.");
      }
      LockSupport.parkNanos(NAP_NANOS);
    }
  }
}
