package kindred.internal.space;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.TriangleMap;
import kindred.internal.parallel.Communicator;
import org.ejml.simple.SimpleMatrix;

/**
 * The fields of a space that have one value for each component of a law. A solution is stored as
 * Bernstein coefficients; the stages of a step are in the working basis.
 */
public final class StateSpace {
  /** The table through which element kernels read fields. */
  public static final KernelInput.Table NODES = new KernelInput.Table("nodes");

  /** The same for near fields; see {@link Block}. */
  private static final KernelInput.Table NEAR_NODES = new KernelInput.Table("nearNodes");

  private static final KernelInput.Array VOLUMES = new KernelInput.Array("volumes");
  private static final KernelInput.Array GRADIENTS = new KernelInput.Array("gradients");
  private static final KernelInput.Array FIELD = new KernelInput.Array("field");

  /** The nodes over which dozens of fields fit the cache together. */
  public static final int PIECE = 512;

  private final Space space;
  private final Basis basis;
  private final Lanes lanes;

  private final Map<Integer, Assembly> assemblies = new HashMap<>();
  private final Assembly assembly;
  private final double[] inverseLumped;

  private final Pass toBasis;
  private final Pass toBernstein;

  /** Collective. */
  public StateSpace(Space space, int components, Basis basis) {
    this.space = space;
    this.basis = basis;
    lanes = new Lanes(components);

    assembly = assembly(components);
    inverseLumped = NodeNumbers.inverseSum(this, (e, _) -> space.volume(e) / element().size());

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
    return lanes.at(space.nodeCount());
  }

  public double[][] newFields(int count) {
    double[][] fields = new double[count][];
    for (int n = 0; n < count; n++) {
      fields[n] = newField();
    }
    return fields;
  }

  /** Borrows fields for a scope. */
  public Workspace.Lease lease(int count) {
    return assembly.workspace().lease(count);
  }

  /** Writes a sum of fields at some nodes. */
  public void write(Combination sum, double[] out, NodeRange nodes) {
    sum.into(out, lanes.at(nodes.from()), lanes.at(nodes.to()));
  }

  public Field view(double[] values) {
    return new Field(values, lanes.components(), lanes.stride(), Lanes.ORIGIN);
  }

  /**
   * A pass over elements, with the tables and geometry that it reads. Element and basis become part
   * of the kernel's name.
   */
  public Pass elementPass(String name, Consumer<Program> definition) {
    return elementPass(name, lanes, definition);
  }

  /** For fields of another layout, whose tables the caller must give. */
  public Pass elementPass(String name, Lanes layout, Consumer<Program> definition) {
    String variant = "_" + element().dimension() + "D_B" + element().degree() + "_" + basis;
    Pass pass = Kernel.pass(name + variant, layout, definition);
    if (pass.takes(NODES)) {
      pass.with(NODES, assembly.offsets());
    }
    if (pass.takes(NEAR_NODES)) {
      pass.with(NEAR_NODES, assembly.nearOffsets());
    }
    if (pass.takes(VOLUMES)) {
      pass.withFixed(VOLUMES, space.geometry().volumes());
    }
    if (pass.takes(GRADIENTS)) {
      pass.withFixed(GRADIENTS, space.geometry().scaledGradients());
    }
    return pass;
  }

  /** A field at the nodes of the element that a kernel is at. */
  public Operand[] gather(Program program, KernelInput.Array field) {
    return program.gather(field, NODES, element().size());
  }

  public Operand[] gatherNear(Program program, KernelInput.Array field) {
    return program.gather(field, NEAR_NODES, element().size());
  }

  /** Multiplies by a matrix that has the element's symmetries, in a kernel. */
  public Operand[] multiply(Program program, SimpleMatrix matrix, Operand[] in) {
    return element().dimension() == 2
        ? TriangleMap.apply(program, matrix, in)
        : LinearMap.apply(program, matrix, in);
  }

  public Operand volume(Program program) {
    return program.perItem(VOLUMES, 1, 0);
  }

  /** {@link Geometry#scaledGradient} in a kernel. */
  public Operand scaledGradient(Program program, int corner, int axis) {
    int dimension = element().dimension();
    if (corner == 0) {
      Operand first = program.constant(0);
      for (int other = 1; other <= dimension; other++) {
        first = first.minus(scaledGradient(program, other, axis));
      }
      return first;
    }
    return program.perItem(GRADIENTS, dimension * dimension, (corner - 1) * dimension + axis);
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
      assembly.overElements(conversion.with(FIELD, in), out);
    }
  }

  private Pass conversion(String name, SimpleMatrix matrix) {
    return elementPass(
        name, program -> program.scatter(LinearMap.apply(program, matrix, gather(program, FIELD))));
  }
}
