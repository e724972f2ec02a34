package dev.treadmill.types.move;

import dev.treadmill.types.BcsReader;

/** The rule for names of modules, types, functions and fields. */
public final class Identifiers {
  private Identifiers() {}

  /** ASCII letters, digits, {@code _} and {@code $}; no digit first, and no lone symbol. */
  public static boolean isValid(String name) {
    if (name.isEmpty()) {
      return false;
    }
    char first = name.charAt(0);
    if (!isLetter(first) && (name.length() == 1 || (first != '_' && first != '$'))) {
      return false;
    }
    for (int i = 1; i < name.length(); i++) {
      if (!isPart(name.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  public static String require(String name) {
    if (!isValid(name)) {
      throw new IllegalArgumentException("'" + name + "' is not a Move identifier.");
    }
    return name;
  }

  public static String read(BcsReader in) {
    String name = in.string();
    if (!isValid(name)) {
      throw in.error("a name is not a Move identifier");
    }
    return name;
  }

  static boolean isPart(char c) {
    return isLetter(c) || (c >= '0' && c <= '9') || c == '_' || c == '$';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
