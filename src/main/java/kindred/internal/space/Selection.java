package kindred.internal.space;

import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;

/**
 * Some of a rank's elements, with their nodes and all shared nodes, each in ascending order. The
 * cost of selecting follows the size of the selection, and hardly that of the mesh.
 */
public final class Selection {
  /** A kernel takes so many nodes more quickly than it starts again after them. */
  private static final int BRIDGED = 24;

  private final IndexSet elements;
  private final ElementRanges runs;
  private final IndexSet nodes;
  private final int[] spans;
  private int spanCount;
  private final int[] table;
  private final int size;
  private final int firstShared;

  /** The elements of each node, node after node, and where each node's begin. */
  private final int[] incident;

  private final int[] firstIncident;

  /** An empty selection that shares another's tables. */
  public Selection(Space space, Selection other) {
    this(space, other.incident, other.firstIncident);
  }

  private Selection(Space space, int[] incident, int[] firstIncident) {
    this.incident = incident;
    this.firstIncident = firstIncident;
    elements = new IndexSet(space.mesh().elementCount());
    runs = new ElementRanges(Math.ceilDiv(space.mesh().elementCount(), 2));
    nodes = new IndexSet(space.nodeCount());
    spans = new int[2 * (space.nodeCount() / BRIDGED + 1)];
    table = space.nodes().table();
    size = space.element().size();
    firstShared = space.nodes().firstShared();
  }

  public Selection(Space space) {
    this(space, new int[space.nodes().table().length], new int[space.nodeCount() + 1]);
    for (int node : table) {
      firstIncident[node]++;
    }
    for (int node = 0; node < space.nodeCount(); node++) {
      firstIncident[node + 1] += firstIncident[node];
    }
    for (int entry = table.length - 1; entry >= 0; entry--) {
      incident[--firstIncident[table[entry]]] = entry / size;
    }
  }

  /** Selects the elements that have any of these nodes. */
  public void selectAround(IndexSet marked) {
    elements.clear();
    for (int position = 0, count = marked.list(); position < count; position++) {
      int node = marked.member(position);
      for (int k = firstIncident[node]; k < firstIncident[node + 1]; k++) {
        elements.add(incident[k]);
      }
    }
    list();
  }

  public boolean contains(int element) {
    return elements.contains(element);
  }

  public int elementCount() {
    return elements.count();
  }

  public int element(int position) {
    return elements.member(position);
  }

  public int nodeCount() {
    return nodes.count();
  }

  public int node(int position) {
    return nodes.member(position);
  }

  /** The number of runs of consecutive nodes that hold the selected ones, and a few others. */
  public int spanCount() {
    return spanCount;
  }

  public int spanStart(int span) {
    return spans[2 * span];
  }

  public int spanEnd(int span) {
    return spans[2 * span + 1];
  }

  /** Runs a pass that has all its inputs over the selected elements. */
  public void run(Pass pass) {
    runs.run(pass);
  }

  /** The same for a pass that scatters. */
  public void run(Pass pass, int[] targets, double[] out) {
    runs.run(pass.with(Program.TARGETS, targets).with(Program.OUT, out));
  }

  private void list() {
    runs.clear();
    nodes.clear();
    for (int k = 0, count = elements.list(); k < count; k++) {
      runs.add(elements.member(k));
      int first = elements.member(k) * size;
      for (int i = 0; i < size; i++) {
        nodes.add(table[first + i]);
      }
    }
    nodes.addFrom(firstShared);
    spanCount = 0;
    for (int k = 0, count = nodes.list(); k < count; k++) {
      int node = nodes.member(k);
      if (spanCount == 0
          || node > spanEnd(spanCount - 1) + BRIDGED
          || node >= spanStart(spanCount - 1) + StateSpace.PIECE) {
        spans[2 * spanCount++] = node;
      }
      spans[2 * spanCount - 1] = node + 1;
    }
  }
}
