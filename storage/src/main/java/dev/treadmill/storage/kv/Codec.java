package dev.treadmill.storage.kv;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** How a column's keys or values turn into bytes and back. */
public record Codec<T>(BiConsumer<T, BcsWriter> writer, Function<BcsReader, T> reader) {
  /** An unsigned number that sorts as its bytes do, which little-endian BCS would not. */
  public static final Codec<Long> ORDERED =
      new Codec<>(
          (number, out) -> out.u64(Long.reverseBytes(number)), in -> Long.reverseBytes(in.u64()));

  public static final Codec<Hash> HASH = new Codec<>(Hash::write, Hash::read);
  public static final Codec<Address> ADDRESS = new Codec<>(Address::write, Address::read);
  public static final Codec<String> STRING =
      new Codec<>((text, out) -> out.string(text), BcsReader::string);

  /** A key made of this one and a number, so that each owner's entries lie together in order. */
  public Codec<Numbered<T>> numbered() {
    return new Codec<>(
        (key, out) -> {
          writer.accept(key.owner(), out);
          ORDERED.writer.accept(key.number(), out);
        },
        in -> new Numbered<>(reader.apply(in), ORDERED.reader.apply(in)));
  }

  public Codec<Optional<T>> optional() {
    return new Codec<>((value, out) -> out.optional(value, writer), in -> in.optional(reader));
  }

  public Codec<List<T>> list() {
    return new Codec<>((values, out) -> out.list(values, writer), in -> in.list(reader));
  }
}
