package dev.treadmill.move.bytecode;

import dev.treadmill.move.bytecode.SignatureToken.Primitive;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the entries of tables, as one version of the format lays them out. */
final class EntryReader {
  private static final Primitive[] PRIMITIVES = Primitive.values();

  private static final int LAST_OPCODE = Opcode.values()[Opcode.values().length - 1].code();

  private final int version;

  EntryReader(int version) {
    this.version = version;
  }

  static ModuleHandle moduleHandle(Cursor in) {
    return new ModuleHandle(in.index(), in.index());
  }

  static StructHandle structHandle(Cursor in) {
    return new StructHandle(
        in.index(),
        in.index(),
        abilities(in),
        list(
            in,
            Format.MAX_COUNT,
            c -> new StructHandle.TypeParameter(abilities(c), c.uleb(1) == 1)));
  }

  FunctionHandle functionHandle(Cursor in) {
    return new FunctionHandle(
        in.index(),
        in.index(),
        in.index(),
        in.index(),
        constraints(in),
        version >= BytecodeVersion.ENUMS ? accessSpecifiers(in) : null,
        version >= BytecodeVersion.CLOSURES
            ? list(in, Format.MAX_ATTRIBUTES, this::attribute)
            : List.of());
  }

  List<AbilitySet> constraints(Cursor in) {
    return list(in, Format.MAX_COUNT, EntryReader::abilities);
  }

  @Nullable List<AccessSpecifier> accessSpecifiers(Cursor in) {
    return in.flag() ? list(in, Format.MAX_ACCESS_SPECIFIERS, EntryReader::accessSpecifier) : null;
  }

  static Instantiation instantiation(Cursor in) {
    return new Instantiation(in.index(), in.index());
  }

  List<SignatureToken> signature(Cursor in) {
    return tokens(in, in.uleb(Format.MAX_COUNT), 0);
  }

  String identifier(Cursor in) {
    String name = new String(in.blob(Format.MAX_COUNT), StandardCharsets.ISO_8859_1);
    if (!Identifiers.isValid(name) && !isScriptName(name)) {
      throw in.malformed("a name is not a Move identifier");
    }
    if (name.indexOf('$') >= 0) {
      Format.requireVersion(version, BytecodeVersion.SIGNED_INTEGERS, "A name with $");
    }
    return name;
  }

  /** Compilers leave the name that they gave a script's own module among its identifiers. */
  private static boolean isScriptName(String name) {
    return name.matches("<SELF>(_[0-9]+)?");
  }

  static Address address(Cursor in) {
    return Address.fromBytes(in.fixed(Address.LENGTH));
  }

  Constant constant(Cursor in) {
    return new Constant(token(in, 0), Bytes.wrap(in.blob(Format.MAX_BLOB_BYTES)));
  }

  static MetadataEntry metadata(Cursor in) {
    return new MetadataEntry(
        Bytes.wrap(in.blob(Format.MAX_METADATA_KEY_BYTES)),
        Bytes.wrap(in.blob(Format.MAX_BLOB_BYTES)));
  }

  StructDefinition struct(Cursor in) {
    int handle = in.index();
    StructDefinition.Kind[] kinds = StructDefinition.Kind.values();
    StructDefinition.Kind kind = kinds[in.choice(kinds.length)];
    return switch (kind) {
      case NATIVE -> new StructDefinition(handle, kind, List.of(), List.of());
      case STRUCT -> StructDefinition.struct(handle, fields(in));
      case ENUM -> {
        Format.requireVersion(version, BytecodeVersion.ENUMS, "An enum");
        yield StructDefinition.enumeration(
            handle,
            list(in, Format.MAX_VARIANTS, c -> new StructDefinition.Variant(c.index(), fields(c))));
      }
    };
  }

  static FieldHandle fieldHandle(Cursor in) {
    return new FieldHandle(in.index(), in.uleb(Format.MAX_COUNT));
  }

  static VariantHandle variantHandle(Cursor in) {
    return new VariantHandle(in.index(), in.uleb(Format.MAX_VARIANTS));
  }

  static VariantFieldHandle variantFieldHandle(Cursor in) {
    int owner = in.index();
    int field = in.uleb(Format.MAX_COUNT);
    return new VariantFieldHandle(
        owner, list(in, Format.MAX_VARIANTS, c -> c.uleb(Format.MAX_VARIANTS)), field);
  }

  FunctionDefinition function(Cursor in) {
    int handle = in.index();
    Visibility visibility = visibility(in);
    int flags = in.u8();
    if ((flags & ~(Format.FLAG_ENTRY | Format.FLAG_NATIVE)) != 0) {
      throw new StatusException(StatusCode.INVALID_FLAG_BITS, "A function has unknown flags.");
    }
    return new FunctionDefinition(
        handle,
        visibility,
        (flags & Format.FLAG_ENTRY) != 0,
        list(in, Format.MAX_COUNT, Cursor::index),
        (flags & Format.FLAG_NATIVE) != 0 ? null : code(in));
  }

  CodeUnit code(Cursor in) {
    return new CodeUnit(in.index(), list(in, Format.MAX_INDEX, this::instruction));
  }

  private Instruction instruction(Cursor in) {
    int code = in.u8();
    if (version == BytecodeVersion.PARTLY_READ && code > LAST_OPCODE) {
      throw addition("an abort with a message, or another instruction");
    }
    Opcode opcode = Opcode.of(code);
    Format.requireVersion(version, opcode.since(), opcode);
    return switch (opcode.operand()) {
      case NONE -> Instruction.of(opcode);
      case LOCAL -> Instruction.of(opcode, in.uleb(Format.MAX_COUNT));
      case LITERAL -> {
        Primitive type = opcode.integerType();
        yield new Instruction(opcode, 0, 0, in.integer(type.bits() / Byte.SIZE, type.isSigned()));
      }
      default -> Instruction.of(opcode, in.index(), immediate(in, opcode));
    };
  }

