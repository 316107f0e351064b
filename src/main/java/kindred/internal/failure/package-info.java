/** The expected ways for a run to end badly, and their exit codes. */
package kindred.internal.failure;
