package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.Assembly;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;

/**
 * The range of some numbers over all elements around each node. It holds at the nodes whose
 * elements are all selected, and until scratch field 0 or 2 is overwritten.
 */
final class Surroundings {
  private final Lanes lanes;
  private final Assembly assembly;
  private final Pass spread;

  /** Each has the highest value and minus the lowest of each number. */
  private final double[] own;

  private final double[] around;

  /** Collective. */
  Surroundings(StateSpace states, int numbers) {
    lanes = new Lanes(2 * numbers);
    assembly = states.assembly(lanes.components());
    boolean fits = lanes.stride() <= states.lanes().stride();
    own = fits ? states.scratch(2) : assembly.newField();
    around = fits ? states.scratch(0) : assembly.newField();
    int size = states.element().size();
    spread =
        Kernel.pass("spread" + size, new Lanes(lanes.stride()), program -> define(program, size))
            .with("own", own)
            .with(StateSpace.NODES, assembly.offsets());
  }

  /** Each selected node must be given each number's own range. */
  void set(int node, int number, double low, double high) {
    int at = lanes.at(node) + 2 * number;
    own[at] = high;
    own[at + 1] = -low;
    around[at] = high;
    around[at + 1] = -low;
  }

  /** Collective. */
  void spread(Selection selection) {
    selection.run(spread, assembly.offsets(), around);
    assembly.shareLargest(around);
  }

  double high(int node, int number) {
    return around[lanes.at(node) + 2 * number];
  }

  double low(int node, int number) {
    return -around[lanes.at(node) + 2 * number + 1];
  }

  private static void define(Program program, int size) {
    Value[] values = program.gather("own", StateSpace.NODES, size);
    Arrays.fill(values, largest(values, 0, size));
    program.scatter(values, Value::max);
  }

  private static Value largest(Value[] values, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? values[from]
        : largest(values, from, middle).max(largest(values, middle, to));
  }
}
