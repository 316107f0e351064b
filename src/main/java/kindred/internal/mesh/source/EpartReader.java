package kindred.internal.mesh.source;

import java.nio.file.Path;

/** Reads the partition that {@code mpmetis} writes: one part for each element, a line each. */
public final class EpartReader {
  private EpartReader() {}

  public static int[] read(Path path, int elements, int parts) {
    String cure = "; give the .epart file that mpmetis made for this mesh and " + parts + " parts";
    int[] owners = new int[elements];
    try (Input input = new Input(path)) {
      for (int element = 0; element < elements; element++) {
        if (input.atEnd()) {
          throw input.error("there are " + element + " lines for " + elements + " elements" + cure);
        }
        long owner = input.integer("the number of a part");
        if (owner < 0 || owner >= parts) {
          throw input.error("part " + owner + " is not from 0 to " + (parts - 1) + cure);
        }
        owners[element] = (int) owner;
      }
      if (!input.atEnd()) {
        throw input.error("there are more lines than the " + elements + " elements" + cure);
      }
    }
    return owners;
  }
}
