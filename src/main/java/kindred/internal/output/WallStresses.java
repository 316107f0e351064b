package kindred.internal.output;

import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.equation.Equation;
import kindred.internal.equation.NavierStokes;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.space.WallPoint;

/** The shear stress and the heat flux at points of the boundary, from the scheme's own fluxes. */
final class WallStresses {
  static final String SHEAR = "shear_stress";
  static final String HEAT = "heat_flux";

  private WallStresses() {}

  /** Those that a law has. */
  static List<String> names(Equation equation) {
    return equation.formulas() instanceof NavierStokes
        ? List.of(SHEAR, HEAT)
        : equation.viscousFlux() != null && equation.momentumIndex() >= 0
            ? List.of(SHEAR)
            : List.of();
  }

  /** The outward viscous flux at a point of the face whose first boundary node is given. */
  static double[] flux(Space space, Field fluxes, int first, double[] onFace) {
    double[] basis = Basis.NODAL.values(space.element().face(), onFace);
    double[] flux = new double[fluxes.components()];
    for (int i = 0; i < basis.length; i++) {
      for (int c = 0; c < flux.length; c++) {
        flux[c] += basis[i] * fluxes.values()[fluxes.at(first + i) + c];
      }
    }
    return flux;
  }

  /** Each of the {@link #names} at the share s of the way along a face in 2D. */
  static double[] at(Space space, Equation equation, Field fluxes, int first, double s) {
    double[] onFace = {1 - s, s};
    double[] flux = flux(space, fluxes, first, onFace);
    double[] normal = WallPoint.of(space, first, onFace).normal();
    // The tangent points towards larger x, or on an upright wall towards larger y.
    double sign =
        Math.abs(normal[1]) > Locator.TOLERANCE ? Math.signum(normal[1]) : -Math.signum(normal[0]);
    int momentum = equation.momentumIndex();
    return new double[] {
      sign * (normal[1] * flux[momentum] - normal[0] * flux[momentum + 1]), flux[flux.length - 1]
    };
  }
}
