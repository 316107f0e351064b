/** The constants that were fitted to experiments, and not derived. */
package kindred.internal.tuning;
