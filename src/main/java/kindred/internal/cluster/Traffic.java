package kindred.internal.cluster;

/**
 * The communication of one step.
 *
 * @param exchanges with the neighbours, in each of which every rank takes part
 * @param bytes sent by all ranks together
 * @param overlapped those of the exchanges during which the ranks go on computing
 * @param windowShare the least that they compute during one of those, as a share of a step's
 *     computing
 */
record Traffic(
    double exchanges, double reductions, double bytes, double overlapped, double windowShare) {}
