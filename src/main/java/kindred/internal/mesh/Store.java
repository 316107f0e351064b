package kindred.internal.mesh;

import java.util.List;
import kindred.internal.parallel.Communicator;

/** Where the unrefined elements are kept until the ranks take them. */
interface Store {
  Description description();

  /** The whole mesh as one part, whose local numbers are the global ids. */
  MeshPart load();

  /** For each element, a number that ascends in the order in which the source lists them. */
  int[] listedPositions();

  /** Collective, among at least two ranks. This rank's part after some refinements. */
  MeshPart part(Communicator communicator, int refine);

  /** The sizes of the parts that {@link #part} gives to so many ranks. */
  List<PartSize> partSizes(int parts, int refine);
}
