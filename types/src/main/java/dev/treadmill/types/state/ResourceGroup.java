package dev.treadmill.types.state;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The resources that share one item of state, such as all those of an object. Immutable.
 *
 * <p>It is a BCS map from types to byte strings, in the order of the types' bytes. It stays in that
 * form, since most callers want one member and need not pay for decoding the others' types.
 */
public final class ResourceGroup {
  public static final ResourceGroup EMPTY = decode(encode(Map.of()));

  private final byte[] stored;

  /** Where each member begins, and then where the last ends. */
  private final int[] starts;

  private ResourceGroup(byte[] stored) {
    BcsReader in = new BcsReader(stored);
    this.stored = stored;
    this.starts = new int[in.length() + 1];
    for (int i = 0; i < size(); i++) {
      starts[i] = in.position();
      StructTag.skipBare(in);
      in.skip(in.length());
    }
    starts[size()] = in.position();
    in.expectEnd();
  }

  public static ResourceGroup decode(Bytes stored) {
    return new ResourceGroup(stored.unwrap());
  }

  /** The group under {@code key}, which is empty if the state has none. */
  public static ResourceGroup in(StateView state, StateKey.Group key) {
    return state.data(key).map(ResourceGroup::decode).orElse(EMPTY);
  }

  public static Bytes encode(Map<StructTag, Bytes> resources) {
    SortedMap<Bytes, Bytes> sorted = new TreeMap<>();
    resources.forEach((type, value) -> sorted.put(type.bare(), value));
    BcsWriter out = new BcsWriter().uleb128(sorted.size());
    sorted.forEach((type, value) -> out.fixed(type.unwrap()).bytes(value));
    return Bytes.wrap(out.toArray());
  }

  public Map<StructTag, Bytes> members() {
    Map<StructTag, Bytes> members = new LinkedHashMap<>();
    BcsReader in = new BcsReader(stored).skip(starts[0]);
    while (in.remaining() > 0) {
      members.put(StructTag.readBare(in), in.bytes());
    }
    return Collections.unmodifiableMap(members);
  }

  /** Each member as it is stored: its bare type, then its value as a byte string. */
  public List<Bytes> encodedMembers() {
    List<Bytes> members = new ArrayList<>(size());
    for (int i = 0; i < size(); i++) {
      members.add(Bytes.wrap(Arrays.copyOfRange(stored, starts[i], starts[i + 1])));
    }
    return members;
  }

  public Optional<Bytes> get(StructTag type) {
    byte[] name = type.bare().unwrap();
    int index = search(name);
    return index < 0
        ? Optional.empty()
        : Optional.of(new BcsReader(stored).skip(starts[index] + name.length).bytes());
  }

  /** This group with the member set, or removed if {@code value} is empty. */
  public ResourceGroup with(StructTag type, Optional<Bytes> value) {
    byte[] name = type.bare().unwrap();
    int index = search(name);
    int before = index < 0 ? -index - 1 : index;
    int after = index < 0 ? before : index + 1;
    BcsWriter out = new BcsWriter(stored.length);
    out.uleb128(before + (value.isPresent() ? 1 : 0) + size() - after);
    out.fixed(stored, starts[0], starts[before] - starts[0]);
    if (value.isPresent()) {
      out.fixed(name).bytes(value.get());
    }
    out.fixed(stored, starts[after], stored.length - starts[after]);
    return new ResourceGroup(out.toArray());
  }

  /** Stores the group. A group without members is deleted. */
  public void storeIn(Overlay state, StateKey.Group key) {
    if (size() == 0) {
      state.put(key, Optional.empty());
    } else {
      state.putData(key, Bytes.wrap(stored));
    }
  }

  private int size() {
    return starts.length - 1;
  }

  /** Answers as {@link Arrays#binarySearch} does. No type's BCS is the beginning of another's. */
  private int search(byte[] name) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int end = Math.min(starts[middle] + name.length, starts[middle + 1]);
      int order = Arrays.compareUnsigned(stored, starts[middle], end, name, 0, name.length);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }
}
