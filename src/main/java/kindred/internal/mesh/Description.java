package kindred.internal.mesh;

import java.util.List;

/**
 * What every rank knows of an unrefined mesh.
 *
 * @param periodicAxes "x" and "y", where some boundary is joined to its translate along that axis
 * @param periodicNames the names whose boundaries are all joined, so that no patch has them
 */
record Description(
    MeshPart.Whole whole,
    List<String> periodicAxes,
    List<String> periodicNames,
    List<String> notices) {}
