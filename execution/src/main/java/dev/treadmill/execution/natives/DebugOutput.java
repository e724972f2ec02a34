package dev.treadmill.execution.natives;

/** Where {@code debug::print} goes. */
public interface DebugOutput {
  void print(String line);
}
