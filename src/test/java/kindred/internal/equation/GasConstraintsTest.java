package kindred.internal.equation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import kindred.internal.simulation.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pressure of a typed-in gas is protected with no key. */
class GasConstraintsTest {
  /** At r = 2, m = 4 and q = 1, the kinetic energy K is 4, and the least total energy is given. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3.4*(E - K) - 4.4*6                      | 10           | r; r*c^2
          3.4*(E - K) - 4.4*6e8                    | 600000004    | r; r*c^2
          0.4*(E - K - 25*q)                       | 29           | r; r*c^2
          (E - K)*r/q                              | 4            | r; q; internal energy
          (0.4 + 0.2*(q/r)^2)*r*(E/r - (m/r)^2/2)  | 4            | r; internal energy
          0.4*(E - K)/(1 - 0.1*r)                  | 4            | r; (1 - 0.1*r); internal energy
          0.4*(E - K + r^2) - r^2                  | 14.285714286 | r; r*c^2
          (E - K)*r/q - 3*(1 + r/q)                | 7    | r; q; internal energy
          (E - K)*r/q - 3*(1 + q/r)                | 5.5 | r; q; r*c^2
          max(0.4*(E - K), 1e-3)                   | 4            | r; r*c^2
          if(E > K, 0.4*(E - K), 0)                | 4            | r; internal energy
          0.4*(E - K) + 0.1*min(E - K, r)          | 4            | r; internal energy
          """)
  void aGasIsKeptAboveItsLeastEnergy(String pressure, double least, String names) {
    String flux =
        "m; m^2/r + P; (E + P)*m/r; q*m/r".replace("P", pressure).replace("K", "m^2/(2*r)");
    for (String speed : new String[] {null, "100"}) {
      Equation law = Laws.custom("r; m; E; q", flux, "", speed, null, null);
      assertEquals(Laws.split(names), law.constraintNames());
      int last = law.constraints() - 1;
      assertTrue(law.constraint(last, new double[] {2, 4, least * (1 + 1e-6), 1}, 0) > 0);
      assertTrue(law.constraint(last, new double[] {2, 4, least * (1 - 1e-6), 1}, 0) < 0);
    }
  }

  @Test
  void aSpeciesOfAMixtureMayBeAbsent() {
    String flux =
        "a*U; b*U; m*U + P; (E + P)*U"
            .replace("P", "(a + 7*b)/(2.5*a + 10.5*b)*(E - m*U/2)")
            .replace("U", "(m/(a + b))");
    Equation law = Laws.custom("a; b; m; E", flux, "");
    assertEquals(List.of("(a + b)", "(2.5*a + 10.5*b)", "internal energy"), law.constraintNames());
    assertTrue(law.admissible(new double[] {2, 0, 4, 4.01}, 0));
    assertFalse(law.admissible(new double[] {0, 2, 4, 3.99}, 0));
  }

  @ParameterizedTest
  @CsvSource({"2, 0.75", "2, 0", "1.4, 3", "1.4, 0"})
  void aPlasmaKeepsItsThermalEnergy(double gamma, double normalField) {
    Equation law = Laws.mhd(gamma, normalField, null);
    assertEquals(List.of("r", "internal energy"), law.constraintNames());
    double magnetic = (normalField * normalField + 1 + 4) / 2;
    assertEquals(
        20 - 6 - magnetic, law.constraint(1, new double[] {2, 4, 2, -2, 1, 2, 20}, 0), 1e-13);
  }

  @Test
  void soDoesAPlasmaInTwoDimensions() {
    assertEquals(
        12.5, Laws.planeMhd("9", null).constraint(1, new double[] {2, 4, 2, 1, 2, 20}, 0), 1e-13);
  }

  /** The total pressure is multiplied out here, so the thermal one appears nowhere. */
  @Test
  void theThermalEnergyNeedNotBeSpeltOut() {
    String flux =
        "m; m^2/r + T; n*m/r - b; (b*m - n)/r; ((E + T)*m - b*n)/r"
            .replace("T", "(0.4*E - 0.2*m^2/r - 0.2*n^2/r + 0.3*b^2 - 0.7)");
    Equation law = Laws.custom("r; m; n; b; E", flux, "");
    assertEquals(List.of("r", "internal energy"), law.constraintNames());
    assertEquals(20 - 5 - 2.5, law.constraint(1, new double[] {2, 4, 2, 2, 20}, 0), 1e-12);
  }

  @Test
  void whatMayVanishIsLeftAlone() {
    assertEquals(
        List.of(),
        Laws.custom("h; m; q", "m; m^2/max(h, 1e-9) + h^2; q*m/max(h, 1e-9)", "")
            .constraintNames());
    assertEquals(
        List.of("r"), Laws.custom("r; m; q", "m; m^2/r + r^2; q*m/r", "").constraintNames());
    assertEquals(List.of(), Laws.custom("a; b", "a/(a - b); b/(a - b)", "").constraintNames());
  }

  /** The run stops at any node without a positive internal energy, which here equals p. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aColdMagneticShockTubeRunsToItsEnd(int degree) {
    Summary found = Laws.solve("magnetic-tube", 1, "scheme.degree=" + degree);
    Summary given =
        Laws.solve(
            "magnetic-tube", 2, "scheme.degree=" + degree, "equation.positive=[\"rho\", \"p\"]");
    assertEquals(0.1, found.time());
    assertEquals(given.stateHash(), found.stateHash());
  }
}
