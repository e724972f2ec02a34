package dev.treadmill.move.bytecode;

import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What Aptos keeps beside a module's code: the names of its abort codes, and the attributes of its
 * structs and functions, by name.
 */
public record ModuleMetadata(
    Map<Long, ErrorDescription> errors,
    Map<String, List<KnownAttribute>> structAttributes,
    Map<String, List<KnownAttribute>> functionAttributes) {
  public static final Bytes KEY = Bytes.utf8("aptos::metadata_v1");

  /** The key of the older layout, which has the errors alone. */
  public static final Bytes KEY_V0 = Bytes.utf8("aptos::metadata_v0");

  public static final ModuleMetadata EMPTY = new ModuleMetadata(Map.of(), Map.of(), Map.of());

  private static final long REASON_MASK = 0xFFF;

  public ModuleMetadata {
    errors = Map.copyOf(errors);
    structAttributes = Map.copyOf(structAttributes);
    functionAttributes = Map.copyOf(functionAttributes);
  }

  /** The name of an error constant, and its doc comment. */
  public record ErrorDescription(String name, String description) {}

  /** The unit's metadata; empty if it has none that can be read. */
  public static ModuleMetadata of(CompiledUnit unit) {
    for (MetadataEntry entry : unit.pools().metadata()) {
      if (entry.key().equals(KEY) || entry.key().equals(KEY_V0)) {
        try {
          ModuleMetadata metadata = read(entry);
          // No chain ever validated the attributes of version 5, so none believes them.
          return unit.version() == BytecodeVersion.OLDEST
              ? new ModuleMetadata(metadata.errors, Map.of(), Map.of())
              : metadata;
        } catch (BcsException e) {
          return EMPTY;
        }
      }
    }
    return EMPTY;
  }

  /**
   * Reads the value of an entry under {@link #KEY} or {@link #KEY_V0}.
   *
   * @throws BcsException if it is malformed
   */
  public static ModuleMetadata read(MetadataEntry entry) {
    BcsReader in = new BcsReader(entry.value().unwrap());
    Map<Long, ErrorDescription> errors =
        readMap(in, BcsReader::u64, r -> new ErrorDescription(r.string(), r.string()));
    ModuleMetadata metadata =
        entry.key().equals(KEY_V0)
            ? new ModuleMetadata(errors, Map.of(), Map.of())
            : new ModuleMetadata(errors, readAttributes(in), readAttributes(in));
    in.expectEnd();
    return metadata;
  }

  public MetadataEntry toEntry() {
    BcsWriter out = new BcsWriter();
    writeMap(out, errors, BcsWriter::u64, (w, e) -> w.string(e.name()).string(e.description()));
    writeMap(out, structAttributes, BcsWriter::string, ModuleMetadata::writeAttributes);
    writeMap(out, functionAttributes, BcsWriter::string, ModuleMetadata::writeAttributes);
    return new MetadataEntry(KEY, Bytes.wrap(out.toArray()));
  }

  public boolean isEmpty() {
    return errors.isEmpty() && structAttributes.isEmpty() && functionAttributes.isEmpty();
  }

  /** The constant behind an abort code, which may carry a {@code std::error} category. */
  public Optional<ErrorDescription> describeAbort(long code) {
    return Optional.ofNullable(errors.getOrDefault(code & REASON_MASK, errors.get(code)));
  }

  public boolean isView(String function) {
    return attributes(functionAttributes, function).anyMatch(KnownAttribute::isView);
  }

  public boolean usesRandomness(String function) {
    return attributes(functionAttributes, function)
        .anyMatch(each -> each.kind() == KnownAttribute.RANDOMNESS);
  }

  public boolean isEvent(String struct) {
    return attributes(structAttributes, struct)
        .anyMatch(each -> each.kind() == KnownAttribute.EVENT);
  }

  /** The scope of a struct that is a resource group. */
  public Optional<KnownAttribute.GroupScope> groupScope(String struct) {
    return attributes(structAttributes, struct)
        .flatMap(each -> each.groupScope().stream())
        .findFirst();
  }

  /** The resource group that a struct is a member of. */
  public Optional<StructTag> groupOf(String struct) {
    return attributes(structAttributes, struct).flatMap(each -> each.group().stream()).findFirst();
  }

  private static Stream<KnownAttribute> attributes(
      Map<String, List<KnownAttribute>> all, String name) {
    return all.getOrDefault(name, List.of()).stream();
  }

  private static Map<String, List<KnownAttribute>> readAttributes(BcsReader in) {
    return readMap(
        in,
        BcsReader::string,
        r -> r.list(a -> new KnownAttribute(a.u8(), a.list(BcsReader::string))));
  }

  private static void writeAttributes(BcsWriter out, List<KnownAttribute> attributes) {
    out.list(
        attributes,
        (each, w) -> w.u8(each.kind()).list(each.arguments(), (text, a) -> a.string(text)));
  }

  /** BCS orders a map by the bytes of its keys. */
  private static <K, V> Map<K, V> readMap(
      BcsReader in, Function<BcsReader, K> keys, Function<BcsReader, V> values) {
    Map<K, V> map = new HashMap<>();
    byte[] previous = {};
    for (int count = in.length(); count > 0; count--) {
      int start = in.position();
      K key = keys.apply(in);
      byte[] encoded = in.since(start);
      if (Arrays.compareUnsigned(previous, encoded) >= 0) {
        throw in.error("the keys of a map are out of order");
      }
      previous = encoded;
      map.put(key, values.apply(in));
    }
    return map;
  }

  private static <K, V> void writeMap(
      BcsWriter out,
      Map<K, V> map,
      BiConsumer<BcsWriter, K> keys,
      BiConsumer<BcsWriter, V> values) {
    Map<Bytes, V> sorted = new TreeMap<>();
    map.forEach(
        (key, value) -> sorted.put(Bytes.wrap(BcsWriter.encode(w -> keys.accept(w, key))), value));
    out.uleb128(sorted.size());
    sorted.forEach((key, value) -> values.accept(out.fixed(key.unwrap()), value));
  }
}
