package dev.treadmill.types.transaction;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.TypeTag;
import java.util.List;

/** Bytecode that is run once and not stored. */
public record Script(Bytes code, List<TypeTag> typeArguments, List<Argument> taggedArguments)
    implements Executable {
  public Script {
    typeArguments = List.copyOf(typeArguments);
    taggedArguments = List.copyOf(taggedArguments);
  }

  /** What an argument claims to be, in the order of the BCS variants. */
  public enum Tag {
    U8(1),
    U64(8),
    U128(16),
    ADDRESS(32),
    U8_VECTOR(0),
    BOOL(1),
    U16(2),
    U32(4),
    U256(32),
    /** Any type, wrapped in a byte string. */
    SERIALIZED(0),
    I8(1),
    I16(2),
    I32(4),
    I64(8),
    I128(16),
    I256(32);

    private final int width;

    Tag(int width) {
      this.width = width;
    }

    /** The tag that a client gives an argument of this type. */
    public static Tag of(TypeTag type) {
      if (type instanceof TypeTag.Primitive primitive && primitive != TypeTag.Primitive.SIGNER) {
        return valueOf(primitive.name());
      }
      return type.equals(new TypeTag.Vector(TypeTag.Primitive.U8)) ? U8_VECTOR : SERIALIZED;
    }
  }

  /** The tag is signed with the value, but only the value's BCS reaches the script. */
  public record Argument(Tag tag, Bytes value) {
    static Argument read(BcsReader in) {
      Tag tag = in.variant(Tag.values(), "kind of script argument");
      int start = in.position();
      switch (tag) {
        case SERIALIZED -> {
          return new Argument(tag, in.bytes());
        }
        case U8_VECTOR -> in.bytes();
        case BOOL -> in.bool();
        default -> in.fixed(tag.width);
      }
      return new Argument(tag, Bytes.wrap(in.since(start)));
    }

    void write(BcsWriter out) {
      out.uleb128(tag.ordinal());
      if (tag == Tag.SERIALIZED) {
        out.bytes(value);
      } else {
        out.fixed(value.unwrap());
      }
    }
  }

  public static Script read(BcsReader in) {
    return new Script(in.bytes(), in.list(TypeTag::read), in.list(Argument::read));
  }

  @Override
  public List<Bytes> arguments() {
    return taggedArguments.stream().map(Argument::value).toList();
  }

  @Override
  public void write(BcsWriter out) {
    out.bytes(code).list(typeArguments, TypeTag::write).list(taggedArguments, Argument::write);
  }
}
