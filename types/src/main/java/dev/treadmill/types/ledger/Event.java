package dev.treadmill.types.ledger;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.move.TypeTag;
import java.util.Optional;

/**
 * Something that a transaction announces.
 *
 * @param position where it stands in an event handle's stream; a module event has none
 */
public record Event(TypeTag type, Bytes data, Optional<Position> position) {
  private static final Hash.Domain DOMAIN = new Hash.Domain("ContractEvent");

  /** Names the stream of an event handle. */
  public record Key(long creationNumber, Address account) {
    public static Key read(BcsReader in) {
      return new Key(in.u64(), Address.read(in));
    }

    public void write(BcsWriter out) {
      out.u64(creationNumber).put(account::write);
    }
  }

  public record Position(Key key, long sequenceNumber) {}

  public static Event of(TypeTag type, Bytes data) {
    return new Event(type, data, Optional.empty());
  }

  public static Event read(BcsReader in) {
    boolean moduleEvent = in.bool();
    Optional<Position> position =
        moduleEvent ? Optional.empty() : Optional.of(new Position(Key.read(in), in.u64()));
    return new Event(TypeTag.read(in), in.bytes(), position);
  }

  public void write(BcsWriter out) {
    out.bool(position.isEmpty());
    if (position.isPresent()) {
      position.get().key().write(out);
      out.u64(position.get().sequenceNumber());
    }
    type.write(out);
    out.bytes(data);
  }

  public Hash hash() {
    return DOMAIN.hash(BcsWriter.encode(this::write));
  }
}
