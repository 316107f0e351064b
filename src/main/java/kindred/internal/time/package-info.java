/** Deferred correction and the choice of the step. */
package kindred.internal.time;
