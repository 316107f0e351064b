package kindred.internal.element;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/** The spectra of an element's symmetric matrices. */
public final class Eigenvalues {
  private Eigenvalues() {}

  /** The least and the largest λ of A x = λ B x, where B is positive definite. */
  public static double[] range(SimpleMatrix a, SimpleMatrix b) {
    int size = a.getNumRows();
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
    cholesky.decompose(b.getDDRM().copy());
    SimpleMatrix inverse = SimpleMatrix.wrap(cholesky.getT(null)).invert();
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    eigen.decompose(inverse.mult(a).mult(inverse.transpose()).getDDRM());
    DoubleSummaryStatistics all =
        IntStream.range(0, size).mapToDouble(k -> eigen.getEigenvalue(k).real).summaryStatistics();
    return new double[] {all.getMin(), all.getMax()};
  }
}
