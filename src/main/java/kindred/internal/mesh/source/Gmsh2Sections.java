package kindred.internal.mesh.source;

import kindred.internal.mesh.flat.LongList;

/** The sections of MSH 2. Counts and periodic links are text even in a binary file. */
final class Gmsh2Sections implements GmshReader.Sections {
  private final GmshValues values;
  private final Input input;
  private final GmshContent content;

  Gmsh2Sections(GmshValues values, GmshContent content) {
    this.values = values;
    this.content = content;
    input = values.input();
  }

  @Override
  public boolean read(String section) {
    switch (section) {
      case "$Nodes" -> readNodes(false);
      case "$ParametricNodes" -> readNodes(true);
      case "$Elements" -> readElements();
      case "$Periodic" -> readLinks();
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readNodes(boolean parametric) {
    int count = input.countToHold(input.integer("the number of nodes"), "nodes");
    values.startData();
    for (int i = 0; i < count; i++) {
      content.readNode(values.integer("a node's number"), values);
      if (parametric) {
        long dimension = values.integer("an entity's dimension");
        values.integer("an entity's number");
        values.skipReals(dimension % 3, "a parametric coordinate");
      }
      values.endRecord();
    }
  }

  private void readElements() {
    int count = input.countToHold(input.integer("the number of elements"), "elements");
    values.startData();
    for (int left = count; left > 0; ) {
      if (values.binary()) {
        left -= readBlock(left);
      } else {
        long label = input.integer("an element's number");
        readElement(label, input.integer("an element's type"), input.integer("a number of tags"));
        left--;
      }
    }
  }

  private int readBlock(int left) {
    long type = values.integer("an element type");
    long size = values.integer("the size of a block");
    long tags = values.integer("a number of tags");
    if (size < 0 || size > left) {
      throw input.error("a block has " + size + " of the " + left + " elements left; export again");
    }
    for (int i = 0; i < size; i++) {
      readElement(values.integer("an element's number"), type, tags);
    }
    return (int) size;
  }

  private void readElement(long label, long type, long tagCount) {
    GmshShape shape = GmshShape.of(type, input, label);
    long[] physical = new long[1];
    for (int i = 0; i < input.count(tagCount, "tags"); i++) {
      long tag = values.integer("an element's tag");
      physical[0] = i == 0 ? tag : physical[0];
    }
    long[] nodes = new long[shape.nodes()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = values.integer("an element's node");
    }
    values.endRecord();
    content.addElement(label, shape, nodes, physical);
  }

  private void readLinks() {
    int count = input.count(input.integer("the number of links"), "periodic links");
    for (int link = 0; link < count; link++) {
      long dimension = input.integer("an entity's dimension");
      long copy = input.integer("an entity's number");
      long original = input.integer("an entity's number");
      double[] affine = new double[input.nextStartsWith('A') ? 16 : 0];
      if (affine.length > 0) {
        input.expect("Affine");
      }
      for (int i = 0; i < affine.length; i++) {
        affine[i] = input.real("an entry of the affine map");
      }
      int pairs = input.count(input.integer("the number of linked nodes"), "linked nodes");
      LongList tags = new LongList();
      for (long i = 0; i < 2L * pairs; i++) {
        tags.add(input.integer("a linked node"));
      }
      content.addLink(dimension, copy, original, affine, tags);
    }
  }
}
