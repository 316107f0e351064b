package kindred.internal.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.object.datatype.StringData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Strings with no terminator, marked as ASCII where they are. VTK insists on both, and jhdf's own
 * type does neither.
 */
final class TextType extends StringData {
  private static final int VERSION_1 = 0x10;
  private static final int NULL_PADDED = 0x01;
  private static final int UNICODE = 0x10;

  private final ByteBuffer description;

  private TextType(ByteBuffer description) {
    super(description.duplicate().order(ByteOrder.LITTLE_ENDIAN));
    this.description = description;
  }

  /** The narrowest type that holds a string, or each of an array of strings. */
  static TextType of(Object data) {
    int width = 1;
    int bits = NULL_PADDED;
    for (String text : strings(data)) {
      int length = text.getBytes(UTF_8).length;
      width = Math.max(width, length);
      bits |= length == text.length() ? 0 : UNICODE;
    }
    ByteBuffer description = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    return new TextType(description.putInt(VERSION_1 | CLASS_ID | bits << 8).putInt(width).flip());
  }

  @Override
  public ByteBuffer toBuffer() {
    return description.duplicate();
  }

  @Override
  public ByteBuffer encodeData(Object data) {
    String[] strings = strings(data);
    ByteBuffer bytes = ByteBuffer.allocate(strings.length * getSize());
    for (int i = 0; i < strings.length; i++) {
      bytes.put(i * getSize(), strings[i].getBytes(UTF_8));
    }
    return bytes;
  }

  private static String[] strings(Object data) {
    return data instanceof String text ? new String[] {text} : (String[]) data;
  }
}