  private static long immediate(Cursor in, Opcode opcode) {
    if (!opcode.hasImmediate()) {
      return 0;
    }
    return opcode.operand() == Opcode.Operand.FUNCTION ? in.uleb64() : in.littleEndian(Long.BYTES);
  }

  private List<StructDefinition.Field> fields(Cursor in) {
    return list(in, Format.MAX_COUNT, c -> new StructDefinition.Field(c.index(), token(c, 0)));
  }

  private SignatureToken token(Cursor in, int depth) {
    if (depth >= Format.MAX_TOKEN_DEPTH) {
      throw in.malformed("a type nests more than " + Format.MAX_TOKEN_DEPTH + " deep");
    }
    int code = in.u8();
    return switch (code) {
      case Format.TOKEN_VECTOR -> new SignatureToken.Vector(token(in, depth + 1));
      case Format.TOKEN_REFERENCE -> new SignatureToken.Reference(token(in, depth + 1), false);
      case Format.TOKEN_MUTABLE_REFERENCE ->
          new SignatureToken.Reference(token(in, depth + 1), true);
      case Format.TOKEN_TYPE_PARAMETER -> new SignatureToken.TypeParameter(in.index());
      case Format.TOKEN_STRUCT -> new SignatureToken.Struct(in.index(), List.of());
      case Format.TOKEN_GENERIC_STRUCT -> genericStruct(in, depth + 1);
      case Format.TOKEN_FUNCTION -> functionType(in, depth + 1);
      default -> primitive(code);
    };
  }

  private SignatureToken genericStruct(Cursor in, int depth) {
    int handle = in.index();
    int arity = in.uleb(Format.MAX_COUNT);
    if (arity == 0) {
      throw in.malformed("a generic struct has no type arguments");
    }
    return new SignatureToken.Struct(handle, tokens(in, arity, depth));
  }

  private SignatureToken functionType(Cursor in, int depth) {
    Format.requireVersion(version, BytecodeVersion.CLOSURES, "A function type");
    AbilitySet abilities = abilities(in);
    int parameters = in.uleb(Format.MAX_COUNT);
    int results = in.uleb(Format.MAX_COUNT);
    return new SignatureToken.FunctionType(
        tokens(in, parameters, depth), tokens(in, results, depth), abilities);
  }

  private List<SignatureToken> tokens(Cursor in, int count, int depth) {
    SignatureToken[] tokens = new SignatureToken[count];
    for (int i = 0; i < count; i++) {
      tokens[i] = token(in, depth);
    }
    return List.of(tokens);
  }

  private Primitive primitive(int code) {
    for (Primitive primitive : PRIMITIVES) {
      if (primitive.code() == code) {
        Format.requireVersion(version, primitive.since(), primitive);
        return primitive;
      }
    }
    throw new StatusException(StatusCode.UNKNOWN_SERIALIZED_TYPE, code + " is no kind of type.");
  }

  private static AbilitySet abilities(Cursor in) {
    return new AbilitySet(in.uleb(AbilitySet.ALL.bits()));
  }

  private static Visibility visibility(Cursor in) {
    int code = in.u8();
    for (Visibility visibility : Visibility.values()) {
      if (visibility.code() == code) {
        return visibility;
      }
    }
    throw in.malformed(code + " is no visibility");
  }

  private FunctionHandle.Attribute attribute(Cursor in) {
    FunctionHandle.Attribute[] all = FunctionHandle.Attribute.values();
    int index = in.choice(version == BytecodeVersion.PARTLY_READ ? Format.MAX_COUNT : all.length);
    if (index >= all.length) {
      throw addition("a public struct or enum, or another attribute of functions");
    }
    return all[index];
  }

  private static StatusException addition(String what) {
    return new StatusException(
        StatusCode.UNKNOWN_VERSION,
        "The code uses %s that bytecode version %d added, and this VM runs only what version %d has. Compile with --bytecode-version %d --language-version 2.3, or with `treadmill move build`."
            .formatted(
                what, BytecodeVersion.PARTLY_READ, BytecodeVersion.NEWEST, BytecodeVersion.NEWEST));
  }

  private static AccessSpecifier accessSpecifier(Cursor in) {
    return new AccessSpecifier(in.flag(), in.flag(), resources(in), addresses(in));
  }

  private static AccessSpecifier.Resources resources(Cursor in) {
    return switch (in.choice(5)) {
      case 0 -> new AccessSpecifier.AnyResource();
      case 1 -> new AccessSpecifier.DeclaredAt(in.index());
      case 2 -> new AccessSpecifier.DeclaredIn(in.index());
      case 3 -> new AccessSpecifier.Resource(in.index());
      default -> new AccessSpecifier.ResourceInstance(in.index(), in.index());
    };
  }

  private static AccessSpecifier.Addresses addresses(Cursor in) {
    return switch (in.choice(3)) {
      case 0 -> new AccessSpecifier.AnyAddress();
      case 1 -> new AccessSpecifier.Literal(in.index());
      default ->
          new AccessSpecifier.Parameter(
              in.uleb(Format.MAX_COUNT),
              in.flag() ? OptionalInt.of(in.index()) : OptionalInt.empty());
    };
  }

  private static <T> List<T> list(Cursor in, int maxCount, Function<Cursor, T> element) {
    int count = in.uleb(maxCount);
    List<T> all = new ArrayList<>(Math.min(count, in.remaining()));
    for (int i = 0; i < count; i++) {
      all.add(element.apply(in));
    }
    return all;
  }
}
