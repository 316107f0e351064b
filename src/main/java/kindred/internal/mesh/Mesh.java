package kindred.internal.mesh;

import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.source.Generators;
import kindred.internal.mesh.source.MeshFiles;
import kindred.internal.mesh.source.MeshLimits;
import kindred.internal.mesh.source.RawMesh;
import kindred.internal.parallel.Communicator;

/**
 * A checked mesh, ready to be dealt out to ranks. Each process opens it once, and its threads share
 * it. Drop it once the parts are made: it may hold the whole unrefined mesh.
 */
public final class Mesh {
  private final MeshPart coarse;
  private final int refine;
  private final List<String> notices;

  private Mesh(MeshPart coarse, int refine, List<String> notices) {
    this.coarse = coarse;
    this.refine = refine;
    this.notices = notices;
  }

  /** Reads or generates the mesh, without refining it yet. Not collective. */
  public static Mesh open(MeshSpec spec) {
    RawMesh raw =
        switch (spec.source()) {
          case MeshSpec.File file -> MeshFiles.read(file.path());
          case MeshSpec.Interval i -> Generators.interval(i.x0(), i.x1(), i.cells());
          case MeshSpec.Rectangle r ->
              Generators.rectangle(r.x0(), r.x1(), r.y0(), r.y1(), r.cellsX(), r.cellsY());
        };
    if (spec.refine() < 0 || spec.refine() > 20) {
      throw Failure.input("mesh.refine must be from 0 to 20, not " + spec.refine());
    }
    MeshPart coarse = Topology.connect(raw, spec.periodic());
    return new Mesh(coarse, spec.refine(), List.copyOf(raw.notices()));
  }

  /** Dimension, counts, boundary names and fingerprint, after refinement. */
  public MeshPart.Whole whole() {
    return Refinement.refine(coarse.whole(), refine);
  }

  /** What the user should be told about how the file was read, one line each. */
  public List<String> notices() {
    return notices;
  }

  /** The refined mesh as a single part, for a run on one rank. */
  public MeshPart undivided() {
    MeshLimits.require("mesh.refine gives", (double) whole().elements(), "elements");
    return Refinement.refine(coarse, refine);
  }

  /** Collective. This rank's part of the refined mesh. */
  public MeshPart part(Communicator communicator) {
    if (communicator.size() == 1) {
      return undivided();
    }
    long count = coarse.elementCount();
    int first = (int) (count * communicator.rank() / communicator.size());
    int end = (int) (count * (communicator.rank() + 1) / communicator.size());
    int[] mine = java.util.stream.IntStream.range(first, end).toArray();
    MeshPart part = ElementRows.select(coarse, mine).toPart();
    return Refinement.refine(Neighbours.introduce(part, communicator), refine);
  }
}
