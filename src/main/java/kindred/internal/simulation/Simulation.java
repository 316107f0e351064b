package kindred.internal.simulation;

import kindred.internal.casefile.Case;
import kindred.internal.casefile.Setup;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Source;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.Mesh;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Communicator;
import kindred.internal.solver.Solvers;
import kindred.internal.space.Space;
import kindred.internal.steady.PseudoTransient;
import kindred.internal.time.SchemeChoices;
import org.jspecify.annotations.Nullable;

/** A case and its mesh, checked against each other and ready to be dealt out to ranks. */
public final class Simulation {
  /** With fewer, a rank spends more on exchanges than it saves. */
  private static final int LEAST_DOFS_PER_RANK = 5000;

  /** The memory with a viscous term, over that without. Implicit steps need about 3. */
  private static final double WITH_VISCOSITY = 1.7;

  private static final int MEGABYTE = 1 << 20;

  private final Case given;
  private final Mesh mesh;
  private final Equation equation;

  private Simulation(Case given) {
    this.given = given;
    mesh = Mesh.open(given.mesh());
    equation = setUp().problem().equation();
  }

  /** Reads the mesh and checks the case. Not collective. */
  public static Simulation open(Case given) {
    return new Simulation(given);
  }

  public Mesh mesh() {
    return mesh;
  }

  Equation equation() {
    return equation;
  }

  /** The number of nodes of the whole mesh. */
  public long dofs() {
    MeshPart.Whole whole = mesh.whole();
    int inner = given.degree() - 1;
    return whole.dimension() == 1
        ? whole.vertices() + inner * whole.elements()
        : whole.vertices() + inner * whole.faces() + inner * (inner - 1) / 2 * whole.elements();
  }

  /** An estimate of the heap that all ranks need together. */
  public double bytes() {
    if (given.schedule().isSteady()) {
      return (double) dofs()
          * PseudoTransient.bytesPerNode(
              equation.dimension(), given.degree(), equation.components());
    }
    return (double) dofs()
        * (equation.viscousFlux() == null ? 1 : WITH_VISCOSITY)
        * Solvers.bytesPerNode(
            equation.dimension(), given.degree(), equation.components(), given.scheme());
  }

  /** As many ranks as the cores and the size of the mesh justify. */
  public int defaultRanks() {
    return Math.clamp(dofs() / LEAST_DOFS_PER_RANK, 1, Runtime.getRuntime().availableProcessors());
  }

  /** Whether so many processes like this one can hold the problem. */
  boolean fits(int processes) {
    return bytes() / processes <= Runtime.getRuntime().maxMemory();
  }

  void requireMemory(int processes) {
    if (!fits(processes)) {
      throw Failure.input(
          given.place()
              + ": "
              + dofs()
              + " degrees of freedom need about "
              + Math.round(bytes() / processes / MEGABYTE)
              + " MB of memory in this process, and its Java heap holds "
              + Runtime.getRuntime().maxMemory() / MEGABYTE
              + " MB. "
              + Failure.MEMORY_CURE);
    }
  }

  /** Builds this rank's solver, which has no state yet. Collective. */
  public Discretisation discretise(Communicator ranks) {
    int processes = ranks.backend().equals("threads") ? 1 : ranks.size();
    Setup setup =
        ranks.together(
            () -> {
              requireMemory(processes);
              return setUp();
            });
    Space space =
        new Space(
            mesh.part(ranks),
            given.degree(),
            ranks,
            patch ->
                straightener(setup) == null
                    && setup.problem().boundaries().get(patch).isImpermeable());
    return new Discretisation(
        given,
        mesh.notices(),
        setup,
        space,
        given.schedule().isSteady()
            ? Solvers.steady(space, setup.problem(), given.scheme())
            : Solvers.create(space, setup.problem(), given.scheme()),
        bytes() / processes);
  }

  /**
   * What keeps the walls straight, since the slivers beside them would need it too; null if nothing
   * does.
   */
  @Nullable String straightener(Setup setup) {
    SchemeChoices choices = new SchemeChoices(given.scheme(), equation.dimension(), given.degree());
    Source source = setup.problem().source();
    // The slivers take a viscous law's forcing, since it is never stiff.
    boolean forces =
        source != null
            && source.formulas() != null
            && !source.formulas().readsState()
            && equation.viscousFlux() != null;
    if ((source != null && !forces) || equation.products() != null) {
      return "a source, a bed or a non-conservative term";
    }
    return choices.kinetic()
        ? "kinetic.epsilon > 0"
        : choices.laxFriedrichs() ? "this residual" : null;
  }

  Setup setUp() {
    return given.setUp(mesh.whole(), mesh.periodicNames());
  }
}
