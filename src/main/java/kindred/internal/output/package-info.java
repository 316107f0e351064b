/** What a run writes, the measures that it reports, and the reading of its snapshots. */
package kindred.internal.output;
