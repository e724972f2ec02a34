package dev.treadmill.types.state;

import dev.treadmill.types.Bytes;
import dev.treadmill.types.bcs.BcsReader;
import dev.treadmill.types.bcs.BcsWriter;
import dev.treadmill.types.move.StructTag;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The resources that share one item of state, such as all those of an object. Immutable. */
public final class ResourceGroup {
  public static final ResourceGroup EMPTY = new ResourceGroup(Map.of());

  private final Map<StructTag, Bytes> members;

  private ResourceGroup(Map<StructTag, Bytes> members) {
    this.members = members;
  }

  public static ResourceGroup decode(Bytes stored) {
    BcsReader in = new BcsReader(stored.unwrap());
    Map<StructTag, Bytes> members = new LinkedHashMap<>();
    for (int left = in.length(); left > 0; left--) {
      members.put(StructTag.readBare(in), in.bytes());
    }
    in.expectEnd();
    return new ResourceGroup(members);
  }

  /** The group under {@code key}, which is empty if the state has none. */
  public static ResourceGroup in(StateView state, StateKey.Group key) {
    return state.data(key).map(ResourceGroup::decode).orElse(EMPTY);
  }

  public Map<StructTag, Bytes> members() {
    return Collections.unmodifiableMap(members);
  }

  public Optional<Bytes> get(StructTag type) {
    return Optional.ofNullable(members.get(type));
  }

  /** This group with the member set, or removed if {@code value} is empty. */
  public ResourceGroup with(StructTag type, Optional<Bytes> value) {
    Map<StructTag, Bytes> changed = new LinkedHashMap<>(members);
    value.ifPresentOrElse(bytes -> changed.put(type, bytes), () -> changed.remove(type));
    return new ResourceGroup(changed);
  }

  /** Stores the group. A group without members is deleted. */
  public void storeIn(Overlay state, StateKey.Group key) {
    if (members.isEmpty()) {
      state.put(key, Optional.empty());
    } else {
      state.putData(key, encode(members));
    }
  }

  /** A BCS map from types to byte strings, whose entries go in the order of their keys' bytes. */
  public static Bytes encode(Map<StructTag, Bytes> resources) {
    SortedMap<Bytes, Bytes> sorted = new TreeMap<>();
    resources.forEach(
        (type, value) -> sorted.put(Bytes.wrap(BcsWriter.encode(type::writeBare)), value));
    BcsWriter out = new BcsWriter().uleb128(sorted.size());
    sorted.forEach((type, value) -> out.fixed(type.unwrap()).bytes(value));
    return Bytes.wrap(out.toArray());
  }
}
