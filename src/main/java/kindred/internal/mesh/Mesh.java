package kindred.internal.mesh;

import java.util.List;
import java.util.Locale;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.source.Generators;
import kindred.internal.mesh.source.MeshFiles;
import kindred.internal.mesh.source.MeshLimits;
import kindred.internal.parallel.Communicator;

/**
 * A checked mesh, ready to be dealt out to ranks. Each process opens it once, and its threads share
 * it. Drop it once the parts are made: it may hold the whole unrefined mesh.
 */
public final class Mesh {
  private static final int MAX_REFINE = 20;

  /** Ids of degrees of freedom must stay exact in a double, which is how ranks send them. */
  private static final double MAX_ELEMENTS = 1e12;

  private final Store store;
  private final int refine;

  private Mesh(Store store, int refine) {
    this.store = store;
    this.refine = refine;
  }

  /**
   * Reads or generates the mesh without refining it; of a pre-partitioned file, only the header.
   * Not collective.
   */
  public static Mesh open(MeshSpec spec) {
    int refine = spec.refine();
    if (refine < 0 || refine > MAX_REFINE) {
      throw Failure.input("mesh.refine must be from 0 to " + MAX_REFINE + ", not " + refine);
    }
    Store store = store(spec);
    MeshPart.Whole coarse = store.description().whole();
    if (Math.scalb((double) coarse.elements(), refine * coarse.dimension()) > MAX_ELEMENTS) {
      throw Failure.input("mesh.refine = " + refine + " gives over 1e12 elements; refine less");
    }
    return new Mesh(store, refine);
  }

  static Store store(MeshSpec spec) {
    List<String> axes = spec.periodic().stream().map(Mesh::axis).toList();
    return switch (spec.source()) {
      case MeshSpec.File file ->
          MeshFiles.isHdf5(file.path())
              ? new FileStore(file.path(), axes, spec.curved())
              : Topology.connect(MeshFiles.read(file.path(), file.heights()), axes, spec.curved());
      case MeshSpec.Interval i ->
          Topology.connect(Generators.interval(i.x0(), i.x1(), i.cells()), axes, false);
      case MeshSpec.Rectangle r ->
          Topology.connect(
              Generators.rectangle(
                  r.x0(), r.x1(), r.y0(), r.y1(), r.cellsX(), r.cellsY(), r.diagonals()),
              axes,
              false);
    };
  }

  private static String axis(String name) {
    String axis = name.strip().toLowerCase(Locale.ROOT);
    if (!axis.equals("x") && !axis.equals("y")) {
      throw Failure.input("a mesh can be periodic in \"x\" and \"y\", not in \"" + name + "\"");
    }
    return axis;
  }

  /** Dimension, counts, boundary names and fingerprint, after refinement. */
  public MeshPart.Whole whole() {
    return Refinement.refine(store.description().whole(), refine);
  }

  /** What the user should be told about how the file was read, one line each. */
  public List<String> notices() {
    return store.description().notices();
  }

  /** The names of the boundaries that were joined to their translates, and need no condition. */
  public List<String> periodicNames() {
    return store.description().periodicNames();
  }

  /** The refined mesh as a single part, for a run on one rank. */
  public MeshPart undivided() {
    requireRoom(1);
    return Refinement.refine(store.load(), refine);
  }

  /** Collective. This rank's part of the refined mesh. */
  public MeshPart part(Communicator communicator) {
    if (communicator.size() == 1) {
      return undivided();
    }
    int processes = communicator.backend().equals("threads") ? 1 : communicator.size();
    communicator.together(() -> requireRoom(processes));
    return store.part(communicator, refine);
  }

  /** What each of so many ranks would hold and share, found without refining. Not collective. */
  public List<PartSize> partSizes(int parts) {
    Partition.requireCount(parts);
    return store.partSizes(parts, refine);
  }

  private int requireRoom(int processes) {
    String subject = refine == 0 ? "the mesh" : "mesh.refine = " + refine;
    return MeshLimits.require(
        subject + " gives this process", (double) whole().elements() / processes, "elements");
  }
}
