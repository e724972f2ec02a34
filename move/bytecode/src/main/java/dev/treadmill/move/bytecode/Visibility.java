package dev.treadmill.move.bytecode;

/** Who may call a function. */
public enum Visibility {
  PRIVATE(0),
  PUBLIC(1),
  /** The module's friends. Package visibility compiles to this. */
  FRIEND(3);

  private final int code;

  Visibility(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
