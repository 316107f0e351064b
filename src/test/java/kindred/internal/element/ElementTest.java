package kindred.internal.element;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElementTest {
  private static double factorial(int n) {
    return n == 0 ? 1 : n * factorial(n - 1);
  }

  /** The mean of a product of barycentric powers is D! times theirs over (D + their sum)!. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "1, 3", "2, 1", "2, 2", "2, 3"})
  void theMassMatrixIsDirichletsIntegral(int dimension, int degree) {
    ReferenceElement element = ReferenceElement.of(dimension, degree);
    SimpleMatrix mass = Basis.BERNSTEIN.mass(element);
    for (int i = 0; i < element.size(); i++) {
      for (int j = 0; j < element.size(); j++) {
        double exact =
            factorial(degree)
                * factorial(degree)
                * factorial(dimension)
                / factorial(dimension + 2 * degree);
        for (int corner = 0; corner <= dimension; corner++) {
          int a = element.index(i, corner);
          int b = element.index(j, corner);
          exact *= factorial(a + b) / (factorial(a) * factorial(b));
        }
        assertEquals(exact, mass.get(i, j), 1e-15);
      }
      assertEquals(1.0 / element.size(), mass.getRow(i).elementSum(), 1e-15);
    }
  }
}
