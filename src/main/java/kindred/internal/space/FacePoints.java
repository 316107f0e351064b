package kindred.internal.space;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.element.ReferenceElement;
import kindred.internal.mesh.MeshPart;

/**
 * Places on each face for the Bernstein coefficients of normal derivatives, the first derivative
 * first. An element lists them face by face, each in the order of its own trace.
 */
public final class FacePoints {
  private final List<ReferenceElement> traces = new ArrayList<>();
  private final int[] mirrored;
  private final Assembly assembly;
  private final int count;

  /** Collective. */
  public FacePoints(StateSpace states, int orders) {
    MeshPart mesh = states.space().mesh();
    List<Integer> mirror = new ArrayList<>();
    for (int order = 1; order <= orders; order++) {
      ReferenceElement trace =
          ReferenceElement.of(mesh.dimension() - 1, states.element().degree() - order);
      traces.add(trace);
      int first = mirror.size();
      for (int i = 0; i < trace.size(); i++) {
        mirror.add(first + trace.mirror(i));
      }
    }
    mirrored = mirror.stream().mapToInt(i -> i).toArray();
    int faces = mesh.dimension() + 1;
    int perFace = mirrored.length;
    Numbering numbering =
        new Numbering(
            mesh,
            new Numbering.Pattern(0, perFace, 0),
            faces * perFace,
            states.space().elementsPerBlock(),
            (e, i) -> {
              int side = e * faces + i / perFace;
              int along = mesh.faceReversed()[side] ? mirrored[i % perFace] : i % perFace;
              return mesh.elementFaces()[side] * perFace + along;
            });
    count = numbering.count();
    assembly = new Assembly(states.space(), numbering, states.lanes());
  }

  public Assembly assembly() {
    return assembly;
  }

  public int count() {
    return count;
  }

  public int perFace() {
    return mirrored.length;
  }

  /** The element in which the derivative of this order lies along a face. */
  public ReferenceElement trace(int order) {
    return traces.get(order - 1);
  }

  /** Where in an element's list the coefficients of a derivative on a face begin. */
  public int first(int face, int order) {
    int first = face * perFace();
    for (int lower = 1; lower < order; lower++) {
      first += trace(lower).size();
    }
    return first;
  }
}
