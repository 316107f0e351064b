/** A law's source at the nodes: its values, its rates, and its implicit solution. */
package kindred.internal.source;
