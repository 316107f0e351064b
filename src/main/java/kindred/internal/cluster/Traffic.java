package kindred.internal.cluster;

/**
 * The communication of one step.
 *
 * @param exchanges with the neighbours, in each of which every rank takes part
 * @param bytes sent by all ranks together
 */
record Traffic(double exchanges, double reductions, double bytes) {}
