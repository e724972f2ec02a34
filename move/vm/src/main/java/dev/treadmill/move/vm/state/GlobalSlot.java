package dev.treadmill.move.vm.state;

import dev.treadmill.move.vm.gas.Metering;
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
  private final Optional<Bytes> stored;

  /** Null while the slot is empty. A value that moves out takes its cell along. */
  private @Nullable Reference content;

  private boolean movedIn;
  private boolean borrowedMutably;

  private GlobalSlot(MoveType type, Optional<Bytes> stored, @Nullable Reference content) {
    this.type = type;
    this.stored = stored;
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
          type, stored, stored.isEmpty() ? null : Reference.to(type.decode(stored.get().unwrap())));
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
    movedIn = true;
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

  /** Borrows the value, so that it may be modified. */
  public Reference borrowMutably() {
    Reference reference = borrow();
    borrowedMutably = true;
    return reference;
  }

  /** What storage has to do to match this slot. */
  public Optional<Change> change(Metering metering) {
    if (content == null) {
      return stored.map(gone -> new Change(Change.Kind.DELETED, Bytes.EMPTY));
    }
    if (!movedIn && !borrowedMutably) {
      return Optional.empty();
    }
    Bytes value = Bytes.wrap(type.encode(content.get()));
    // The bytes show most writes, natives' among them. Only the cells show one that changed
    // nothing.
    boolean untouched =
        metering.isAtLeast(Metering.SECOND)
            && !movedIn
            && stored.equals(Optional.of(value))
            && !content.cells.holdsWrite();
    Change.Kind kind = stored.isPresent() ? Change.Kind.MODIFIED : Change.Kind.CREATED;
    return untouched ? Optional.empty() : Optional.of(new Change(kind, value));
  }
}
