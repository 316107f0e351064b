package kindred.internal.space;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.TriangleMap;
import kindred.internal.kernel.Value;
import kindred.internal.parallel.Communicator;
import org.ejml.simple.SimpleMatrix;

/**
 * The fields of a space that have one value for each component of a law. A solution is stored as
 * Bernstein coefficients; the stages of a step are in the working basis.
 */
public final class StateSpace {
  /** The table through which element kernels read fields. */
  public static final String NODES = "nodes";

  /** The same for near fields; see {@link Block}. */
  public static final String NEAR_NODES = "nearNodes";

  /** The nodes over which dozens of fields fit the cache together. */
  public static final int PIECE = 512;

  private final Space space;
  private final Basis basis;
  private final Lanes lanes;
  private final Map<Integer, Assembly> assemblies = new HashMap<>();
  private final Assembly assembly;
  private final double[] inverseLumped;
  private final double[][] scratch;
  private final Pass toBasis;
  private final Pass toBernstein;

  /** Collective. */
  public StateSpace(Space space, int components, Basis basis) {
    this.space = space;
    this.basis = basis;
    lanes = new Lanes(components);
    assembly = assembly(components);
    inverseLumped = NodeNumbers.inverseSum(this, (e, _) -> space.volume(e) / element().size());
    scratch = newFields(3);
    toBasis = conversion("fromBernstein", basis.fromBernstein(element()));
    toBernstein = conversion("toBernstein", basis.toBernstein(element()));
  }

  public Space space() {
    return space;
  }

  public ReferenceElement element() {
    return space.element();
  }

  public Communicator communicator() {
    return space.communicator();
  }

  public Basis basis() {
    return basis;
  }

  public Lanes lanes() {
    return lanes;
  }

  public Assembly assembly() {
    return assembly;
  }

  /** Sums of another number of components at the nodes. Collective. */
  public Assembly assembly(int components) {
    return assemblies.computeIfAbsent(
        new Lanes(components).stride(),
        stride -> new Assembly(space, space.nodes(), new Lanes(stride)));
  }

  /** One over the integral of each node's Bernstein function. */
  public double[] inverseLumped() {
    return inverseLumped;
  }

  public double[] newField() {
    return assembly.newField();
  }

  /** The length of a field's array. */
  public int length() {
    return scratch[0].length;
  }

  public double[][] newFields(int count) {
    double[][] fields = new double[count][];
    for (int n = 0; n < count; n++) {
      fields[n] = newField();
    }
    return fields;
  }

  /** One of three fields that any operation may overwrite; sharing them spares the cache. */
  public double[] scratch(int which) {
    return scratch[which];
  }

  /** Writes a sum of fields at a block's nodes. */
  public void write(Combination sum, double[] out, Block block) {
    sum.into(out, lanes.at(block.from()), lanes.at(block.to()));
  }

  public Field view(double[] values) {
    return new Field(values, lanes.components(), lanes.stride(), Lanes.ORIGIN);
  }

  /** A pass over elements. Element and basis become part of the kernel's name. */
  public Pass elementPass(String name, Consumer<Program> definition) {
    return elementPass(name, lanes, definition);
  }

  /** For fields of another layout, whose tables the caller must give. */
  public Pass elementPass(String name, Lanes layout, Consumer<Program> definition) {
    String variant = "_" + element().dimension() + "D_B" + element().degree() + "_" + basis;
    return Kernel.pass(name + variant, layout, definition)
        .with(NODES, assembly.offsets())
        .with(NEAR_NODES, assembly.nearOffsets())
        .withFixed("volumes", space.geometry().volumes())
        .withFixed("gradients", space.geometry().scaledGradients());
  }

  /** A field at the nodes of the element that a kernel is at. */
  public Value[] gather(Program program, String field) {
    return program.gather(field, NODES, element().size());
  }

  public Value[] gatherNear(Program program, String field) {
    return program.gather(field, NEAR_NODES, element().size());
  }

  /** Multiplies by a matrix that has the element's symmetries, in a kernel. */
  public Value[] multiply(Program program, SimpleMatrix matrix, Value[] in) {
    return element().dimension() == 2
        ? TriangleMap.apply(program, matrix, in)
        : LinearMap.apply(program, matrix, in);
  }

  public Value volume(Program program) {
    return program.perItem("volumes", 1, 0);
  }

  /** {@link Geometry#scaledGradient} in a kernel. */
  public Value scaledGradient(Program program, int corner, int axis) {
    int dimension = element().dimension();
    if (corner == 0) {
      Value first = program.constant(0);
      for (int other = 1; other <= dimension; other++) {
        first = first.minus(scaledGradient(program, other, axis));
      }
      return first;
    }
    return program.perItem("gradients", dimension * dimension, (corner - 1) * dimension + axis);
  }

  public void fromBernstein(double[] coefficients, double[] out) {
    convert(toBasis, coefficients, out);
  }

  public void toBernstein(double[] values, double[] out) {
    convert(toBernstein, values, out);
  }

  /** Writes the mean over an element of the field that has these Bernstein coefficients. */
  public void mean(double[] coefficients, int element, double[] out) {
    int size = element().size();
    int[] offsets = assembly.offsets();
    for (int c = 0; c < lanes.components(); c++) {
      double sum = 0;
      for (int entry = element * size; entry < (element + 1) * size; entry++) {
        sum += coefficients[offsets[entry] + c];
      }
      out[c] = sum / size;
    }
  }

  private void convert(Pass conversion, double[] in, double[] out) {
    if (basis == Basis.BERNSTEIN || element().degree() == 1) {
      System.arraycopy(in, 0, out, 0, length());
    } else {
      assembly.overElements(conversion.with("in", in), out);
    }
  }

  private Pass conversion(String name, SimpleMatrix matrix) {
    return elementPass(
        name, program -> program.scatter(LinearMap.apply(program, matrix, gather(program, "in"))));
  }
}
