package dev.treadmill.types.state;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Memo;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names one item of state. Keys are equal, and ordered, by their BCS. */
public abstract sealed class StateKey implements Comparable<StateKey> {
  private static final Hash.Domain DOMAIN = new Hash.Domain("StateKey");
  private static final int ACCESS_PATH = 0;
  private static final int TABLE_ITEM = 1;
  private static final int INTERNAL = 2;
  private static final int CODE = 0;
  private static final int RESOURCE = 1;
  private static final int GROUP = 2;

  /** Each transaction makes its keys anew, and most are those of the transactions before it. */
  private static final Memo<StateKey, Hash> HASHES = new Memo<>(1024);

  private static final int MAX_REMEMBERED_BYTES = 512;

  private final byte[] encoded;
  private final int hashCode;
  private final int size;
  private @Nullable Hash hash;

  private StateKey(BcsWriter encoding) {
    this.encoded = encoding.toArray();
    this.hashCode = Arrays.hashCode(encoded);
    BcsReader in = new BcsReader(encoded);
    int addressLength = in.uleb128() == INTERNAL ? 0 : Address.LENGTH;
    this.size = addressLength + in.skip(addressLength).uleb128();
  }

  public static StateKey read(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case ACCESS_PATH -> {
        Address address = Address.read(in);
        yield BcsReader.decode(in.byteArray(), path -> readPath(address, path));
      }
      case TABLE_ITEM -> new TableItem(Address.read(in), in.bytes());
      case INTERNAL -> new Internal(in.bytes());
      default -> throw in.error(variant + " is no kind of state key");
    };
  }

  /** What the BCS of every module, resource and group at {@code address} starts with. */
  public static Bytes prefixOf(Address address) {
    return Bytes.wrap(new BcsWriter().uleb128(ACCESS_PATH).put(address::write).toArray());
  }

  public final void write(BcsWriter out) {
    out.fixed(encoded);
  }

  /** The key's place in the Merkle tree, and the {@code state_key_hash} of the APIs. */
  public final Hash hash() {
    Hash known = hash;
    if (known == null) {
      known = size > MAX_REMEMBERED_BYTES ? digest() : HASHES.get(this, StateKey::digest);
      hash = known;
    }
    return known;
  }

  /** The bytes that storage fees are charged for. */
  public final int size() {
    return size;
  }

  private Hash digest() {
    return DOMAIN.hash(preimage());
  }

  byte[] preimage() {
    return encoded;
  }

  @Override
  public final int compareTo(StateKey other) {
    return Arrays.compareUnsigned(encoded, other.encoded);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof StateKey that
        && hashCode == that.hashCode
        && Arrays.equals(encoded, that.encoded);
  }

  @Override
  public final int hashCode() {
    return hashCode;
  }

  private static StateKey readPath(Address address, BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case CODE -> new Code(ModuleId.read(in));
      case RESOURCE -> new Resource(address, StructTag.readBare(in));
      case GROUP -> new Group(address, StructTag.readBare(in));
      default -> throw in.error(variant + " is no kind of path");
    };
  }

  private static BcsWriter accessPath(Address address, int variant, byte[] name) {
    BcsWriter out = new BcsWriter().uleb128(ACCESS_PATH);
    address.write(out);
    return out.uleb128(1 + name.length).uleb128(variant).fixed(name);
  }

  /** A module's bytecode. */
  public static final class Code extends StateKey {
    private final ModuleId module;

    public Code(ModuleId module) {
      super(accessPath(module.address(), CODE, BcsWriter.encode(module::write)));
      this.module = module;
    }

    public ModuleId module() {
      return module;
    }

    @Override
    public String toString() {
      return "module " + module;
    }
  }

  /** What an account holds under a type: a resource, or a group of them. */
  public abstract static sealed class Typed extends StateKey {
    private final Address address;
    private final StructTag type;

    private Typed(Address address, int variant, StructTag type) {
      super(accessPath(address, variant, type.bare().unwrap()));
      this.address = address;
      this.type = type;
    }

    public Address address() {
      return address;
    }

    public StructTag type() {
      return type;
    }

    /** The resources in an item that is stored under this key. */
    public Map<StructTag, Bytes> resources(Bytes data) {
      return this instanceof Group ? ResourceGroup.decode(data).members() : Map.of(type, data);
    }

    @Override
    public String toString() {
      return type + " at " + address;
    }
  }

  /** A resource that belongs to no group. */
  public static final class Resource extends Typed {
    public Resource(Address address, StructTag type) {
      super(address, RESOURCE, type);
    }
  }

  /** Resources that are stored together; the value is a {@link ResourceGroup}. */
  public static final class Group extends Typed {
    public Group(Address address, StructTag type) {
      super(address, GROUP, type);
    }
  }

  public static final class TableItem extends StateKey {
    private final Address handle;
    private final Bytes key;

    public TableItem(Address handle, Bytes key) {
      super(new BcsWriter().uleb128(TABLE_ITEM).put(handle::write).bytes(key));
      this.handle = handle;
      this.key = key;
    }

    public Address handle() {
      return handle;
    }

    public Bytes key() {
      return key;
    }

    /** Aptos hashes an item's key without its length. */
    @Override
    byte[] preimage() {
      return new BcsWriter().u8(TABLE_ITEM).put(handle::write).fixed(key.unwrap()).toArray();
    }

    @Override
    public String toString() {
      return "item " + key + " of table " + handle;
    }
  }

  /** The node's own bookkeeping, which Move cannot reach and the APIs do not list. */
  public static final class Internal extends StateKey {
    private final Bytes name;

    public Internal(Bytes name) {
      super(new BcsWriter().uleb128(INTERNAL).bytes(name));
      this.name = name;
    }

    @Override
    public String toString() {
      return "internal item " + name;
    }
  }
}
