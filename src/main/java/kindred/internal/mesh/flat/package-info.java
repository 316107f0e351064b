/** Collections of primitives, which keep the work on a large mesh linear and compact. */
package kindred.internal.mesh.flat;
