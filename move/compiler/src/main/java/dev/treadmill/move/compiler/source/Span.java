package dev.treadmill.move.compiler.source;

/** The characters of {@code file} from {@code start} up to, but not including, {@code end}. */
public record Span(SourceFile file, int start, int end) {
  /** From the start of this span to the end of {@code last}. */
  public Span to(Span last) {
    return new Span(file, start, last.end);
  }

  public int line() {
    return file.lineOf(start);
  }

  public String text() {
    return file.text().substring(start, end);
  }

  /** As editors and terminals link it: {@code file:line:column}. */
  @Override
  public String toString() {
    return file.name() + ":" + line() + ":" + file.columnOf(start);
  }
}
