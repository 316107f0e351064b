package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.Assembly;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * The range of some numbers over all elements around each node. It holds at the nodes whose
 * elements are all selected. A field of ranges has the highest value and minus the lowest of each
 * number.
 */
final class Surroundings {
  private static final KernelInput.Array OWN = new KernelInput.Array("own");

  private final Lanes lanes;
  private final Assembly assembly;
  private final Pass spread;

  /** Collective. */
  Surroundings(StateSpace states, int numbers) {
    lanes = new Lanes(2 * numbers);
    assembly = states.assembly(lanes.components());
    assembly.workspace().reserve(2);
    int size = states.element().size();
    spread =
        Kernel.pass("spread" + size, new Lanes(lanes.stride()), program -> define(program, size))
            .with(StateSpace.NODES, assembly.offsets());
  }

  /** Borrows one field of ranges. */
  Workspace.Lease lease() {
    return assembly.workspace().lease(1);
  }

  /** Each selected node must be given each number's own range, in both fields. */
  void set(double[] own, double[] around, int node, int number, double low, double high) {
    int at = lanes.at(node) + 2 * number;
    own[at] = high;
    own[at + 1] = -low;
    around[at] = high;
    around[at + 1] = -low;
  }

  /** Widens the ranges around the nodes by their neighbours' own. Collective. */
  void spread(Selection selection, double[] own, double[] around) {
    selection.run(spread.with(OWN, own), assembly.offsets(), around);
    assembly.shareLargest(around);
  }

  double high(double[] ranges, int node, int number) {
    return ranges[lanes.at(node) + 2 * number];
  }

  double low(double[] ranges, int node, int number) {
    return -ranges[lanes.at(node) + 2 * number + 1];
  }

  private static void define(Program program, int size) {
    Operand[] values = program.gather(OWN, StateSpace.NODES, size);
    Arrays.fill(values, largest(values, 0, size));
    program.scatter(values, Operand::max);
  }

  private static Operand largest(Operand[] values, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? values[from]
        : largest(values, from, middle).max(largest(values, middle, to));
  }
}
