package dev.treadmill.move.compiler.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that is wrong with a package.
 *
 * @param span where, unless the fault lies in no file
 * @param related other places that explain the fault
 * @param hints what the user might do about it
 */
public record Diagnostic(
    Severity severity,
    String message,
    @Nullable Span span,
    List<Label> related,
    List<String> hints) {
  private static final int MAX_EXCERPT_WIDTH = 160;

  /** An error stops the build; a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /** A place, and what it has to do with the fault. */
  public record Label(Span span, String text) {}

  public static Diagnostic error(@Nullable Span span, String message) {
    return new Diagnostic(Severity.ERROR, message, span, List.of(), List.of());
  }

  public static Diagnostic warning(@Nullable Span span, String message) {
    return new Diagnostic(Severity.WARNING, message, span, List.of(), List.of());
  }

  /**
   * The warning for a form that compiles here, and not with the compiler that Movement's CLI has.
   */
  public static Diagnostic refusedByAptos(Span span, String form) {
    return warning(span, "Aptos's compiler of 2025 refuses " + form);
  }

  public Diagnostic asWarning() {
    return new Diagnostic(Severity.WARNING, message, span, related, hints);
  }

  public Diagnostic see(Span place, String text) {
    List<Label> labels = new ArrayList<>(related);
    labels.add(new Label(place, text));
    return new Diagnostic(severity, message, span, List.copyOf(labels), hints);
  }

  public Diagnostic hint(String text) {
    List<String> all = new ArrayList<>(hints);
    all.add(text);
    return new Diagnostic(severity, message, span, related, List.copyOf(all));
  }

  /** Adds a hint if one of {@code known} looks like what was meant by {@code written}. */
  public Diagnostic suggest(String written, Collection<String> known) {
    return Spelling.closest(written, known)
        .map(name -> hint("did you mean `" + name + "`?"))
        .orElse(this);
  }

  /** The message, with each place's line of source and a caret under it. */
  public String render() {
    StringBuilder out = new StringBuilder(severity == Severity.ERROR ? "error: " : "warning: ");
    out.append(message).append('\n');
    if (span != null) {
      excerpt(out, span, '^', "");
    }
    for (Label label : related) {
      excerpt(out, label.span(), '-', " " + label.text());
    }
    for (String hint : hints) {
      out.append("     = ").append(hint).append('\n');
    }
    return out.toString();
  }

  private static void excerpt(StringBuilder out, Span span, char marker, String caption) {
    String line = span.file().line(span.line());
    int column = Math.min(span.file().columnOf(span.start()) - 1, line.length());
    if (line.length() > MAX_EXCERPT_WIDTH) {
      int from = Math.max(0, column - MAX_EXCERPT_WIDTH / 2);
      line = line.substring(from, Math.min(line.length(), from + MAX_EXCERPT_WIDTH));
      column -= from;
    }
    int width = Math.max(1, Math.min(span.end() - span.start(), line.length() - column));
    String number = "%4d".formatted(span.line());
    String gutter = " ".repeat(number.length());
    out.append(gutter, 1, gutter.length()).append("--> ").append(span).append('\n');
    out.append(number).append(" | ").append(line).append('\n');
    // Keeping the line's tabs lines the caret up at any tab width.
    out.append(gutter).append(" | ").append(line.substring(0, column).replaceAll("[^\t]", " "));
    out.append(String.valueOf(marker).repeat(width)).append(caption).append('\n');
  }
}
