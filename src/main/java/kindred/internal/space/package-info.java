/** A rank's nodes, their exchange with other ranks, and the mass matrix. */
package kindred.internal.space;
