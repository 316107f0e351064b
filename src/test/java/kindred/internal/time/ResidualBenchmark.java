package kindred.internal.time;

import java.util.concurrent.TimeUnit;
import kindred.internal.kernel.Kernel;
import kindred.internal.residual.Stage;
import kindred.internal.simulation.Discretisation;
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

  private Parts parts;
  private Stage stage;
  private int dofs;

  @Setup
  public void takeAStep() {
    Kernel.choose(twin);
    Discretisation part = Trial.of("moving-vortex").degree(degree).epsilon(epsilon).start();
    parts = new Parts(part.space(), part.setup().problem(), part.given().scheme());
    Solver solver = new DecSolver(parts);
    solver.initialize();
    solver.step(1);
    stage = parts.corrections.stages[0];
    dofs = part.space().nodeCount();
  }

  /** Fluxes and their Galerkin residual, for all velocities. */
  @Benchmark
  public void residual(Work work) {
    for (int n = 0; n < stage.values.length; n++) {
      parts.states.assembly().run(parts.residual.rates(stage, n));
    }
    work.dof += dofs;
  }

  /** Two at a time, as in most solves. */
  @Benchmark
  public void sweep(Work work) {
    for (int n = 0; n < stage.slopes.length; n++) {
      parts.massSolver.improve(stage.rates[n], stage.slopes[n], 2);
    }
    work.dof += 2L * dofs;
  }
}
