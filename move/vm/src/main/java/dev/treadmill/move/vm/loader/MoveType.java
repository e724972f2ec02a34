package dev.treadmill.move.vm.loader;

import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.vm.value.Layout;
import dev.treadmill.move.vm.value.Limits;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.move.vm.value.ValueOrder;
import dev.treadmill.move.vm.value.ValueReader;
import dev.treadmill.move.vm.value.ValueWriter;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.move.TypeTag.FunctionTag;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A type with no parameters left in it. Types are interned, so two that one session hands out are
 * equal only if they are the same object; compare their tags across sessions.
 */
public final class MoveType {
  public record Field(String name, MoveType type) {}

  public record Variant(String name, List<Field> fields, List<Integer> byName) {
    /** {@code byName} becomes the fields' indices in the order of their names. */
    public Variant(String name, List<Field> fields) {
      this(
          name,
          fields,
          IntStream.range(0, fields.size())
              .boxed()
              .sorted(Comparator.comparing(index -> fields.get(index).name()))
              .toList());
    }
  }

  private static final Map<String, MoveType> PRIMITIVES = new HashMap<>();

  static {
    for (TypeTag.Primitive tag : TypeTag.Primitive.values()) {
      AbilitySet abilities =
          tag == TypeTag.Primitive.SIGNER ? AbilitySet.SIGNER : AbilitySet.PRIMITIVE;
      PRIMITIVES.put(
          tag.name(), new MoveType(ValueKind.valueOf(tag.name()), List.of(), 0, abilities, null));
    }
  }

  public static final MoveType BOOL = primitive("BOOL");
  public static final MoveType U64 = primitive("U64");

  private final ValueKind kind;

  /** The element, the target, the type arguments, or the parameters and then the results. */
  private final List<MoveType> parts;

  private final int parameterCount;
  private final AbilitySet abilities;
  private final @Nullable StructDeclaration declaration;
  private final int hash;
  private final int depth;
  private final long tagWeight;
  public final long nodes;

  // Filled on first use. Each is immutable, so threads that race only repeat the work.
  private @Nullable TypeTag tag;
  private @Nullable List<Variant> variants;
  @Nullable Layout cachedLayout;

  MoveType(
      ValueKind kind,
      List<MoveType> parts,
      int parameterCount,
      AbilitySet abilities,
      @Nullable StructDeclaration declaration) {
    this.kind = kind;
    this.parts = List.copyOf(parts);
    this.parameterCount = parameterCount;
    this.abilities = abilities;
    this.declaration = declaration;
    long nodeCount = 1;
    long weight = Limits.TAG_NODE_WEIGHT + (declaration == null ? 0L : declaration.nameBytes());
    int deepest = 0;
    for (MoveType part : parts) {
      nodeCount += part.nodes;
      weight += part.tagWeight;
      deepest = Math.max(deepest, part.depth);
    }
    this.nodes = nodeCount;
    this.tagWeight = weight;
    this.depth = deepest + 1;
    this.hash =
        31 * (31 * parts.hashCode() + Objects.hashCode(declaration))
            + (kind.ordinal() << 4 | abilities.bits());
  }

  public static MoveType of(TypeTag.Primitive tag) {
    return primitive(tag.name());
  }

  public static MoveType of(SignatureToken.Primitive token) {
    return primitive(token.name());
  }

  private static MoveType primitive(String name) {
    return Objects.requireNonNull(PRIMITIVES.get(name));
  }

  public ValueKind kind() {
    return kind;
  }

  public AbilitySet abilities() {
    return abilities;
  }

  public boolean isReference() {
    return kind == ValueKind.REFERENCE || kind == ValueKind.MUTABLE_REFERENCE;
  }

  /** What a reference points to; any other type is returned as it is. */
  public MoveType dereference() {
    return isReference() ? parts.get(0) : this;
  }

  /** The type of a vector's elements. */
  public MoveType element() {
    return partsOf(ValueKind.VECTOR).get(0);
  }

  /** The type arguments of a struct. */
  public List<MoveType> typeArguments() {
    return partsOf(ValueKind.STRUCT);
  }

  /** The parameters of a function type. */
  public List<MoveType> parameters() {
    return partsOf(ValueKind.FUNCTION).subList(0, parameterCount);
  }

  /** The results of a function type. */
  public List<MoveType> results() {
    return partsOf(ValueKind.FUNCTION).subList(parameterCount, parts.size());
  }

  /** Whether this is {@code 0x1::module::name}, with any arguments. */
  public boolean isFramework(String module, String name) {
    return declaration != null
        && declaration.name.equals(name)
        && declaration.module.id.equals(ModuleId.framework(module));
  }

  public boolean isEnum() {
    return declaration != null && declaration.isEnum();
  }

  /** The variants of an enum. A struct has one, named like itself. */
  public List<Variant> variants() {
    List<Variant> known = variants;
    if (known == null) {
      known = declaration().instantiate(parts);
      variants = known;
    }
    return known;
  }

