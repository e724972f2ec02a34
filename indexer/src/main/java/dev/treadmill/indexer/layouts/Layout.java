package dev.treadmill.indexer.layouts;

import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.ResourceGroup;
import java.util.Optional;
import java.util.function.Function;

/** How to read one of the framework's structs, or as much of its beginning as is needed. */
public record Layout<T>(StructTag type, Function<BcsReader, T> reader) {
  public static <T> Layout<T> of(String type, Function<BcsReader, T> reader) {
    return new Layout<>(StructTag.parse(type), reader);
  }

  public Optional<T> in(ResourceGroup group) {
    Optional<Bytes> member = group.get(type);
    return member.isPresent() ? read(member.get()) : Optional.empty();
  }

  public Optional<T> in(Event event) {
    return event.type().equals(type) ? read(event.data()) : Optional.empty();
  }

  /** A module that was replaced by force can have other layouts. That must not stop the indexer. */
  public Optional<T> read(Bytes data) {
    try {
      return Optional.of(reader.apply(new BcsReader(data.unwrap())));
    } catch (BcsException misfit) {
      return Optional.empty();
    }
  }
}
