package kindred.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import kindred.internal.casefile.Case;
import kindred.internal.mesh.BalancedCuts;
import kindred.internal.output.Measures;
import kindred.internal.parallel.ExactSum;
import kindred.internal.parallel.Ranks;
import kindred.internal.space.Effort;
import kindred.internal.space.Space;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Elements move between ranks without costing a bit, and the new parts are even. */
class BalanceTest {
  @AfterEach
  void balanceAutomatically() {
    System.clearProperty("kindred.balance");
  }

  private static Simulation open(String words) {
    List<String> all = List.of(words.split(" ", -1));
    return Simulation.open(Case.load(all.getFirst(), all.subList(1, all.size())));
  }

  private static void advance(Discretisation part, int steps) {
    for (int step = 0; step < steps; step++) {
      part.solver().step(part.given().schedule().end());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dmr mesh.file=builtin:dmr-coarse.msh scheme.degree=3",
        "kpp mesh.cells=6 mesh.refine=1 scheme.degree=1",
        "sod mesh.cells=40 kinetic.epsilon=1e-3",
        "detonation mesh.cells=60",
        "water-air mesh.cells=50",
        "island mesh.file=builtin:square-1.msh",
        "cylinder output.average_from=0",
        "moving-vortex mesh.file=builtin:square-1.msh"
      })
  void anyMoveKeepsEveryStoredBit(String words) {
    Simulation simulation = open(words);
    Discretisation alone = simulation.discretise(Ranks.single());
    alone.initialize();
    advance(alone, 9);
    List<double[]> moved =
        Ranks.threads(
            3,
            ranks -> {
              Discretisation part = simulation.discretise(ranks);
              part.initialize();
              Random random = new Random(ranks.rank());
              // The first move leaves a rank with nothing.
              for (int owners = 2; owners <= 3; owners++) {
                advance(part, 3);
                part =
                    part.movedTo(
                        random.ints(part.space().mesh().elementCount(), 0, owners).toArray());
              }
              advance(part, 3);
              assertEquals(
                  Measures.stateHash(alone.space(), alone.solver()),
                  Measures.stateHash(part.space(), part.solver()));
              return stored(part);
            });
    assertArrayEquals(stored(alone), moved.getFirst());
  }

  private static double[] stored(Discretisation part) {
    return part.solver().storedFields().values().stream()
        .flatMapToDouble(field -> Arrays.stream(Measures.totals(part.space(), field)))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"sedov mesh.cells=40, 2", "sedov mesh.cells=40, 7", "ritter mesh.cells=3000, 4"})
  void theNewPartsShareBothElementsAndLimiting(String words, int size) {
    Simulation simulation = open(words);
    Ranks.threads(
        size,
        ranks -> {
          Discretisation part = simulation.discretise(ranks);
          part.initialize();
          advance(part, 80);
          double before = unevenness(part);
          part =
              part.movedTo(
                  new BalancedCuts(part.space().mesh(), part.space().effort().ofElements(), ranks)
                      .owners());
          double after = unevenness(part);
          assertTrue(before > 0.2 && after < before / 4, before + " then " + after);
          double share = (double) simulation.mesh().whole().elements() / size;
          assertEquals(share, part.space().mesh().elementCount(), 0.02 * share);
          return ranks;
        });
  }

  /** The busiest rank's excess of limiting in a step, over the mean. */
  private static double unevenness(Discretisation part) {
    Effort effort = part.space().effort();
    effort.clear();
    advance(part, 1);
    double excess = effort.excessSeconds();
    ExactSum total = new ExactSum();
    Arrays.stream(effort.ofElements()).forEach(total::add);
    return excess * part.ranks().size() / total.total(part.ranks());
  }

  @Test
  void aRunThatMovesWritesTheSameFiles(@TempDir Path directory) throws IOException {
    Case given =
        Case.load(
            "wedge",
            List.of(
                "mesh.file=src/test/resources/cases/wedge.msh",
                "time.end=0.2",
                "output.checkpoint_every=7"));
    Summary alone = run(given, 1, directory.resolve("one"));
    System.setProperty("kindred.balance", "always");
    Summary moved = run(given, 3, directory.resolve("three"));
    assertTrue(moved.seconds().balancing() > 0);
    assertEquals(alone.stateHash(), moved.stateHash());
    for (String name : List.of("history.csv", "probes.csv", "forces.csv", "final.png")) {
      assertEquals(
          -1,
          Files.mismatch(
              directory.resolve("one").resolve(name), directory.resolve("three").resolve(name)),
          name);
    }
    Case longer = given.with(List.of("time.end=0.25"));
    assertEquals(
        run(longer, 1, directory.resolve("one")).stateHash(),
        run(longer, 2, directory.resolve("three")).stateHash());
  }

  /**
   * Ranks do not vote on smooth steps, so they must take again the first that needs the limiter.
   */
  @Test
  void aSmoothFlowThatNeedsTheLimiterKeepsItsBits() {
    Trial trial =
        Trial.of(
            "sod",
            "mesh.cells=24",
            "initial.rho=1",
            "initial.u=4*tanh(8*(x - 0.5))",
            "initial.p=0.1",
            "time.end=0.1");
    assertEquals(trial.solve(1).stateHash(), trial.solve(3).stateHash());
  }

  @Test
  void aMoveFreesTheOldSolver(@TempDir Path directory) {
    System.setProperty("kindred.balance", "always");
    Simulation simulation = open("sod mesh.cells=64");
    Ranks.threads(
        2,
        ranks -> {
          Share share = new Share(simulation.discretise(ranks));
          WeakReference<Space> first = new WeakReference<>(share.part.space());
          List<Boolean> kept = new ArrayList<>();
          // The run asks after some of its steps, while all its methods are still under way.
          BooleanSupplier signalled =
              () -> {
                if (kept.isEmpty() && share.part.solver().steps() > 1) {
                  System.gc();
                  kept.add(first.get() != null);
                }
                return false;
              };
          Destination destination = new Destination(directory, Destination.Earlier.REFUSE);
          new Run(
                  new RunOptions(
                      destination,
                      null,
                      false,
                      Double.POSITIVE_INFINITY,
                      System.nanoTime(),
                      signalled),
                  Messages.NONE)
              .execute(share);
          assertEquals(List.of(false), kept);
          return ranks;
        });
  }

  private static Summary run(Case given, int ranks, Path directory) {
    RunOptions options =
        new RunOptions(
            new Destination(directory, Destination.Earlier.REFUSE),
            null,
            true,
            Double.POSITIVE_INFINITY,
            System.nanoTime(),
            () -> false);
    return Runs.run(given, ranks, options, Messages.NONE);
  }
}
