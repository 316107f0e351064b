/** The viscous term: its fluxes in the elements and on the boundary, and its stiffness. */
package kindred.internal.viscous;
