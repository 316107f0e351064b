package kindred.internal.space;

import java.util.Arrays;

/** Some of a rank's elements, with their nodes and all shared nodes, each in ascending order. */
public final class Selection {
  final int[] elements;
  private final int[] nodes;
  private final boolean[] held;
  private final int[] table;
  private final int size;
  private final int firstShared;
  private int elementCount;
  private int nodeCount;

  /** Starts with all elements. */
  public Selection(Space space) {
    elements = new int[space.mesh().elementCount()];
    nodes = new int[space.nodeCount()];
    held = new boolean[nodes.length];
    table = space.nodes().table();
    size = space.element().size();
    firstShared = space.nodes().firstShared();
    Arrays.setAll(elements, e -> e);
    Arrays.setAll(nodes, node -> node);
    elementCount = elements.length;
    nodeCount = nodes.length;
  }

  /** Selects the elements that have a node whose mark is not zero. */
  public void selectAround(byte[] marks) {
    elementCount = 0;
    for (int e = 0; e < elements.length; e++) {
      int marked = 0;
      for (int entry = e * size; entry < (e + 1) * size; entry++) {
        marked |= marks[table[entry]];
      }
      if (marked != 0) {
        elements[elementCount++] = e;
        for (int entry = e * size; entry < (e + 1) * size; entry++) {
          held[table[entry]] = true;
        }
      }
    }
    nodeCount = 0;
    for (int node = 0; node < nodes.length; node++) {
      if (held[node] || node >= firstShared) {
        held[node] = false;
        nodes[nodeCount++] = node;
      }
    }
  }

  public int elementCount() {
    return elementCount;
  }

  public int element(int position) {
    return elements[position];
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int node(int position) {
    return nodes[position];
  }
}
