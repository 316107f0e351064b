package kindred.internal.space;

import kindred.internal.equation.AuxiliaryFields;
import kindred.internal.equation.Datum;
import org.jspecify.annotations.Nullable;

/** The site of each node: the time and the auxiliary fields, which a flux may read. */
public final class NodeSites {
  private final double[][] fields;
  private final double[] site;
  private final int ofBed;
  private final @Nullable Bed bed;

  /** Collective. */
  public NodeSites(StateSpace states, AuxiliaryFields auxiliaries) {
    site = auxiliaries.newSite();
    ofBed = auxiliaries.bed;
    Datum datum = auxiliaries.datum();
    bed = datum == null ? null : new Bed(states, datum);
    fields = new double[auxiliaries.count()][states.space().nodeCount()];
    if (fields.length > 0) {
      double[][] positions = NodeNumbers.positions(states);
      for (int node = 0; node < positions[0].length; node++) {
        auxiliaries.locate(positions[0][node], positions[1][node], 0, site);
        for (int k = 0; k < fields.length; k++) {
          fields[k][node] = k == ofBed && bed != null ? bed.at(node, false) : site[1 + k];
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

  /** The site of a node's value, or of its Bernstein coefficient. Only their beds differ. */
  public double[] at(int node, double time, boolean ofCoefficient) {
    at(node, time);
    if (bed != null) {
      site[1 + ofBed] = bed.at(node, ofCoefficient);
    }
    return site;
  }

  public @Nullable Bed bed() {
    return bed;
  }
}
