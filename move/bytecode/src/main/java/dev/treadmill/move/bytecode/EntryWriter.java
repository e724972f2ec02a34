package dev.treadmill.move.bytecode;

import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.AbilitySet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the entries of tables, and refuses what {@link EntryReader} would. */
final class EntryWriter {
  private final int version;
  private final BcsWriter out;

  EntryWriter(int version, BcsWriter out) {
    this.version = version;
    this.out = out;
  }

  void index(int index) {
    bounded(index, Format.MAX_INDEX, "entries in a table");
  }

  void moduleHandle(ModuleHandle handle) {
    index(handle.address());
    index(handle.name());
  }

  void structHandle(StructHandle handle) {
    index(handle.module());
    index(handle.name());
    out.u8(handle.abilities().bits());
    list(
        handle.typeParameters(),
        Format.MAX_COUNT,
        "type parameters",
        each -> out.u8(each.constraints().bits()).bool(each.phantom()));
  }

  void functionHandle(FunctionHandle handle) {
    index(handle.module());
    index(handle.name());
    index(handle.parameters());
    index(handle.results());
    constraints(handle.typeParameters());
    accessSpecifiers(handle.accessSpecifiers(), BytecodeVersion.ENUMS);
    if (version >= BytecodeVersion.CLOSURES || !handle.attributes().isEmpty()) {
      Format.requireVersion(version, BytecodeVersion.CLOSURES, "A function attribute");
      list(
          handle.attributes(), Format.MAX_ATTRIBUTES, "attributes", each -> choice(each.ordinal()));
    }
  }

  void constraints(List<AbilitySet> constraints) {
    list(constraints, Format.MAX_COUNT, "type parameters", each -> out.u8(each.bits()));
  }

  void accessSpecifiers(@Nullable List<AccessSpecifier> specifiers, int since) {
    if (specifiers != null) {
      Format.requireVersion(version, since, "An access specifier");
      flag(true);
      list(specifiers, Format.MAX_ACCESS_SPECIFIERS, "access specifiers", this::accessSpecifier);
    } else if (version >= since) {
      flag(false);
    }
  }

  void instantiation(Instantiation instantiation) {
    index(instantiation.generic());
    index(instantiation.arguments());
  }

  void signature(List<SignatureToken> tokens) {
    list(tokens, Format.MAX_COUNT, "types in a signature", this::token);
  }

  void identifier(String name) {
    blob(Bytes.utf8(name), Format.MAX_COUNT, "bytes in a name");
  }

  void constant(Constant constant) {
    token(constant.type());
    blob(constant.data(), Format.MAX_BLOB_BYTES, "bytes in a constant");
  }

  void metadata(MetadataEntry entry) {
    blob(entry.key(), Format.MAX_METADATA_KEY_BYTES, "bytes in a metadata key");
    blob(entry.value(), Format.MAX_BLOB_BYTES, "bytes of metadata");
  }

  void struct(StructDefinition struct) {
    index(struct.handle());
    choice(struct.kind().ordinal());
    if (struct.kind() == StructDefinition.Kind.STRUCT) {
      fields(struct.fields());
    } else if (struct.kind() == StructDefinition.Kind.ENUM) {
      Format.requireVersion(version, BytecodeVersion.ENUMS, "An enum");
      list(struct.variants(), Format.MAX_VARIANTS, "variants", this::variant);
    }
  }

  void fieldHandle(FieldHandle handle) {
    index(handle.owner());
    bounded(handle.field(), Format.MAX_COUNT, "fields");
  }

  void variantHandle(VariantHandle handle) {
    index(handle.owner());
    variantIndex(handle.variant());
  }

  void variantFieldHandle(VariantFieldHandle handle) {
    index(handle.owner());
    bounded(handle.field(), Format.MAX_COUNT, "fields");
    list(handle.variants(), Format.MAX_VARIANTS, "variants", this::variantIndex);
  }

  void function(FunctionDefinition function) {
    index(function.handle());
    out.u8(function.visibility().code());
    out.u8(
        (function.entry() ? Format.FLAG_ENTRY : 0)
            | (function.isNative() ? Format.FLAG_NATIVE : 0));
    list(function.acquires(), Format.MAX_COUNT, "acquired resources", this::index);
    if (function.code() != null) {
      code(function.code());
    }
  }

  void code(CodeUnit code) {
    index(code.locals());
    list(code.instructions(), Format.MAX_INDEX, "instructions in a function", this::instruction);
  }

