/** The steady solver: its residual, and Newton-Krylov iteration. */
package kindred.internal.steady;
