package kindred.internal.mesh.flat;

/** Classes of indices, which can be merged. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int size) {
    parent = Sorting.identity(size);
  }

  /** The member that stands for the class. */
  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void merge(int a, int b) {
    parent[find(a)] = find(b);
  }
}
