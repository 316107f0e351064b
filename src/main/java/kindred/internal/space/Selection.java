package kindred.internal.space;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Some of a rank's elements, with their nodes and all shared nodes, each in ascending order. The
 * cost of selecting follows the size of the selection, and hardly that of the mesh.
 */
public final class Selection {
  final int[] elements;
  private final int[] nodes;
  private final BitSet heldElements;
  private final BitSet heldNodes;
  private final int[] table;
  private final int size;
  private final int firstShared;

  /** The elements of each node, node after node, and where each node's begin. */
  private final int[] incident;

  private final int[] firstIncident;
  private int elementCount;
  private int nodeCount;

  /** Starts with all elements. */
  public Selection(Space space) {
    elements = new int[space.mesh().elementCount()];
    nodes = new int[space.nodeCount()];
    heldElements = new BitSet(elements.length);
    heldNodes = new BitSet(nodes.length);
    table = space.nodes().table();
    size = space.element().size();
    firstShared = space.nodes().firstShared();
    firstIncident = new int[nodes.length + 1];
    incident = new int[table.length];
    for (int node : table) {
      firstIncident[node]++;
    }
    for (int node = 0; node < nodes.length; node++) {
      firstIncident[node + 1] += firstIncident[node];
    }
    for (int entry = table.length - 1; entry >= 0; entry--) {
      incident[--firstIncident[table[entry]]] = entry / size;
    }
    heldElements.set(0, elements.length);
    list();
  }

  /** Selects the elements that have any of these nodes. */
  public void selectAround(BitSet marked) {
    heldElements.clear();
    for (int node = marked.nextSetBit(0); node >= 0; node = marked.nextSetBit(node + 1)) {
      for (int k = firstIncident[node]; k < firstIncident[node + 1]; k++) {
        heldElements.set(incident[k]);
      }
    }
    list();
  }

  public boolean contains(int element) {
    return heldElements.get(element);
  }

  public int elementCount() {
    return elementCount;
  }

  public int element(int position) {
    return elements[position];
  }

  /** Where a selected element stands in the list. */
  public int position(int element) {
    return Arrays.binarySearch(elements, 0, elementCount, element);
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int node(int position) {
    return nodes[position];
  }

  private void list() {
    elementCount = list(heldElements, elements);
    heldNodes.clear();
    for (int k = 0; k < elementCount; k++) {
      for (int entry = elements[k] * size; entry < (elements[k] + 1) * size; entry++) {
        heldNodes.set(table[entry]);
      }
    }
    heldNodes.set(firstShared, nodes.length);
    nodeCount = list(heldNodes, nodes);
  }

  private static int list(BitSet set, int[] out) {
    int count = 0;
    for (int member = set.nextSetBit(0); member >= 0; member = set.nextSetBit(member + 1)) {
      out[count++] = member;
    }
    return count;
  }
}
