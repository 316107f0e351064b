/** Turns a mesh file or generator into the part of the mesh that each rank holds. */
package kindred.internal.mesh;
