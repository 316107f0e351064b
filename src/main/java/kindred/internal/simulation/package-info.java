/** From a case to its results: set-up, the time loop and its observers. */
package kindred.internal.simulation;
