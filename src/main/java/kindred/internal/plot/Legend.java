package kindred.internal.plot;

import java.util.ArrayList;
import java.util.List;

/** The list of a chart's curves, placed where it hides the least. */
final class Legend {
  private static final int ROW = 28;
  private static final int SAMPLE = 36;
  private static final int GAP = 10;
  private static final int BORDER = 0xc0c0c0;

  private Legend() {}

  /** To be called when the curves have been drawn. */
  static void draw(Canvas canvas, Box area, List<Curve> curves) {
    List<Curve> named = new ArrayList<>();
    int widest = 0;
    for (Curve curve : curves) {
      if (!curve.label().isEmpty()) {
        named.add(curve);
        widest = Math.clamp(Glyphs.width(curve.label()), widest, area.width() * 2 / 3);
      }
    }
    if (named.isEmpty()) {
      return;
    }
    Box box = emptiest(canvas, area, SAMPLE + widest + 3 * GAP, named.size() * ROW + GAP);
    canvas.fill(box, Canvas.PAPER, 0.85);
    canvas.outline(box, BORDER);
    int middle = box.top() + (GAP + ROW) / 2;
    for (Curve curve : named) {
      curve.drawSample(canvas, box.left() + GAP, middle, SAMPLE);
      String label = Glyphs.fit(curve.label(), widest);
      canvas.text(label, box.left() + SAMPLE + 2 * GAP, middle, Canvas.Anchor.START);
      middle += ROW;
    }
  }

  /** Tries the corners, and then the middles of the sides. */
  private static Box emptiest(Canvas canvas, Box area, int width, int height) {
    int[][] halves = {{2, 0}, {0, 0}, {0, 2}, {2, 2}, {1, 0}, {1, 2}, {0, 1}, {2, 1}};
    Box best = area;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < halves.length && least > 0; i++) {
      int left = area.left() + GAP + halves[i][0] * (area.width() - width - 2 * GAP) / 2;
      int top = area.top() + GAP + halves[i][1] * (area.height() - height - 2 * GAP) / 2;
      Box box = new Box(left, top, width, height);
      int hidden = canvas.inkedPixels(box);
      if (hidden < least) {
        least = hidden;
        best = box;
      }
    }
    return best;
  }
}
