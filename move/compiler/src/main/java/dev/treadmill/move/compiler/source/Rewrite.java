package dev.treadmill.move.compiler.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Changes to one file. They keep all else as it is, line endings and byte-order mark included. */
public final class Rewrite {
  private final SourceFile file;
  private final List<Edit> edits = new ArrayList<>();

  private record Edit(int start, int end, String text) {}

  public Rewrite(SourceFile file) {
    this.file = file;
  }

  public SourceFile file() {
    return file;
  }

  public boolean isEmpty() {
    return edits.isEmpty();
  }

  public void insert(int offset, String text) {
    replace(offset, offset, text);
  }

  /** Edits must not overlap. An insertion goes before a replacement that starts at its place. */
  public void replace(int start, int end, String text) {
    Edit edit = new Edit(start, end, text);
    if (!edits.contains(edit)) {
      edits.add(edit);
      edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    }
  }

  /** Removes text, and with it its lines if nothing else is on them. */
  public void remove(int start, int end) {
    int from = startOfLine(start);
    int to = endOfLine(end);
    boolean alone =
        file.text().substring(from, start).isBlank() && file.text().substring(end, to).isBlank();
    replace(alone ? from : start, alone ? to : end, "");
  }

  /** The file's new text. */
  public String result() {
    return apply(0, file.text().length(), edits);
  }

  /** The changes as a unified diff without context lines. */
  public String diff() {
    StringBuilder out = new StringBuilder("--- " + file.name() + "\n+++ " + file.name() + "\n");
    int shift = 0;
    int next = 0;
    while (next < edits.size()) {
      int first = next;
      int from = startOfLine(edits.get(first).start());
      int to;
      do {
        Edit edit = edits.get(next++);
        to = endOfLine(Math.max(edit.start(), edit.end() - 1));
      } while (next < edits.size() && edits.get(next).start() <= to);
      List<String> before = file.text().substring(from, to).lines().toList();
      List<String> after = apply(from, to, edits.subList(first, next)).lines().toList();
      int line = file.lineOf(from);
      out.append(
          "@@ -"
              + line
              + ","
              + before.size()
              + " +"
              + (line + shift - (after.isEmpty() ? 1 : 0))
              + ","
              + after.size()
              + " @@\n");
      before.forEach(text -> out.append('-').append(text).append('\n'));
      after.forEach(text -> out.append('+').append(text).append('\n'));
      shift += after.size() - before.size();
    }
    return out.toString();
  }

  private String apply(int from, int to, List<Edit> within) {
    StringBuilder out = new StringBuilder();
    int position = from;
    for (Edit edit : within) {
      out.append(file.text(), position, edit.start()).append(edit.text());
      position = edit.end();
    }
    return out.append(file.text(), position, to).toString();
  }

  private int startOfLine(int offset) {
    return file.text().lastIndexOf('\n', offset - 1) + 1;
  }

  private int endOfLine(int offset) {
    int newline = file.text().indexOf('\n', offset);
    return newline < 0 ? file.text().length() : newline + 1;
  }
}
