package kindred.internal.time;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import kindred.internal.kernel.Kernel;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.SpatialOperator;
import kindred.internal.residual.Stage;
import kindred.internal.simulation.Discretisation;
import kindred.internal.solver.SemiDiscretisation;
import kindred.internal.space.Block;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.StateSpace;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The parts of a step on the moving vortex. The results named dof are per degree of freedom. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 20, time = 50, timeUnit = TimeUnit.MILLISECONDS)
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class ResidualBenchmark {
  /** Makes JMH divide by the degrees of freedom. */
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  @org.openjdk.jmh.annotations.State(Scope.Thread)
  public static class Work {
    public long dof;
  }

  @Param({"1", "2", "3"})
  public int degree;

  @Param({"0", "1e-9"})
  public double epsilon;

  @Param({"VECTOR"})
  public Kernel.Choice twin;

  private SpatialOperator operator;
  private ChebyshevSweeps mass;
  private FrozenState frozen;
  private Stage stage;
  private int dofs;

  @Setup
  public void start() {
    Kernel.choose(twin);
    Discretisation part = Trial.of("moving-vortex").degree(degree).epsilon(epsilon).start();
    SemiDiscretisation space =
        SemiDiscretisation.of(
            part.space(),
            part.setup().problem(),
            new SchemeChoices(part.given().scheme(), 2, degree));
    StateSpace states = space.states();
    operator = space.operator();
    mass = new ChebyshevSweeps(space.mass());
    int fields = Math.max(1, space.velocities().length);
    stage = new Stage(states, states.newFields(fields), states.newFields(fields));
    double[] u = part.solver().solution().values();
    Arrays.stream(stage.values).forEach(field -> states.fromBernstein(u, field));
    Arrays.stream(space.velocities()).forEach(velocity -> velocity.scaleTo(10));
    frozen = new FrozenState(states, u, stage.values[0], false);
    frozen.freeze(0, 10, 10, new double[0]);
    dofs = part.space().nodeCount();
  }

  /** Fluxes and their Galerkin residual, for all velocities. */
  @Benchmark
  public void residual(Work work) {
    for (int n = 0; n < stage.values.length; n++) {
      for (Block block : operator.states().assembly().walk()) {
        operator.applyGalerkin(block, 0, stage.values, n, frozen, stage.rates);
      }
    }
    work.dof += dofs;
  }

  /** Two at a time, as in most solves. */
  @Benchmark
  public void sweep(Work work) {
    for (int n = 0; n < stage.slopes.length; n++) {
      mass.solve(stage.rates.atNodes[n], stage.slopes[n], 2);
    }
    work.dof += 2L * dofs;
  }
}
