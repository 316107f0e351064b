package kindred.internal.equation;

import java.util.Arrays;
import kindred.internal.formula.Pointwise;
import org.jspecify.annotations.Nullable;

/** The Jacobian of a law's flux along a direction, with the matrix of any non-conservative term. */
final class FluxJacobian {
  /** About the cube root of the rounding error, which suits central differences. */
  private static final double SHIFT = 1e-5;

  private final Equation equation;
  private final int size;

  private final double[] shifted;
  private final double[] column;

  /** Null for a law without formulas, whose Jacobian comes from differences. */
  private final @Nullable Pointwise derivatives;

  /** For each axis, the Jacobian row by row; or a flux, for the differences. */
  private final double[][] byAxis;

  FluxJacobian(Equation equation) {
    this.equation = equation;
    size = equation.components();
    shifted = new double[size];
    column = new double[size];
    derivatives = equation instanceof CompiledLaw compiled ? compiled.jacobians() : null;
    byAxis = new double[equation.dimension()][size * size];
  }

  /** Writes the Jacobian of A(u)·n row by row. */
  void evaluate(double[] u, double[] site, double[] normal, double[] out) {
    if (derivatives == null) {
      differences(u, site, normal, out);
      return;
    }
    derivatives.evaluate(u, 0, site, byAxis, 0);
    Vectors.along(normal, byAxis, out);
  }

  /** A component's shift follows its size and that of its flux, since either may be zero. */
  private void differences(double[] u, double[] site, double[] normal, double[] out) {
    double speed = equation.waves().maxSpeed(u, 0, site);
    Products products = equation.products();
    Arrays.fill(out, 0);
    for (int j = 0; j < size; j++) {
      equation.flux(u, 0, site, byAxis, 0);
      double scale = Math.abs(u[j]) + Math.abs(Vectors.along(normal, byAxis, j)) / speed;
      double shift = SHIFT * (scale > 0 ? scale : SHIFT);
      for (int sign = -1; sign <= 1; sign += 2) {
        System.arraycopy(u, 0, shifted, 0, size);
        shifted[j] += sign * shift;
        equation.flux(shifted, 0, site, byAxis, 0);
        for (int i = 0; i < size; i++) {
          column[i] = Vectors.along(normal, byAxis, i);
        }
        if (products != null) {
          products.addJump(u, shifted, site, normal, 1, column);
        }
        for (int i = 0; i < size; i++) {
          out[i * size + j] += sign * column[i] / (2 * shift);
        }
      }
    }
  }
}
