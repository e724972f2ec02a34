package dev.treadmill.move.vm.state;

import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Reference;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A place in storage that may hold a value, with what a session has done to it. A resource lives in
 * one, and so can a table's entry.
 */
public final class GlobalSlot {
  private final MoveType type;
  private final boolean existed;

  /** Null while the slot is empty. A value that moves out takes its cell along. */
  private @Nullable Reference content;

  private boolean written;

  private GlobalSlot(MoveType type, @Nullable Reference content) {
    this.type = type;
    this.existed = content != null;
    this.content = content;
  }

  /**
   * A slot as storage has it.
   *
   * @throws StatusException if the bytes are no value of the type
   */
  public static GlobalSlot load(MoveType type, Optional<Bytes> stored) {
    try {
      return new GlobalSlot(
          type, stored.isEmpty() ? null : Reference.to(type.decode(stored.get().unwrap())));
    } catch (BcsException e) {
      throw new StatusException(
          StatusCode.FAILED_TO_DESERIALIZE_RESOURCE,
          "What is stored is no " + type + ". " + e.getMessage());
    }
  }

  public boolean exists() {
    return content != null;
  }

  /** Fails with {@code RESOURCE_ALREADY_EXISTS} unless the slot is empty. */
  public void moveIn(Value value) {
    if (content != null) {
      throw new StatusException(StatusCode.RESOURCE_ALREADY_EXISTS, type + " already exists.");
    }
    content = Reference.to(value);
    written = true;
  }

  /** Fails with {@code MISSING_DATA} if the slot is empty, as the borrows do. */
  public Value moveOut() {
    Value value = borrow().get();
    content = null;
    return value;
  }

  public Reference borrow() {
    if (content == null) {
      throw new StatusException(StatusCode.MISSING_DATA, type + " does not exist.");
    }
    return content;
  }

  /** Borrows the value, which counts as modified from here on. */
  public Reference borrowMutably() {
    Reference reference = borrow();
    written = true;
    return reference;
  }

  /** What storage has to do to match this slot. */
  public Optional<Change> change() {
    if (content == null) {
      return existed ? Optional.of(new Change(Change.Kind.DELETED, Bytes.EMPTY)) : Optional.empty();
    }
    if (!written) {
      return Optional.empty();
    }
    Change.Kind kind = existed ? Change.Kind.MODIFIED : Change.Kind.CREATED;
    return Optional.of(new Change(kind, Bytes.wrap(type.encode(content.get()))));
  }
}
