package kindred.internal.hdf5;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteOrder;

/** The little-endian number types that a dataset can have. */
public enum Type {
  FLOAT64(8),
  INT64(8),
  INT32(4),
  UINT8(1);

  final int bytes;

  Type(int bytes) {
    this.bytes = bytes;
  }

  DataType encoded() {
    return this == FLOAT64 ? FloatingPoint.DOUBLE : new FixedPoint(bytes, this != UINT8);
  }

  boolean matches(DataType stored) {
    if (stored.getSize() != bytes) {
      return false;
    }
    return this == FLOAT64
        ? stored instanceof FloatingPoint real && real.getByteOrder() == ByteOrder.LITTLE_ENDIAN
        : stored instanceof FixedPoint whole && whole.getByteOrder() == ByteOrder.LITTLE_ENDIAN;
  }
}
