package dev.treadmill.move.compiler.source;

/** The dialect in which a package is written. Packages of different editions link freely. */
public enum Edition {
  /** Aptos Move, in any of its {@link LanguageVersion}s. */
  LEGACY,
  /** Move 2024: explicit {@code mut}, {@code public struct}, methods and {@code use fun}. */
  MOVE_2024
}
