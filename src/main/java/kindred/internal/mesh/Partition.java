package kindred.internal.mesh;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.flat.Sorting;
import kindred.internal.mesh.source.EpartReader;

/** A whole, unrefined mesh, on its way to a pre-partitioned file. */
public final class Partition {
  static final int MAX_PARTS = 1 << 20;

  /** The comment that starts an export for {@code mpmetis}. */
  public static final String EXPORT_MARK = "% Kindred mesh for mpmetis";

  private final Store store;
  private final MeshPart mesh;

  /** How the mesh was divided, and into what. */
  public record Result(String method, List<PartSize> parts) {}

  public Partition(Path meshFile, List<String> periodicAxes) {
    store = Mesh.store(new MeshSpec(new MeshSpec.File(meshFile), 0, periodicAxes));
    mesh = store.load();
  }

  public static void requireCount(int parts) {
    if (parts < 1 || parts > MAX_PARTS) {
      throw Failure.input("the number of parts must be from 1 to " + MAX_PARTS + ", not " + parts);
    }
  }

  /** Whether a file is a pre-partitioned mesh that can be read. */
  public static boolean isPartitionedMesh(Path file) {
    try {
      PartitionedFormat.readHeader(file, false);
      return true;
    } catch (Failure _) {
      return false;
    }
  }

  public List<String> notices() {
    return store.description().notices();
  }

  /** Divides the mesh with METIS where that is installed, and otherwise along the curve. */
  public Result writeBest(int parts, Path output) {
    return write(Partitioner.best(mesh, parts), parts, output);
  }

  public Result writeAlongCurve(int parts, Path output) {
    return write(Partitioner.alongCurve(mesh, parts), parts, output);
  }

  /** Divides the mesh as an .epart file says, whose lines follow the mesh file's elements. */
  public Result writeAsListed(Path epart, int parts, Path output) {
    int[] listed = EpartReader.read(epart, mesh.elementCount(), parts);
    int[] order = listedOrder();
    int[] owners = new int[listed.length];
    for (int line = 0; line < listed.length; line++) {
      owners[order[line]] = listed[line];
    }
    return write(new Partitioner.Assignment(epart.toString(), owners), parts, output);
  }

  /** Writes the input of {@code mpmetis}: each element's vertices, counted from one. */
  public void export(Path output) {
    int corners = mesh.dimension() + 1;
    try (Writer out = Files.newBufferedWriter(output)) {
      out.write(EXPORT_MARK + "\n" + mesh.elementCount() + "\n");
      for (int element : listedOrder()) {
        for (int corner = 0; corner < corners; corner++) {
          out.write(Integer.toString(mesh.elementVertices()[element * corners + corner] + 1));
          out.write(corner == corners - 1 ? '\n' : ' ');
        }
      }
    } catch (IOException e) {
      throw Failure.io("cannot write " + output + " (" + e + ")");
    }
  }

  private int[] listedOrder() {
    return Sorting.order(Arrays.stream(store.listedPositions()).asLongStream().toArray());
  }

  private Result write(Partitioner.Assignment assignment, int parts, Path output) {
    PartitionedFormat.write(output, store.description(), mesh, assignment.owners(), parts);
    return new Result(assignment.method(), PartSize.measure(mesh, assignment.owners(), parts, 0));
  }
}
