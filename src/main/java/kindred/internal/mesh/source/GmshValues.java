package kindred.internal.mesh.source;

/** The numbers in a Gmsh file's sections, whether they are written as text or as bytes. */
record GmshValues(Input input, boolean binary, int sizeBytes) {
  /** Moves from a section's last line of text to its data. */
  void startData() {
    if (binary) {
      input.skipLine();
    }
  }

  /** Checks that a node or an element, written as text, has filled exactly one line. */
  void endRecord() {
    if (!binary && !input.atLineEnd()) {
      throw input.error(
          "this line has too many values, or the one before too few; export the mesh again");
    }
  }

  long integer(String expected) {
    return binary ? input.bytes(Integer.BYTES, expected).getInt() : input.integer(expected);
  }

  /** A value of C's type size_t. */
  long size(String expected) {
    return binary && sizeBytes == Long.BYTES
        ? input.bytes(Long.BYTES, expected).getLong()
        : integer(expected);
  }

  int count(String things) {
    return input.count(size("the number of " + things), things);
  }

  double real(String expected) {
    if (!binary) {
      return input.real(expected);
    }
    double value = input.bytes(Double.BYTES, expected).getDouble();
    if (!Double.isFinite(value)) {
      throw input.error("expected " + expected + " but found " + value + "; export the mesh again");
    }
    return value;
  }

  /** Passes over reals that may be anything, such as the infinite bounds of an empty entity. */
  void skipReals(long count, String expected) {
    for (long i = 0; i < count; i++) {
      if (binary) {
        input.bytes(Double.BYTES, expected).getDouble();
      } else {
        input.word(expected);
      }
    }
  }
}
