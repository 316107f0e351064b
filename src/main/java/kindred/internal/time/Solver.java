package kindred.internal.time;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import kindred.internal.space.Field;
import org.jspecify.annotations.Nullable;

/** One rank's share of a solution, advanced step by step. What communicates is collective. */
public interface Solver {
  String EXTERIOR = "exterior";

  /** The largest depth of water so far, and the time of its arrival, as values at the nodes. */
  String FLOOD = "flood";

  String WAKES = "wakes";

  /** The stored fields that a checkpoint may hold unneeded, or lack; NaN then stands for them. */
  List<String> OPTIONAL = List.of(EXTERIOR, FLOOD, WAKES, "integral_0", "integral_1");

  /** The solution has this companion over a bed, and {@link #FLOOD} for any water. */
  String BED = "bed";

  /**
   * Starts from the problem's initial data at time zero. Collective.
   *
   * @throws kindred.internal.failure.Failure naming the point, if the data are inadmissible
   */
  void initialize();

  /**
   * Takes one step towards {@code target}, and lands on it exactly if it is within reach.
   * Collective.
   *
   * @throws kindred.internal.failure.Failure on every rank, naming variable, place and time, if the
   *     new state is inadmissible; the solver then still holds the last good state
   */
  void step(double target);

  double time();

  long steps();

  /** The Bernstein coefficients of the conserved variables, valid until the next step. */
  Field solution();

  /** The last residual of a steady run, over its first; none for a run in time. */
  default OptionalDouble residual() {
    return OptionalDouble.empty();
  }

  /** The law's outward flux at each of the boundary nodes, in the working basis. Collective. */
  Field boundaryFluxes();

  /**
   * The outward viscous flux there, as {@link ViscousTerm#onWalls} gives it; null for an inviscid
   * law.
   */
  default @Nullable Field viscousFluxes() {
    return null;
  }

  /** Null unless the case asks for an average, and its time has come. */
  default @Nullable Average average() {
    return null;
  }

  /** The Bernstein coefficients of the means from some time until now. */
  record Average(double from, Field conserved, Field primitive) {}

  /** The depth beyond which results count land as wet; NaN for any law but that of water. */
  default double wetDepth() {
    return Double.NaN;
  }

  /** The Bernstein coefficients of f - M(u) for each velocity; none at epsilon = 0. */
  List<Field> offEquilibrium();

  /** The Bernstein coefficients of f for each velocity, newly computed. */
  List<Field> distributions();

  /** The parameters of the next step, automatic ones resolved. */
  Parameters parameters();

  /** The solver's own storage of all fields on which the next step depends, in a fixed order. */
  Map<String, Field> storedFields();

  /** The numbers on which the next step depends; the same on every rank. */
  Map<String, Double> storedNumbers();

  /**
   * Continues from a checkpoint in place of {@link #initialize}, once {@link #storedFields} have
   * been filled from it. Collective.
   */
  void resume(Map<String, Double> storedNumbers);

  /**
   * The scheme as it runs.
   *
   * @param leastLambda what the present state asks of lambda; zero at epsilon = 0
   */
  record Parameters(
      double step,
      double cfl,
      List<Double> theta,
      int corrections,
      int subtimesteps,
      double lambda,
      double leastLambda) {}
}
