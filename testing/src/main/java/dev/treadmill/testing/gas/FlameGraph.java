package dev.treadmill.testing.gas;

import dev.treadmill.testing.code.Budget;
import dev.treadmill.testing.code.Markup;
import java.util.Locale;

/** Draws a tree of gas as SVG: each call is as wide as its share, with its callees beneath it. */
public final class FlameGraph {
  private static final double WIDTH = 1200;
  private static final int ROW = 20;
  private static final double CHARACTER_WIDTH = 7.3;
  private static final double NARROWEST = 0.2;

  private final StringBuilder boxes = new StringBuilder();
  private final long total;
  private int rows;

  private FlameGraph(long total) {
    this.total = Math.max(1, total);
  }

  public static String of(GasTree root) {
    FlameGraph graph = new FlameGraph(root.gas());
    graph.draw(root, 0, 0);
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %d" font-family="monospace" font-size="12">
        <style>g:hover rect { stroke: black }</style>
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """,
        WIDTH,
        graph.rows * ROW,
        graph.boxes);
  }

  private void draw(GasTree call, long gasBefore, int row) {
    double width = WIDTH * call.gas() / total;
    if (width < NARROWEST && row > 0) {
      return;
    }
    rows = Math.max(rows, row + 1);
    double x = WIDTH * gasBefore / total;
    String label = call.name() + " " + Budget.text(call.gas());
    int room = (int) ((width - 6) / CHARACTER_WIDTH);
    String shown =
        room >= label.length() ? label : room < 4 ? "" : label.substring(0, room - 1) + "…";
    boxes.append(
        String.format(
            Locale.ROOT,
            """
        <g><title>%s gas units, %.1f%%, calls: %d</title><rect x="%.1f" y="%d" width="%.1f" height="%d" \
        fill="hsl(%d 85%% 72%%)" stroke="white" stroke-width=".5"/><text x="%.1f" y="%d">%s</text></g>
        """,
            Markup.escape(label),
            100 * width / WIDTH,
            Math.max(1, call.calls()),
            x,
            row * ROW,
            width,
            ROW,
            hueOf(call),
            x + 3,
            row * ROW + 14,
            Markup.escape(shown)));
    long offset = gasBefore;
    for (GasTree callee : call.callees()) {
      draw(callee, offset, row + 1);
      offset += callee.gas();
    }
  }

  /** The functions of one module share a warm colour. */
  private static int hueOf(GasTree call) {
    return 5 * Math.floorMod(call.name().replaceFirst("::[^:]*$", "").hashCode(), 13);
  }
}
