package kindred.internal.plot;

/** A rectangle of pixels, with y running downwards. */
record Box(int left, int top, int width, int height) {
  int right() {
    return left + width;
  }

  int bottom() {
    return top + height;
  }
}
