package kindred.tuning;

import java.nio.file.Path;
import kindred.internal.tuning.FittedConstants;

/**
 * What a fit is for, and how thorough it is.
 *
 * @param scratch where generated meshes go
 */
record Setting(int dimension, int degree, boolean quick, Path scratch) {
  FittedConstants present() {
    return FittedConstants.of(dimension, degree);
  }
}
