package kindred.internal.output;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Space;

/** Finds this rank's faces on a named boundary. */
final class Patches {
  private Patches() {}

  /**
   * The first of the {@link BoundaryNodes} on each face. Refuses a name that the mesh does not
   * have.
   */
  static int[] facesOn(Space space, String boundary, String purpose) {
    List<List<String>> patches = space.mesh().whole().patches();
    Set<String> known = new TreeSet<>();
    patches.forEach(known::addAll);
    String name =
        Names.match(boundary, known)
            .orElseThrow(
                () ->
                    Failure.input(
                        "cannot measure %s on '%s': the mesh has no such boundary%s"
                            .formatted(purpose, boundary, Names.choices(boundary, known))));
    BoundaryNodes nodes = space.boundary();
    return IntStream.range(0, nodes.count())
        .filter(b -> b % nodes.perFace() == 0 && patches.get(nodes.patch(b)).contains(name))
        .toArray();
  }
}
