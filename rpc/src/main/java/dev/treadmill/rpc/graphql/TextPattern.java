package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.view.QueryException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A pattern of {@code _like}, {@code _similar} or {@code _regex}. One that backtracks without end
 * is cut short.
 */
final class TextPattern implements Predicate<Object> {
  private static final int MAX_STEPS = 50_000_000;

  private final Pattern pattern;
  private int steps;

  private TextPattern(Pattern pattern) {
    this.pattern = pattern;
  }

  static TextPattern regex(String regex, boolean ignoreCase) {
    try {
      int folding = ignoreCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
      return new TextPattern(Pattern.compile(regex, Pattern.DOTALL | folding));
    } catch (PatternSyntaxException malformed) {
      throw new QueryException("Invalid regular expression: " + malformed.getDescription() + ".");
    }
  }

  /** {@code %} is any text, {@code _} any character, and a backslash makes the next one itself. */
  static TextPattern like(String like, boolean ignoreCase) {
    StringBuilder regex = new StringBuilder("\\A");
    boolean escaped = false;
    for (int character : like.codePoints().toArray()) {
      if (escaped || (character != '%' && character != '_' && character != '\\')) {
        regex.append("\\x{").append(Integer.toHexString(character)).append('}');
      } else if (character != '\\') {
        regex.append(character == '%' ? ".*" : ".");
      }
      escaped = !escaped && character == '\\';
    }
    return regex(regex + "\\z", ignoreCase);
  }

  /** As {@link #like}, with a regular expression's choices, repetitions and classes. */
  static TextPattern similar(String similar) {
    StringBuilder regex = new StringBuilder("\\A(?:");
    boolean escaped = false;
    boolean inClass = false;
    for (int character : similar.codePoints().toArray()) {
      if (escaped || (!inClass && ".^$".indexOf(character) >= 0)) {
        regex.append("\\x{").append(Integer.toHexString(character)).append('}');
      } else if (!inClass && (character == '%' || character == '_')) {
        regex.append(character == '%' ? ".*" : ".");
      } else if (character != '\\') {
        regex.appendCodePoint(character);
        inClass = inClass ? character != ']' : character == '[';
      }
      escaped = !escaped && character == '\\';
    }
    return regex(regex + ")\\z", false);
  }

  @Override
  public boolean test(Object value) {
    try {
      return pattern.matcher(new Counted(value.toString())).find();
    } catch (StackOverflowError tooDeep) {
      throw tooHard();
    }
  }

  private static QueryException tooHard() {
    return new QueryException(
        "A pattern passed the limit of " + MAX_STEPS + " steps. Simplify it.");
  }

  private final class Counted implements CharSequence {
    private final String text;

    Counted(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++steps > MAX_STEPS) {
        throw tooHard();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
