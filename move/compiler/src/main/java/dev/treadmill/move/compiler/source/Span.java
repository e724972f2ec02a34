package dev.treadmill.move.compiler.source;

import org.jspecify.annotations.Nullable;

/**
 * The characters of {@code file} from {@code start} up to, but not including, {@code end}.
 *
 * @param inlined if this is a call of another module's inline function, and stands for a part of
 *     that function's body, the part. It has no bearing on equality.
 */
public record Span(SourceFile file, int start, int end, @Nullable Span inlined) {
  public Span(SourceFile file, int start, int end) {
    this(file, start, end, null);
  }

  /** This call, as the place that messages give for {@code part} of an inline function. */
  public Span standingFor(Span part) {
    return new Span(file, start, end, part.written());
  }

  /** Where the code was written, whatever it was inlined into. */
  public Span written() {
    return inlined == null ? this : inlined;
  }

  public boolean contains(Span other) {
    return file.equals(other.file) && start <= other.start && other.end <= end;
  }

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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span that && contains(that) && that.contains(this);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * file.hashCode() + start) + end;
  }

  /** As editors and terminals link it: {@code file:line:column}. */
  @Override
  public String toString() {
    return file.name() + ":" + line() + ":" + file.columnOf(start);
  }
}
