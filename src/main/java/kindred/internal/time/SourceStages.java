package kindred.internal.time;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.element.Subtimes;
import kindred.internal.kernel.Combination;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Stage;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.time.DecTableau.Round;
import kindred.internal.time.DecTableau.Update;
import org.jspecify.annotations.Nullable;

/**
 * What the source adds to each stage of a step. While it is mild, that is Δt Σ a_l s_l. While it is
 * stiff, each update solves du/dt = k(t) + S(u) at the nodes, from the start to its subtime. Here
 * k(t) is the polynomial through the known slopes, shifted so that its integral is the update's
 * own. So transport keeps its stages and its step, and the stages end in equilibrium.
 */
final class SourceStages {
  /**
   * One solve at Radau points c_j, for the targets g_j = (1 − c_j) u_0 + c_j g + Δt Σ_l d_jl k_l,
   * where g is what transport gives at the last point.
   *
   * @param stages the stage that lies at each point, or −1
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Solve(
      Update end, double[] points, double[][] bends, int[] stages, double[][] changes) {
    Solve(Update end, double[] points, double[][] bends, int[] stages) {
      this(end, points, bends, stages, new double[points.length][]);
    }
  }

  private final StateSpace states;
  private final SourceTerm source;
  private final Stage[] stages;

  /** By stage: the source s_l, or in an implicit step all that it has added up to there. */
  private final double[][] fields;

  private final IdentityHashMap<Round, Solve[]> solves = new IdentityHashMap<>();
  private final Combination sum = new Combination();

  SourceStages(StateSpace states, SourceTerm source, Stage[] stages, DecTableau tableau) {
    this.states = states;
    this.source = source;
    this.stages = stages;
    fields = states.newFields(stages.length);
    // The stage that holds the newest slope at each subtime.
    Map<Double, Integer> known = new TreeMap<>(Map.of(0.0, 0));
    for (Round round :
        Stream.concat(tableau.rounds().stream(), Stream.of(tableau.last())).toList()) {
      // Each round gains one order, and two points keep three.
      int points =
          solves.size() >= Math.min(3, tableau.rounds().size() - 1) && tableau.corrections() > 3
              ? 3
              : 2;
      // Only the kinetic distributions need the last round's stages before the end.
      boolean endsAlone = round.equals(tableau.last()) && stages[0].values.length == 1;
      solves.put(
          round,
          tableau.subtimes().isRadau()
              ? new Solve[] {together(round)}
              : round.updates().stream()
                  .limit(endsAlone ? 1 : stages.length)
                  .map(update -> alone(update, known, points))
                  .toArray(Solve[]::new));
      for (Update update : round.updates()) {
        known.values().remove(update.stage());
        known.put(update.subtime(), update.stage());
      }
    }
  }

  boolean isImplicit() {
    return source.isImplicit();
  }

  /** Finds s_m = S(u_m, x, t_m) in an explicit step, after a stage has changed. */
  void evaluate(int m) {
    if (!isImplicit()) {
      try (Workspace.Lease u = states.lease(1)) {
        for (double[] field : stages[m].values) {
          sum.add(field);
        }
        sum.into(u.field(0));
        source.evaluate(stages[m].time(), u.field(0), fields[m]);
      }
    }
  }

  /**
   * In an implicit step, finds what the source adds to a round's stages at some nodes.
   *
   * @param end the values that transport has given at the end of the step, in the last round
   */
  void solve(
      Round round, FrozenState frozen, double dt, double @Nullable [] end, int from, int to) {
    if (!isImplicit()) {
      return;
    }
    for (Solve solve : Objects.requireNonNull(solves.get(round))) {
      try (Workspace.Lease targets = states.lease(solve.points.length);
          Workspace.Lease spare = states.lease(solve.points.length)) {
        for (int j = 0; j < solve.points.length; j++) {
          solve.changes[j] = solve.stages[j] < 0 ? spare.field(j) : fields[solve.stages[j]];
        }
        boolean ends = end != null && solve.end.subtime() == 1;
        for (int first = from; first < to; first += StateSpace.PIECE) {
          int last = Math.min(to, first + StateSpace.PIECE);
          findTargets(solve, frozen, dt, ends ? end : null, targets.fields(), first, last);
          source.solver.solve(
              frozen.time(),
              solve.end.subtime() * dt,
              frozen.values,
              targets.fields(),
              solve.changes,
              ends ? Double.NaN : 0,
              first,
              last);
        }
      }
    }
  }

  /** Adds a share of what the source adds to an update's stage to a sum. */
  void add(Combination to, Update update, double dt, double share) {
    if (isImplicit()) {
      to.add(share, fields[update.stage()]);
      return;
    }
    for (int l = 0; l < fields.length; l++) {
      to.add(share * dt * update.weights()[l], fields[l]);
    }
  }

  private void findTargets(
      Solve solve,
      FrozenState frozen,
      double dt,
      double @Nullable [] end,
      double[][] targets,
      int from,
      int to) {
    for (int j = 0; j < targets.length; j++) {
      double point = solve.points[j];
      if (end == null) {
        sum.add(frozen.values);
      } else {
        sum.add(1 - point, frozen.values).add(point, end);
      }
      for (int l = 0; l < stages.length; l++) {
        double weight = solve.bends[j][l] + (end == null ? point * solve.end.weights()[l] : 0);
        for (double[] slope : stages[l].slopes) {
          sum.add(dt * weight, slope);
        }
      }
      sum.into(targets[j], states.lanes().at(from), states.lanes().at(to));
    }
  }

  /**
   * A round at the Radau points is one solve, which also takes the transient of any initial layer.
   */
  private Solve together(Round round) {
    List<Update> updates = round.updates().reversed();
    Update end = updates.getLast();
    double[] points = updates.stream().mapToDouble(Update::subtime).toArray();
    double[][] bends = new double[points.length][stages.length];
    for (int j = 0; j < points.length; j++) {
      for (int l = 0; l < stages.length; l++) {
        bends[j][l] = updates.get(j).weights()[l] - points[j] * end.weights()[l];
      }
    }
    return new Solve(end, points, bends, IntStream.range(1, stages.length).toArray());
  }

  /** As many points as there are slopes keep the order that those allow. */
  private Solve alone(Update update, Map<Double, Integer> known, int mostPoints) {
    Subtimes radau = Subtimes.radau(Math.min(known.size(), mostPoints));
    Subtimes ofSlopes = Subtimes.at(known.keySet().stream().mapToDouble(time -> time).toArray());
    List<Integer> holders = List.copyOf(known.values());
    double[] points = IntStream.rangeClosed(1, radau.count()).mapToDouble(radau::point).toArray();
    double[] whole = ofSlopes.integrals(update.subtime());
    double[][] bends = new double[points.length][stages.length];
    for (int j = 0; j < points.length; j++) {
      double[] part = ofSlopes.integrals(points[j] * update.subtime());
      for (int k = 0; k < part.length; k++) {
        bends[j][holders.get(k)] = part[k] - points[j] * whole[k];
      }
    }
    int[] holder =
        IntStream.range(0, points.length)
            .map(j -> j == points.length - 1 ? update.stage() : -1)
            .toArray();
    return new Solve(update, points, bends, holder);
  }
}
