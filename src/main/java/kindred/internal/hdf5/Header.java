package kindred.internal.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Layout.Extent;
import kindred.internal.hdf5.Layout.Node;

/**
 * Encodes all of a file's metadata as one block that precedes the data. It is built from jhdf's
 * messages, because jhdf's own writer can only store arrays that it holds whole.
 */
final class Header {
  private static final int LARGEST_MESSAGE = 0xffff;

  private final Layout layout;
  private final Map<Node, Long> addresses = new HashMap<>();
  private final List<ByteBuffer> blocks = new ArrayList<>();
  private long position;
  private long dataStart;

  /** No size depends on an address, so this first pass finds the addresses for the second. */
  Header(Layout layout) {
    this.layout = layout;
    pass();
  }

  /** Where the data start. */
  long length() {
    return dataStart;
  }

  /** Takes the values that the layout's attributes have now; their sizes must be as they were. */
  ByteBuffer encode() {
    long planned = position;
    pass();
    if (position != planned) {
      throw new IllegalStateException("the header has changed its length");
    }
    long fileBytes = dataStart + layout.dataBytes();
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(dataStart));
    bytes.put(new Superblock.SuperblockV2V3().toBuffer(fileBytes));
    bytes.position((int) WritableHdfFile.ROOT_GROUP_ADDRESS);
    for (ByteBuffer block : blocks) {
      bytes.put(block);
    }
    Seal.apply(bytes.clear(), fileBytes);
    return bytes;
  }

  static long aligned(long bytes) {
    return (bytes + 7) & -8L;
  }

  private void pass() {
    blocks.clear();
    position = WritableHdfFile.ROOT_GROUP_ADDRESS;
    add(layout.root);
    dataStart = aligned(position);
  }

  private void add(Node node) {
    List<Message> messages = new ArrayList<>();
    if (node.extent != null) {
      addNumbers(node.extent, messages);
    } else if (node.text != null) {
      addText(node.text, messages);
    } else {
      addLinks(node, messages);
    }
    if (!node.attributes.isEmpty()) {
      messages.add(AttributeInfoMessage.create());
    }
    for (Map.Entry<String, Object> entry : node.attributes.entrySet()) {
      messages.add(attribute(entry.getKey(), entry.getValue()));
    }
    addresses.put(node, position);
    append(new ObjectHeader.ObjectHeaderV2(position, messages).toBuffer());
    for (Node child : node.children.values()) {
      add(child);
    }
  }

  private void addLinks(Node group, List<Message> messages) {
    messages.add(GroupInfoMessage.createBasic());
    messages.add(LinkInfoMessage.createBasic());
    for (Map.Entry<String, Node> child : group.children.entrySet()) {
      messages.add(
          LinkMessage.create(child.getKey(), addresses.getOrDefault(child.getValue(), 0L)));
    }
  }

  private void addNumbers(Extent extent, List<Message> messages) {
    DataSpace shape =
        DataSpace.fromObject(extent.columns() == 0 ? new byte[1] : new byte[1][extent.columns()]);
    shape = DataSpace.modifyDimensions(shape, new long[] {extent.rows()});
    long address = extent.rows() == 0 ? Constants.UNDEFINED_ADDRESS : dataStart + extent.offset();
    addStorage(extent.type().encoded(), shape, address, messages);
  }

  private void addText(String text, List<Message> messages) {
    TextType type = TextType.of(text);
    addStorage(type, DataSpace.fromObject(text), position, messages);
    append(type.encodeData(text));
  }

  private static void addStorage(
      DataType type, DataSpace shape, long address, List<Message> messages) {
    messages.add(DataTypeMessage.create(type));
    messages.add(DataSpaceMessage.create(shape));
    // Without a fill value message, HDF5 takes its defaults. With jhdf's, h5repack fails.
    messages.add(
        ContiguousDataLayoutMessage.create(address, shape.getTotalLength() * type.getSize()));
  }

  private static Message attribute(String name, Object value) {
    Message message = AttributeMessage.create(name, new Value(name, value));
    if (message.toBuffer().capacity() > LARGEST_MESSAGE) {
      throw Failure.input("the value of '" + name + "' is too long to store; keep it under 64 kB");
    }
    return message;
  }

  private void append(ByteBuffer block) {
    blocks.add(block);
    position += block.remaining();
  }

  /** An attribute whose strings are of our own type, and whose array may be empty. */
  private static final class Value extends WritableAttributeImpl {
    private final boolean empty;

    Value(String name, Object data) {
      boolean none = data.getClass().isArray() && Array.getLength(data) == 0;
      super(name, null, none ? new byte[1] : data);
      this.empty = none;
    }

    @Override
    public Object getData() {
      return empty ? new String[0] : super.getData();
    }

    @Override
    public DataSpace getDataSpace() {
      DataSpace shape = super.getDataSpace();
      return empty ? DataSpace.modifyDimensions(shape, new long[] {0}) : shape;
    }

    @Override
    public DataType getDataType() {
      Object data = getData();
      return data instanceof String || data instanceof String[]
          ? TextType.of(data)
          : super.getDataType();
    }
  }
}
