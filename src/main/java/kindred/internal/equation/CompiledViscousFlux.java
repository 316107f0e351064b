package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;
import kindred.internal.formula.Translation;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.PointProgram;
import org.jspecify.annotations.Nullable;

/** The scalar code and the kernel that come from {@link ViscousFormulas}. They round alike. */
final class CompiledViscousFlux implements ViscousFlux {
  private static final KernelInput.Array STATE = new KernelInput.Array("state");
  private static final List<KernelInput.Array> OF_STATE = KernelInput.arrays("slope", 2);
  private static final List<KernelInput.Array> FLUX = KernelInput.arrays("viscousFlux", 2);

  private final Pointwise flux;
  private final Pointwise diffusivity;
  private final boolean readsSite;
  private final @Nullable Pass kernel;

  CompiledViscousFlux(ViscousFormulas formulas, List<Constraint> constraints) {
    List<Expression> positive = constraints.stream().map(Constraint::value).toList();
    Expression zero = formulas.diffusivity().constant(0);
    Expression sum = formulas.all().stream().reduce(zero, Expression::plus);
    flux = Pointwise.of(formulas.fluxes(), new Admissibility(positive, sum).guarding(zero));
    diffusivity = Pointwise.of(List.of(), formulas.diffusivity());
    readsSite = formulas.readsSite();

    int size = formulas.fluxes().getFirst().size();
    List<Expression> all = new ArrayList<>(formulas.all());
    all.add(sum);
    all.addAll(positive);
    kernel =
        readsSite || size > Lanes.GROUP || !Translation.isPossible(all)
            ? null
            : Kernel.pointPass(
                "viscousFlux_" + Long.toHexString(Expression.fingerprint(all)),
                new Lanes(size),
                program -> define(program, all, formulas.fluxes().size(), size));
  }

  @Override
  public boolean evaluate(double[] u, int at, double[] site, double[][] out, int to) {
    return flux.evaluate(u, at, site, out, to) == 0;
  }

  @Override
  public double diffusivity(double[] u, int at, double[] site) {
    return diffusivity.evaluate(u, at, site, Pointwise.NO_ROWS, 0);
  }

  @Override
  public boolean readsSite() {
    return readsSite;
  }

  @Override
  public boolean evaluateAll(double[] u, double[][] slopes, int count, int shift, double[][] out) {
    if (kernel == null) {
      return false;
    }
    for (int axis = 0; axis < out.length; axis++) {
      kernel.with(OF_STATE.get(axis), slopes[axis]).with(FLUX.get(axis), out[axis]);
    }
    return kernel.with(STATE, u).holds(0, count, shift);
  }

  /** The formulas are the fluxes, their sum, and what must be positive. */
  private static void define(PointProgram program, List<Expression> all, int dimension, int size) {
    Operand[] state = program.load(STATE);
    Operand[][] slopes = new Operand[dimension][];
    Arrays.setAll(slopes, axis -> program.load(OF_STATE.get(axis)));
    int first = Symbols.TIME + SLOPES;
    List<Operand> values =
        program.evaluate(
            all, v -> v < first ? state[v] : slopes[(v - first) / size][(v - first) % size]);
    for (int axis = 0; axis < dimension; axis++) {
      program.storeNear(FLUX.get(axis), values.subList(axis * size, (axis + 1) * size));
    }
    program.requireFinite(values.get(dimension * size));
    values
        .subList(dimension * size + 1, values.size())
        .forEach(value -> program.requireBelow(program.constant(0), value));
  }
}
