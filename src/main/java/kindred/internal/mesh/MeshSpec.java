package kindred.internal.mesh;

import java.nio.file.Path;
import java.util.List;
import kindred.internal.mesh.source.Diagonals;

/**
 * What a case asks of its mesh. {@link Mesh#open} checks it.
 *
 * @param refine the number of uniform refinements
 * @param periodic the axes, "x" and "y", along which opposite sides are joined
 * @param curved whether the boundary follows the curves through its nodes
 */
public record MeshSpec(Source source, int refine, List<String> periodic, boolean curved) {
  public MeshSpec(Source source, int refine, List<String> periodic) {
    this(source, refine, periodic, true);
  }

  /** Where the elements come from. */
  public sealed interface Source {}

  /**
   * A file of any supported format, which is recognised by its content.
   *
   * @param heights whether its z is the height of a bed
   */
  public record File(Path path, boolean heights) implements Source {
    public File(Path path) {
      this(path, false);
    }
  }

  /** A uniform interval with the boundaries left and right. */
  public record Interval(double x0, double x1, int cells) implements Source {}

  /** A uniform rectangle with the boundaries left, right, bottom and top. */
  public record Rectangle(
      double x0, double x1, double y0, double y1, int cellsX, int cellsY, Diagonals diagonals)
      implements Source {}

  /** A file as it is. */
  public static MeshSpec of(Path file) {
    return new MeshSpec(new File(file), 0, List.of());
  }
}
