package dev.treadmill.move.vm.state;

import dev.treadmill.types.Bytes;

/** What became of a stored value. {@code value} is its BCS, and empty when it was deleted. */
public record Change(Kind kind, Bytes value) {
  public enum Kind {
    CREATED,
    MODIFIED,
    DELETED
  }
}
