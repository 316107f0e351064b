package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Translation;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.PointProgram;
import org.jspecify.annotations.Nullable;

/**
 * A law's flux, admissibility and speed as kernels, which take several nodes at once. They come
 * from the same formulas as the pointwise functions and round alike. Each method tells whether all
 * nodes passed; if not, the caller takes that range again node by node.
 *
 * <p>The auxiliary fields are given as one array for each, with a number for each node.
 */
public final class LawKernels {
  private static final KernelInput.Array STATE = new KernelInput.Array("state");
  private static final KernelInput.Array SPEEDS = new KernelInput.Array("speeds");
  private static final List<KernelInput.Array> FLUX = KernelInput.arrays("flux", 2);
  private static final List<KernelInput.Array> AUXILIARIES = KernelInput.arrays("auxiliary", 16);

  /** The time, and the bound on the squared wave speed. */
  private static final KernelInput.Array PARAMETERS = new KernelInput.Array("parameters");

  private final Lanes lanes;
  private final int dimension;
  private final Admissibility test;
  private final double[] parameters = new double[2];
  private final Pass flux;
  private final Pass admissible;
  private final @Nullable Pass maxSpeed;

  private LawKernels(
      Admissibility test,
      List<List<Expression>> fluxes,
      Expression squaredSpeed,
      @Nullable Expression speed) {
    this.test = test;
    lanes = new Lanes(fluxes.getFirst().size());
    dimension = fluxes.size();
    List<Expression> all = new ArrayList<>(List.of(squaredSpeed));
    fluxes.forEach(all::addAll);
    flux = pass("flux", all, this::storeFlux);
    admissible = pass("admissible", List.of(), (_, _) -> {});
    maxSpeed = speed == null ? null : pass("speed", List.of(speed), LawKernels::storeSpeed);
  }

  /** Null for a law that has functions beyond {@link Algebra}'s. */
  static @Nullable LawKernels of(
      SymbolicLaw law, WaveFormulas waves, Admissibility test, AuxiliaryFields.Collector sites) {
    List<List<Expression>> fluxes = law.fluxes().stream().map(sites::atSite).toList();
    Expression squaredSpeed = sites.atSite(waves.squaredSpeed());
    Expression speed = waves.maxSpeed();
    speed = speed == null ? null : sites.atSite(speed);
    List<Expression> needed = new ArrayList<>(test.positive());
    Collections.addAll(needed, test.finite(), squaredSpeed);
    fluxes.forEach(needed::addAll);
    if (!fits(needed)) {
      return null;
    }
    return new LawKernels(
        test, fluxes, squaredSpeed, speed != null && fits(List.of(speed)) ? speed : null);
  }

  /** As {@link Equation#guardedFlux}. The fluxes lie {@code shift} nodes further on. */
  public boolean guardedFlux(
      double[] u,
      double[][] auxiliaries,
      double time,
      double speed,
      int from,
      int to,
      int shift,
      double[][] out) {
    for (int axis = 0; axis < dimension; axis++) {
      flux.with(FLUX.get(axis), out[axis]);
    }
    // The kernel's comparison is strict, and the pointwise one is not.
    parameters[1] = Math.nextUp(4 * speed * speed);
    return at(flux, u, auxiliaries, time).holds(from, to, shift);
  }

  public boolean admissible(double[] u, int from, int to) {
    return admissible.with(STATE, u).holds(from, to, 0);
  }

  /**
   * Writes the largest speed at each node. A node passes if it is admissible, at a finite speed.
   */
  public boolean maxSpeeds(double[] u, double[][] auxiliaries, double time, double[] speeds) {
    return maxSpeed != null
        && at(maxSpeed.with(SPEEDS, speeds), u, auxiliaries, time).holds(0, speeds.length, 0);
  }

  private Pass at(Pass pass, double[] u, double[][] auxiliaries, double time) {
    parameters[0] = time;
    for (int k = 0; k < Math.min(auxiliaries.length, AUXILIARIES.size()); k++) {
      if (pass.takes(AUXILIARIES.get(k))) {
        pass.with(AUXILIARIES.get(k), auxiliaries[k]);
      }
    }
    return pass.with(STATE, u);
  }

  private static boolean fits(List<Expression> formulas) {
    int end = Symbols.POSITION + AUXILIARIES.size();
    return Translation.isPossible(formulas)
        && formulas.stream().noneMatch(formula -> formula.reads(variable -> variable >= end));
  }

  /** A kernel that requires admissibility, and then uses the values of some formulas. */
  private Pass pass(
      String name, List<Expression> formulas, BiConsumer<PointProgram, List<Operand>> use) {
    List<Expression> all = new ArrayList<>(test.positive());
    all.add(test.finite());
    all.addAll(formulas);
    int tests = test.positive().size();
    String variant = "_" + dimension + "D_" + Long.toHexString(Expression.fingerprint(all));
    Pass pass =
        Kernel.pointPass(
            name + variant,
            lanes,
            program -> {
              Operand[] state = program.load(STATE);
              List<Operand> values =
                  program.evaluate(all, index -> variable(program, state, index));
              values.subList(0, tests).forEach(v -> program.requireBelow(program.constant(0), v));
              program.requireFinite(values.get(tests));
              use.accept(program, values.subList(tests + 1, values.size()));
            });
    return pass.takes(PARAMETERS) ? pass.with(PARAMETERS, parameters) : pass;
  }

  private static Operand variable(PointProgram program, Operand[] state, int index) {
    if (index < Symbols.TIME) {
      return state[index];
    }
    return index == Symbols.TIME
        ? program.parameter(PARAMETERS, 0)
        : program.loadNumber(AUXILIARIES.get(index - Symbols.POSITION));
  }

  /** The values are the squared speed, and then the flux along each axis. */
  private void storeFlux(PointProgram program, List<Operand> values) {
    program.requireBelow(values.getFirst(), program.parameter(PARAMETERS, 1));
    for (int axis = 0, next = 1; axis < dimension; axis++, next += lanes.components()) {
      program.storeNear(FLUX.get(axis), values.subList(next, next + lanes.components()));
    }
  }

  private static void storeSpeed(PointProgram program, List<Operand> values) {
    program.requireFinite(values.getFirst());
    program.storeNumber(SPEEDS, values.getFirst());
  }
}
