package kindred.internal.space;

import java.util.Map;

/**
 * Values at a rank's nodes: component {@code c} of node {@code i} is {@code values[at(i) + c]}.
 * Nodes that several ranks share have the same bits on each.
 *
 * @param companions other fields that results read beside a solution, by name
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the solver's storage; never compared.
public record Field(
    double[] values, int components, int stride, int origin, Map<String, Field> companions) {
  public Field(double[] values, int components, int stride, int origin) {
    this(values, components, stride, origin, Map.of());
  }

  public Field with(Map<String, Field> others) {
    return new Field(values, components, stride, origin, Map.copyOf(others));
  }

  public int at(int node) {
    return origin + node * stride;
  }
}
