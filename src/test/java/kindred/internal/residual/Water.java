package kindred.internal.residual;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.output.Extras;
import kindred.internal.output.Probes;
import kindred.internal.simulation.Discretisation;
import kindred.internal.space.Field;
import kindred.internal.time.Trial;
import org.junit.jupiter.params.provider.Arguments;

/** What the tests of shallow water share. */
final class Water {
  private Water() {}

  /** The lake on the unit disk's triangles, or on an interval. */
  static Trial lake(int dimension, int degree) {
    Trial lake = Trial.problem("lake").degree(degree);
    return dimension == 1 ? lake : lake.with(Trial.DISK, "initial.v=0");
  }

  static Stream<Arguments> dimensionsAndDegrees() {
    return IntStream.range(0, 6).mapToObj(k -> Arguments.of(1 + k / 3, 1 + k % 3));
  }

  /** The Bernstein coefficients of one conserved variable. */
  static double[] coefficients(Discretisation part, int component) {
    Field u = part.solver().solution();
    return IntStream.range(0, part.space().nodeCount())
        .mapToDouble(node -> u.values()[u.at(node) + component])
        .toArray();
  }

  /** The depth and then the velocity at a point. */
  static double[] at(Discretisation part, double... point) {
    return new Probes(part.space(), part.equation(), Extras.NONE, Map.of("point", point))
        .measure(part.solver().solution(), 0);
  }
}
