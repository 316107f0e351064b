package kindred.internal.plot;

/** Maps from numbers between 0 and 1 to colours. */
public enum Colours {
  /** Smith and van der Walt's map, whose lightness rises evenly. */
  VIRIDIS,
  /** From white to black. */
  GREY,
  /** No colour at all, for contours alone. */
  NONE;

  private static final int[] VIRIDIS_STOPS = {
    0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d, 0x2c728e, 0x26828e, 0x21918c,
    0x1fa088, 0x28ae80, 0x3fbc73, 0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725
  };
  private static final int[] GREY_STOPS = {0xffffff, 0x000000};

  int at(double fraction) {
    return switch (this) {
      case VIRIDIS -> interpolate(VIRIDIS_STOPS, fraction);
      case GREY -> interpolate(GREY_STOPS, fraction);
      case NONE -> Canvas.PAPER;
    };
  }

  private static int interpolate(int[] stops, double fraction) {
    double place = Math.clamp(fraction, 0, 1) * (stops.length - 1);
    int below = Math.min((int) place, stops.length - 2);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = stops[below] >> shift & 0xff;
      int to = stops[below + 1] >> shift & 0xff;
      colour |= (int) (from + (place - below) * (to - from) + 0.5) << shift;
    }
    return colour;
  }
}
