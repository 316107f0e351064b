package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import kindred.internal.mesh.flat.IndexMap;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.mesh.source.RawMesh;

/** The sides with no neighbour before periodic sides are joined, and their names. */
final class Boundary {
  final int[] sides;
  private final List<List<String>> names = new ArrayList<>();

  Boundary(Cells cells, int[] twins) {
    LongList open = new LongList();
    IndexMap byEdge = new IndexMap();
    for (int side = 0; side < twins.length; side++) {
      if (twins[side] == Adjacency.NONE) {
        byEdge.put(cells.key(side), open.size());
        open.add(side);
        names.add(List.of());
      }
    }
    sides = open.toIntArray();
    attachNames(cells.raw, byEdge);
  }

  /** The names of {@code sides[index]}, in alphabetical order. */
  List<String> names(int index) {
    return names.get(index);
  }

  /** The names that none of these patches has, in alphabetical order. */
  List<String> namesOutside(List<List<String>> patches) {
    Set<String> rest = new TreeSet<>();
    names.forEach(rest::addAll);
    patches.forEach(patch -> patch.forEach(rest::remove));
    return List.copyOf(rest);
  }

  private void attachNames(RawMesh raw, IndexMap byEdge) {
    Map<List<String>, List<String>> shared = new HashMap<>();
    Set<String> inside = new TreeSet<>();
    for (int facet = 0; facet < raw.facetCount(); facet++) {
      int index = byEdge.get(RawMesh.edgeKey(raw.facetNode(facet, 0), raw.facetNode(facet, 1)));
      if (index == IndexMap.ABSENT) {
        inside.add(raw.facetName(facet));
      } else {
        Set<String> union = new TreeSet<>(names.get(index));
        union.add(raw.facetName(facet));
        List<String> list = List.copyOf(union);
        shared.putIfAbsent(list, list);
        names.set(index, shared.get(list));
      }
    }
    if (!inside.isEmpty()) {
      raw.notice(
          "what lies off the boundary in these groups takes no boundary condition: "
              + String.join(", ", inside));
    }
  }
}
