package kindred.internal.output;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Euler;
import kindred.internal.mesh.Mesh;
import kindred.internal.mesh.MeshSpec;
import kindred.internal.mesh.source.Diagonals;
import kindred.internal.parallel.Ranks;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;
import picocli.CommandLine.Parameters;

/**
 * A solver whose state is a known polynomial for ever. Its Bernstein coefficients come from the
 * blossom of a product of linear functions, which owes nothing to the code under test.
 */
public final class Still implements Solver {
  public static final MeshSpec INTERVAL = mesh(new MeshSpec.Interval(0, 2, 5));
  public static final MeshSpec RECTANGLE =
      mesh(new MeshSpec.Rectangle(0, 2, 0, 1, 4, 3, Diagonals.RIGHT));
  public static final MeshSpec TORUS = new MeshSpec(RECTANGLE.source(), 1, List.of("x", "y"));

  public final Space space;
  public final Equation equation;
  private final Field solution;
  private final Field off;
  private long steps;

  /** A gas at the density {@link #density}, with the velocity (0.5, -0.25) and the energy 9 + x. */
  public Still(Space space) {
    this.space = space;
    int dimension = space.mesh().dimension();
    equation = new Euler(dimension, 1.4, 1).compile();
    int width = dimension + 2;
    solution = new Field(new double[3 + 5 * space.nodeCount()], width, 5, 3);
    off = new Field(new double[width * space.nodeCount()], width, width, 0);
    for (int element = 0; element < space.mesh().elementCount(); element++) {
      for (int i = 0; i < space.element().size(); i++) {
        int at = solution.at(space.node(element, i));
        double rho = densityCoefficient(element, i);
        solution.values()[at] = rho;
        solution.values()[at + 1] = 0.5 * rho;
        solution.values()[at + 2] = -0.25 * rho;
        double x = space.geometry().position(element, space.element().latticePoint(i), 0);
        solution.values()[at + width - 1] = 9 + rounded(x);
        off.values()[off.at(space.node(element, i))] = 3;
      }
    }
  }

  public static MeshSpec mesh(MeshSpec.Source source) {
    return new MeshSpec(source, 0, List.of());
  }

  /** Runs the same work on each of some ranks, and returns what each returns. */
  public static <T> List<T> on(MeshSpec spec, int degree, int ranks, Function<Still, T> work) {
    Mesh mesh = Mesh.open(spec);
    return Ranks.threads(ranks, c -> work.apply(new Still(new Space(mesh.part(c), degree, c))));
  }

  public static double density(double x, double y, int degree) {
    return Math.pow(linear(x, y), degree);
  }

  public static double pressure(double x, double y, int degree, int dimension) {
    return 0.4 * (9 + x - 0.5 * density(x, y, degree) * (dimension == 1 ? 0.25 : 0.3125));
  }

  /** Exact values that are wrong by x for the density, and right for the pressure. */
  public Exact exact() {
    int degree = space.element().degree();
    return new Exact(
        List.of("rho", "p"),
        (x, y, _, out, at) -> {
          out[at] = density(x, y, degree) + x;
          out[at + 1] = pressure(x, y, degree, equation.dimension());
        });
  }

  /** Replaces the state by one that depends on the global node and the step, seams or not. */
  public Still advanceTo(long step) {
    steps = step;
    for (int node = 0; node < space.nodeCount(); node++) {
      for (int c = 0; c < off.components(); c++) {
        solution.values()[solution.at(node) + c] = Math.sin(space.globalId(node) + 0.1 * c + step);
        off.values()[off.at(node) + c] = space.globalId(node) / (c + 3.0) - step;
      }
    }
    return this;
  }

  private static double linear(double x, double y) {
    return 1 + 0.25 * x + 0.5 * y;
  }

  /** Elements that share a node must give it the same bits. */
  private static double rounded(double value) {
    return Math.rint(value * 0x1p40) / 0x1p40;
  }

  private double densityCoefficient(int element, int i) {
    double product = 1;
    for (int corner = 0; corner <= equation.dimension(); corner++) {
      double x = space.mesh().coordinate(element, corner, 0);
      double y = space.mesh().coordinate(element, corner, 1);
      product *= Math.pow(linear(x, y), space.element().index(i, corner));
    }
    return rounded(product);
  }

  @Override
  public void initialize() {
    steps = 0;
  }

  @Override
  public void step(double target) {
    steps++;
  }

  @Override
  public double time() {
    return 0.25 + steps / 8.0;
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public Field solution() {
    return solution;
  }

  @Override
  public Field boundaryFluxes() {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<Field> offEquilibrium() {
    return List.of(off, off, off, off);
  }

  @Override
  public List<Field> distributions() {
    return List.of(solution, off);
  }

  @Override
  public Parameters parameters() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, Field> storedFields() {
    return new TreeMap<>(Map.of("u", solution, "off", off));
  }

  @Override
  public Map<String, Double> storedNumbers() {
    return Map.of("steps", (double) steps);
  }

  @Override
  public void resume(Map<String, Double> storedNumbers) {
    steps = storedNumbers.get("steps").longValue();
  }
}
