package kindred.internal.cluster;

/**
 * Where the seconds of one step go, as means over the ranks.
 *
 * @param exchange handing messages over and taking them in
 * @param waiting idle, for a slower rank or a message on its way
 */
record Split(double compute, double exchange, double waiting) {
  double total() {
    return compute + exchange + waiting;
  }
}
