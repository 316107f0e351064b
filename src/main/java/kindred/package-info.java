/**
 * Kindred's Java API: start at {@link kindred.Simulation}. Everything under {@code
 * kindred.internal} may change in any release.
 */
package kindred;
