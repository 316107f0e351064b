/** Readers and generators, which list nodes, cells and named edges without connecting them. */
package kindred.internal.mesh.source;