  private void instruction(Instruction instruction) {
    Opcode opcode = instruction.opcode();
    Format.requireVersion(version, opcode.since(), opcode);
    out.u8(opcode.code());
    switch (opcode.operand()) {
      case NONE -> {}
      case LOCAL -> bounded(instruction.index(), Format.MAX_COUNT, "locals");
      case LITERAL -> out.integer(instruction.literal(), opcode.integerType().bits() / Byte.SIZE);
      default -> index(instruction.index());
    }
    if (opcode.hasImmediate() && opcode.operand() == Opcode.Operand.FUNCTION) {
      uleb64(instruction.immediate());
    } else if (opcode.hasImmediate()) {
      out.u64(instruction.immediate());
    }
  }

  private void variant(StructDefinition.Variant variant) {
    index(variant.name());
    fields(variant.fields());
  }

  private void variantIndex(int variant) {
    bounded(variant, Format.MAX_VARIANTS, "variants");
  }

  private void fields(List<StructDefinition.Field> fields) {
    bounded(fields.size(), Format.MAX_COUNT, "fields");
    for (StructDefinition.Field field : fields) {
      index(field.name());
      token(field.type());
    }
  }

  private void token(SignatureToken token) {
    token.forEachNode(this::tokenHead);
  }

  /** Writes one node of a type; its children follow it. */
  private void tokenHead(SignatureToken token) {
    if (token instanceof SignatureToken.Primitive primitive) {
      Format.requireVersion(version, primitive.since(), primitive);
      out.u8(primitive.code());
    } else if (token instanceof SignatureToken.Vector) {
      out.u8(Format.TOKEN_VECTOR);
    } else if (token instanceof SignatureToken.Reference reference) {
      out.u8(reference.mutable() ? Format.TOKEN_MUTABLE_REFERENCE : Format.TOKEN_REFERENCE);
    } else if (token instanceof SignatureToken.TypeParameter parameter) {
      out.u8(Format.TOKEN_TYPE_PARAMETER);
      index(parameter.index());
    } else if (token instanceof SignatureToken.Struct struct) {
      boolean generic = !struct.arguments().isEmpty();
      out.u8(generic ? Format.TOKEN_GENERIC_STRUCT : Format.TOKEN_STRUCT);
      index(struct.handle());
      if (generic) {
        bounded(struct.arguments().size(), Format.MAX_COUNT, "type arguments");
      }
    } else if (token instanceof SignatureToken.FunctionType function) {
      Format.requireVersion(version, BytecodeVersion.CLOSURES, "A function type");
      out.u8(Format.TOKEN_FUNCTION).u8(function.abilities().bits());
      bounded(function.parameters().size(), Format.MAX_COUNT, "parameters");
      bounded(function.results().size(), Format.MAX_COUNT, "results");
    }
  }

  private void accessSpecifier(AccessSpecifier specifier) {
    flag(specifier.writes());
    flag(specifier.negated());
    resources(specifier.resources());
    addresses(specifier.addresses());
  }

  private void resources(AccessSpecifier.Resources resources) {
    if (resources instanceof AccessSpecifier.DeclaredAt at) {
      choice(1, at.address());
    } else if (resources instanceof AccessSpecifier.DeclaredIn in) {
      choice(2, in.moduleHandle());
    } else if (resources instanceof AccessSpecifier.Resource resource) {
      choice(3, resource.structHandle());
    } else if (resources instanceof AccessSpecifier.ResourceInstance instance) {
      choice(4, instance.structHandle(), instance.signature());
    } else {
      choice(0);
    }
  }

  private void addresses(AccessSpecifier.Addresses addresses) {
    if (addresses instanceof AccessSpecifier.Literal literal) {
      choice(1, literal.address());
    } else if (addresses instanceof AccessSpecifier.Parameter parameter) {
      choice(2, parameter.local());
      flag(parameter.functionInstantiation().isPresent());
      parameter.functionInstantiation().ifPresent(this::index);
    } else {
      choice(0);
    }
  }

  /** The format numbers alternatives from 1. */
  private void choice(int alternative, int... operands) {
    out.u8(alternative + 1);
    for (int operand : operands) {
      index(operand);
    }
  }

  private void flag(boolean value) {
    choice(value ? 1 : 0);
  }

  private void uleb64(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      out.u8((int) (rest & 0x7f) | 0x80);
    }
    out.u8((int) rest);
  }

  private void blob(Bytes bytes, int max, String what) {
    bounded(bytes.length(), max, what);
    out.fixed(bytes.unwrap());
  }

  private <T> void list(List<T> all, int max, String what, Consumer<T> element) {
    bounded(all.size(), max, what);
    all.forEach(element);
  }

  private void bounded(int value, int max, String what) {
    if (value < 0 || value > max) {
      throw Format.malformed("Bytecode holds at most " + max + " " + what + ", not " + value + ".");
    }
    out.uleb128(value);
  }
}
