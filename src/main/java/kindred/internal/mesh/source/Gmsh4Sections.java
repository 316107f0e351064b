package kindred.internal.mesh.source;

import java.util.HashMap;
import java.util.Map;
import kindred.internal.mesh.flat.LongList;

/** The sections of MSH 4.1, where elements belong to entities and entities to physical groups. */
final class Gmsh4Sections implements GmshReader.Sections {
  private static final long[] NO_TAGS = {};

  private final GmshValues values;
  private final Input input;
  private final GmshContent content;
  private final Map<Entity, long[]> physicalTags = new HashMap<>();

  private record Entity(long dimension, long tag) {}

  Gmsh4Sections(GmshValues values, GmshContent content) {
    this.values = values;
    this.content = content;
    input = values.input();
  }

  @Override
  public boolean read(String section) {
    switch (section) {
      case "$Entities" -> readEntities(false);
      case "$PartitionedEntities" -> readEntities(true);
      case "$Nodes" -> readNodes();
      case "$Elements" -> readElements();
      case "$Periodic" -> readLinks();
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readEntities(boolean partitioned) {
    values.startData();
    if (partitioned) {
      values.size("the number of partitions");
      for (long left = 2L * values.count("ghost entities"); left > 0; left--) {
        values.integer("a ghost entity");
      }
    }
    int[] counts = new int[4];
    for (int dimension = 0; dimension < counts.length; dimension++) {
      counts[dimension] = values.count("entities");
    }
    for (int dimension = 0; dimension < counts.length; dimension++) {
      for (int i = 0; i < counts[dimension]; i++) {
        readEntity(dimension, partitioned);
      }
    }
  }

  private void readEntity(int dimension, boolean partitioned) {
    long tag = values.integer("an entity's number");
    long parentDimension = dimension;
    if (partitioned) {
      parentDimension = values.integer("the parent's dimension");
      values.integer("the parent's number");
      readTags("partitions");
    }
    values.skipReals(dimension == 0 ? 3 : 6, "an entity's bounds");
    long[] physical = readTags("physical groups");
    // A cut between partitions inherits the groups of the surface that it cuts.
    if (parentDimension == dimension) {
      physicalTags.put(new Entity(dimension, tag), physical);
    }
    if (dimension > 0) {
      readTags("bounding entities");
    }
  }

  private long[] readTags(String things) {
    LongList tags = new LongList();
    for (int left = values.count(things); left > 0; left--) {
      tags.add(values.integer("one of the " + things));
    }
    return tags.toArray();
  }

  /** Reads the header of the nodes or the elements, which are listed in blocks. */
  private void readBlocks(String things, BlockReader reader) {
    values.startData();
    int blocks = values.count("blocks");
    int total = input.countToHold(values.size("the number of " + things), things);
    values.size("the lowest number");
    values.size("the highest number");
    long listed = 0;
    for (int block = 0; block < blocks && listed <= total; block++) {
      Entity entity =
          new Entity(values.integer("an entity's dimension"), values.integer("an entity's number"));
      long type = values.integer("the type of a block");
      int size = values.count(things);
      listed += size;
      if (listed <= total) {
        reader.read(entity, type, size);
      }
    }
    if (listed != total) {
      throw input.error(
          "the blocks do not add up to the " + total + " " + things + " declared; export again");
    }
  }

  private interface BlockReader {
    void read(Entity entity, long type, int size);
  }

  private void readNodes() {
    readBlocks(
        "nodes",
        (entity, parametric, size) -> {
          long[] tags = new long[size];
          for (int i = 0; i < size; i++) {
            tags[i] = values.size("a node's number");
          }
          for (long tag : tags) {
            content.readNode(tag, values);
            values.skipReals(parametric == 0 ? 0 : entity.dimension(), "a parametric coordinate");
            values.endRecord();
          }
        });
  }

  private void readElements() {
    readBlocks(
        "elements",
        (entity, type, size) -> {
          long[] physical = physicalTags.getOrDefault(entity, NO_TAGS);
          for (int i = 0; i < size; i++) {
            long label = values.size("an element's number");
            GmshShape shape = GmshShape.of(type, input, label);
            long[] nodes = new long[shape.nodes()];
            for (int node = 0; node < nodes.length; node++) {
              nodes[node] = values.size("an element's node");
            }
            values.endRecord();
            content.addElement(label, shape, nodes, physical);
          }
        });
  }

  private void readLinks() {
    values.startData();
    for (int left = values.count("periodic links"); left > 0; left--) {
      long dimension = values.integer("an entity's dimension");
      long copy = values.integer("an entity's number");
      long original = values.integer("an entity's number");
      int entries = values.count("entries of the affine map");
      double[] affine = new double[entries == 16 ? entries : 0];
      for (int i = 0; i < affine.length; i++) {
        affine[i] = values.real("an entry of the affine map");
      }
      values.skipReals(entries - affine.length, "an entry of the affine map");
      LongList tags = new LongList();
      for (long nodes = 2L * values.count("linked nodes"); nodes > 0; nodes--) {
        tags.add(values.size("a linked node"));
      }
      content.addLink(dimension, copy, original, affine, tags);
    }
  }
}
