package kindred.internal.space;

/**
 * Values at a rank's nodes: component {@code c} of node {@code i} is {@code values[at(i) + c]}.
 * Nodes that several ranks share have the same bits on each.
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the solver's storage; never compared.
public record Field(double[] values, int components, int stride, int origin) {

  public int at(int node) {
    return origin + node * stride;
  }
}
