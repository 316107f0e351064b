package kindred.internal.output;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kindred.internal.mesh.MeshPart;
import kindred.internal.space.Space;

/** Tells which faces bear each boundary name, of which the mesh's fingerprint knows nothing. */
public final class BoundaryHashes {
  private BoundaryHashes() {}

  /** A hash of each name's face ids, the same on any partition. Collective. */
  public static Map<String, String> of(Space space) {
    MeshPart mesh = space.mesh();
    List<List<String>> patches = mesh.whole().patches();
    long[] byPatch = new long[patches.size()];
    for (int face = 0; face < mesh.facePatch().length; face++) {
      if (mesh.facePatch()[face] != MeshPart.INTERIOR) {
        byPatch[mesh.facePatch()[face]] += FieldHash.mix(mesh.faceIds()[face] + 1);
      }
    }
    space.communicator().sum(byPatch);
    Map<String, Long> byName = new TreeMap<>();
    for (int patch = 0; patch < byPatch.length; patch++) {
      for (String name : patches.get(patch)) {
        byName.merge(name, byPatch[patch], Long::sum);
      }
    }
    Map<String, String> hashes = new TreeMap<>();
    byName.forEach((name, hash) -> hashes.put(name, HexFormat.of().toHexDigits(hash)));
    return hashes;
  }
}
