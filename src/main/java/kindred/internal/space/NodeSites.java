package kindred.internal.space;

import kindred.internal.equation.AuxiliaryFields;

/** The site of each node: the time and the auxiliary fields, which a flux may read. */
public final class NodeSites {
  private final double[][] fields;
  private final double[] site;

  /** Collective. */
  public NodeSites(StateSpace states, AuxiliaryFields auxiliaries) {
    site = auxiliaries.newSite();
    fields = new double[auxiliaries.count()][states.space().nodeCount()];
    if (fields.length > 0) {
      double[][] positions = NodeNumbers.positions(states);
      for (int node = 0; node < positions[0].length; node++) {
        auxiliaries.locate(positions[0][node], positions[1][node], 0, site);
        for (int k = 0; k < fields.length; k++) {
          fields[k][node] = site[1 + k];
        }
      }
    }
  }

  /** One array for each auxiliary field, with a number for each node. */
  public double[][] fields() {
    return fields;
  }

  /** A node's site, in an array that the next call reuses. */
  public double[] at(int node, double time) {
    site[0] = time;
    for (int k = 0; k < fields.length; k++) {
      site[1 + k] = fields[k][node];
    }
    return site;
  }
}
