/** The spatial operator, and the terms that it is made of. */
package kindred.internal.residual;
