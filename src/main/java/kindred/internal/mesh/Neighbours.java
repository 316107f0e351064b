package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.mesh.flat.Sorting;
import kindred.internal.parallel.Communicator;

/**
 * Finds who else holds a part's vertices and faces, with no table of the whole mesh. Every rank
 * reports the ids on its rim to the rank that keeps their range, which introduces the holders.
 */
final class Neighbours {
  private Neighbours() {}

  /** Collective. The part's local numbers must ascend with its global ids. */
  static MeshPart introduce(MeshPart part, Communicator communicator) {
    if (communicator.size() == 1) {
      return part;
    }
    int sides = part.dimension() + 1;
    int[] uses = new int[part.faceIds().length];
    for (int face : part.elementFaces()) {
      uses[face]++;
    }
    boolean[] rimFaces = new boolean[uses.length];
    boolean[] rimVertices = new boolean[part.vertexIds().length];
    for (int side = 0; side < part.elementFaces().length; side++) {
      if (uses[part.elementFaces()[side]] == 1) {
        rimFaces[part.elementFaces()[side]] = true;
        for (int step = 1; step < sides; step++) {
          rimVertices[part.elementVertices()[side - side % sides + (side + step) % sides]] = true;
        }
      }
    }
    SortedMap<Integer, LongList> vertices =
        shared(part.vertexIds(), rimVertices, part.whole().vertices(), communicator);
    SortedMap<Integer, LongList> faces =
        shared(part.faceIds(), rimFaces, part.whole().faces(), communicator);
    List<MeshPart.Neighbour> neighbours = new ArrayList<>();
    vertices.forEach(
        (rank, list) ->
            neighbours.add(
                new MeshPart.Neighbour(
                    rank, sorted(list), sorted(faces.getOrDefault(rank, new LongList())))));
    return new MeshPart(
        part.whole(),
        part.elementIds(),
        part.corners(),
        part.elementVertices(),
        part.elementFaces(),
        part.faceReversed(),
        part.vertexIds(),
        part.faceIds(),
        part.facePatch(),
        List.copyOf(neighbours));
  }

  /** For each other rank, the local numbers of the ids that it holds too. */
  private static SortedMap<Integer, LongList> shared(
      long[] ids, boolean[] onRim, long idCount, Communicator communicator) {
    long idsPerKeeper = Math.ceilDiv(idCount, communicator.size());
    Mail reports = new Mail();
    for (int local = 0; local < ids.length; local++) {
      if (onRim[local]) {
        reports.to((int) (ids[local] / idsPerKeeper)).add(ids[local]);
      }
    }
    SortedMap<Integer, LongList> shared = new TreeMap<>();
    for (LongList reply :
        introductions(reports.deliver(communicator)).deliver(communicator).values()) {
      for (int i = 0; i < reply.size(); i += 2) {
        shared
            .computeIfAbsent(reply.getInt(i), _ -> new LongList())
            .add(Arrays.binarySearch(ids, reply.get(i + 1)));
      }
    }
    return shared;
  }

  /** Tells each holder of an id of every other, in pairs of rank and id. */
  private static Mail introductions(SortedMap<Integer, LongList> reports) {
    LongList ids = new LongList();
    LongList holders = new LongList();
    for (Map.Entry<Integer, LongList> report : reports.entrySet()) {
      for (long id : report.getValue().toArray()) {
        ids.add(id);
        holders.add(report.getKey());
      }
    }
    int[] order = Sorting.order(ids.toArray());
    Mail replies = new Mail();
    for (int i = 0; i < order.length; i++) {
      long id = ids.get(order[i]);
      for (int j = i + 1; j < order.length && ids.get(order[j]) == id; j++) {
        tell(replies, holders.getInt(order[i]), holders.getInt(order[j]), id);
        tell(replies, holders.getInt(order[j]), holders.getInt(order[i]), id);
      }
    }
    return replies;
  }

  private static void tell(Mail replies, int holder, int other, long id) {
    replies.to(holder).add(other);
    replies.to(holder).add(id);
  }

  private static int[] sorted(LongList list) {
    int[] values = list.toIntArray();
    Arrays.sort(values);
    return values;
  }
}
