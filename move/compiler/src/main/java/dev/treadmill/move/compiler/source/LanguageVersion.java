package dev.treadmill.move.compiler.source;

import java.util.Arrays;
import java.util.Optional;

/** A version of Aptos Move, as {@code --language-version} names it. */
public enum LanguageVersion {
  V1("1"),
  V2_0("2.0"),
  V2_1("2.1"),
  V2_2("2.2"),
  V2_3("2.3"),
  V2_4("2.4");

  public static final LanguageVersion NEWEST = V2_4;

  private final String number;

  LanguageVersion(String number) {
    this.number = number;
  }

  /** Reads {@code 2.1} or {@code 2.2-unstable}. A bare {@code 2} is the newest. */
  public static Optional<LanguageVersion> parse(String text) {
    String number = text.strip().replace("-unstable", "");
    return number.equals("2")
        ? Optional.of(NEWEST)
        : Arrays.stream(values()).filter(each -> each.number.equals(number)).findFirst();
  }

  public boolean has(LanguageVersion other) {
    return compareTo(other) >= 0;
  }

  /** Warns, once a file, of a feature that came after this version. It compiles all the same. */
  public void require(LanguageVersion needed, String feature, Span span, Diagnostics diagnostics) {
    if (!has(needed)) {
      diagnostics.reportOncePerFile(
          Diagnostic.warning(
              span,
              feature
                  + " needs language version "
                  + needed
                  + ", so Aptos's compiler refuses it in version "
                  + this));
    }
  }

  @Override
  public String toString() {
    return number;
  }
}
