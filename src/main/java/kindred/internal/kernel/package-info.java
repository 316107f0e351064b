/** Straight-line arithmetic, written once and compiled to a scalar and a vector kernel. */
package kindred.internal.kernel;
