package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A mesh's named boundaries, which may overlap. */
final class BoundaryNames {
  private final List<List<String>> patches;
  private final Map<String, BitSet> patchesByName = new LinkedHashMap<>();

  BoundaryNames(List<List<String>> patches) {
    this.patches = patches;
    for (int patch = 0; patch < patches.size(); patch++) {
      for (String name : patches.get(patch)) {
        patchesByName.computeIfAbsent(name, _ -> new BitSet()).set(patch);
      }
    }
  }

  List<String> all() {
    return List.copyOf(patchesByName.keySet());
  }

  /** The patch's names among those given, without any whose boundary encloses another's. */
  List<String> innermost(int patch, Collection<String> given) {
    List<String> names = new ArrayList<>(patches.get(patch));
    names.retainAll(given);
    List<String> innermost = new ArrayList<>(names);
    for (String outer : names) {
      for (String inner : names) {
        if (encloses(outer, inner) && !encloses(inner, outer)) {
          innermost.remove(outer);
        }
      }
    }
    return innermost;
  }

  private boolean encloses(String outer, String inner) {
    BitSet beyond = (BitSet) Objects.requireNonNull(patchesByName.get(inner)).clone();
    beyond.andNot(Objects.requireNonNull(patchesByName.get(outer)));
    return beyond.isEmpty();
  }
}
