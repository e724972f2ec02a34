package dev.treadmill.move.compiler.source;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text of one file, under the name by which messages call it. */
public final class SourceFile {
  private final String packageLabel;
  private final String pathInPackage;
  private final String text;
  private int @Nullable [] lineStarts;

  /** Messages put {@code packageLabel} before the path, to tell a dependency's files apart. */
  public SourceFile(String packageLabel, String pathInPackage, String text) {
    this.packageLabel = packageLabel;
    this.pathInPackage = pathInPackage;
    this.text = text;
  }

  public String name() {
    return packageLabel + pathInPackage;
  }

  public String pathInPackage() {
    return pathInPackage;
  }

  public String text() {
    return text;
  }

  /** The offset of the first character, which a byte-order mark is not. */
  public int start() {
    return text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** The line that holds {@code offset}, counted from 1. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return Math.max(1, found >= 0 ? found + 1 : -found - 1);
  }

  /** The column of {@code offset}, counted from 1. */
  public int columnOf(int offset) {
    return Math.max(0, offset - lineStarts()[lineOf(offset) - 1]) + 1;
  }

  /** The text of a line, without its ending. */
  public String line(int number) {
    int[] starts = lineStarts();
    int end = number < starts.length ? starts[number] : text.length();
    return text.substring(starts[number - 1], end).stripTrailing();
  }

  /** From a position, counted from 1, to the end of its line. */
  public Span restOfLine(int line, int column) {
    int number = Math.min(line, lineStarts().length);
    int end = lineStarts()[number - 1] + line(number).length();
    return new Span(this, Math.min(end, lineStarts()[number - 1] + column - 1), end);
  }

  private int[] lineStarts() {
    if (lineStarts == null) {
      int[] starts = new int[64];
      int count = 0;
      int next = start();
      do {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count++] = next;
        next = text.indexOf('\n', next) + 1;
      } while (next > 0);
      lineStarts = Arrays.copyOf(starts, count);
    }
    return lineStarts;
  }
}