  /** The fields of a struct that is not an enum. */
  public List<Field> fields() {
    if (isEnum()) {
      throw new IllegalStateException(this + " is an enum; ask for its variants.");
    }
    return variants().get(0).fields();
  }

  /**
   * The tag of any type but a reference.
   *
   * @throws StatusException if the type is too large to have one
   */
  public TypeTag tag() {
    TypeTag known = tag;
    if (known == null) {
      if (tagWeight > Limits.TAG_WEIGHT) {
        throw new StatusException(
            StatusCode.TYPE_TAG_LIMIT_EXCEEDED, "A type is too large to be named by a tag.");
      }
      known = buildTag();
      tag = known;
    }
    return known;
  }

  public StructTag structTag() {
    return (StructTag) tag();
  }

  /**
   * The BCS of a value of this type.
   *
   * @throws StatusException if the type or the value is too large or too deep
   */
  public byte[] encode(Value value) {
    BcsWriter out = new BcsWriter();
    ValueWriter.write(out, layout().serializable(), value);
    return out.toArray();
  }

  /**
   * Reads a value of this type that takes up all the bytes. No signer is ever read.
   *
   * @throws BcsException if they are not such a value
   */
  public Value decode(byte[] bytes) {
    BcsReader in = new BcsReader(bytes);
    Value value = read(in);
    in.expectEnd();
    return value;
  }

  /** Reads a value of this type, and leaves what follows it. */
  public Value read(BcsReader in) {
    return ValueReader.read(in, layout().serializable());
  }

  /** The order of {@code std::cmp::compare}: negative, zero or positive. */
  public int compare(Value left, Value right) {
    return ValueOrder.compare(dereference().layout(), left.dereference(), right.dereference());
  }

  /**
   * The shape of this type's values.
   *
   * @throws StatusException if they would nest too deeply
   */
  public Layout layout() {
    Layout known = cachedLayout;
    return known != null ? known : Layouts.of(this);
  }

  public boolean isWord() {
    return kind.isWord();
  }

  /** Whether a value has contents that copying must duplicate and the memory quota counts. */
  public boolean ownsMemory() {
    return !kind.isPacked() && !isReference();
  }

  List<MoveType> parts() {
    return parts;
  }

  public StructDeclaration declaration() {
    return Objects.requireNonNull(declaration, "Only a struct has a declaration.");
  }

  public boolean isWithinLimits() {
    return nodes <= Limits.TYPE_NODES && depth <= Limits.TYPE_DEPTH;
  }

  public MoveType checkLimits() {
    if (depth > Limits.TYPE_DEPTH) {
      throw new StatusException(
          StatusCode.VM_MAX_TYPE_DEPTH_REACHED,
          "A type nests more than " + Limits.TYPE_DEPTH + " deep.");
    }
    if (nodes > Limits.TYPE_NODES) {
      throw new StatusException(
          StatusCode.TOO_MANY_TYPE_NODES, "A type has more than " + Limits.TYPE_NODES + " parts.");
    }
    return this;
  }

  public static List<TypeTag> tags(List<MoveType> types) {
    TypeTag[] tags = new TypeTag[types.size()];
    for (int i = 0; i < tags.length; i++) {
      tags[i] = types.get(i).tag();
    }
    return List.of(tags);
  }

  private List<MoveType> partsOf(ValueKind expected) {
    if (kind != expected) {
      throw new IllegalStateException(this + " is no " + expected + ".");
    }
    return parts;
  }

  private TypeTag buildTag() {
    return switch (kind) {
      case VECTOR -> new TypeTag.Vector(element().tag());
      case STRUCT -> new StructTag(declaration().module.id, declaration().name, tags(parts));
      case FUNCTION -> new FunctionTag(slots(parameters()), slots(results()), abilities);
      case REFERENCE, MUTABLE_REFERENCE ->
          throw new IllegalStateException("A reference has no tag.");
      default -> TypeTag.Primitive.valueOf(kind.name());
    };
  }

  private static List<FunctionTag.Slot> slots(List<MoveType> types) {
    return types.stream()
        .map(type -> new FunctionTag.Slot(type.passing(), type.dereference().tag()))
        .toList();
  }

  private FunctionTag.Passing passing() {
    return switch (kind) {
      case REFERENCE -> FunctionTag.Passing.REFERENCE;
      case MUTABLE_REFERENCE -> FunctionTag.Passing.MUTABLE_REFERENCE;
      default -> FunctionTag.Passing.VALUE;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof MoveType that
            && hash == that.hash
            && kind == that.kind
            && parameterCount == that.parameterCount
            && abilities.bits() == that.abilities.bits()
            && Objects.equals(declaration, that.declaration)
            && parts.equals(that.parts));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    if (isReference()) {
      return (kind == ValueKind.REFERENCE ? "&" : "&mut ") + dereference();
    }
    return tagWeight > Limits.TAG_WEIGHT ? "a type of " + nodes + " parts" : tag().toString();
  }
}
