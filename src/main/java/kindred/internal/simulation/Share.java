package kindred.internal.simulation;

/**
 * A rank's present share of a case. Methods that outlast a move hold this, and never what is in it,
 * so that the old solver's memory is freed.
 */
public final class Share {
  Discretisation part;

  public Share(Discretisation first) {
    part = first;
  }

  /** Starts from the initial data. Collective. */
  public void initialize() {
    part.initialize();
  }
}
