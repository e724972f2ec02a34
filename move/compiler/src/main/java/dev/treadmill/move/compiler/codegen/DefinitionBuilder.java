package dev.treadmill.move.compiler.codegen;

import dev.treadmill.move.bytecode.BytecodeVersion;
import dev.treadmill.move.bytecode.Definitions;
import dev.treadmill.move.bytecode.FieldHandle;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.Instantiation;
import dev.treadmill.move.bytecode.ModuleHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.VariantFieldHandle;
import dev.treadmill.move.bytecode.VariantHandle;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import java.util.List;

/** Fills the tables that only a module has: its types, and the handles into them. */
final class DefinitionBuilder {
  private final PoolBuilder pools;
  private final List<StructSymbol> structs;
  private final List<StructDefinition> definitions;
  private final Table<Instantiation> structInstantiations = new Table<>();
  private final Table<FieldHandle> fields = new Table<>();
  private final Table<Instantiation> fieldInstantiations = new Table<>();
  private final Table<VariantFieldHandle> variantFields = new Table<>();
  private final Table<Instantiation> variantFieldInstantiations = new Table<>();
  private final Table<VariantHandle> variants = new Table<>();
  private final Table<Instantiation> variantInstantiations = new Table<>();

  DefinitionBuilder(PoolBuilder pools, List<StructSymbol> structs) {
    this.pools = pools;
    this.structs = structs;
    this.definitions = structs.stream().map(this::define).toList();
  }

  private StructDefinition define(StructSymbol struct) {
    int handle = pools.struct(struct);
    if (struct.variants().isEmpty()) {
      return new StructDefinition(handle, StructDefinition.Kind.NATIVE, List.of(), List.of());
    }
    if (struct.isEnum()) {
      pools.requireVersion(BytecodeVersion.ENUMS);
      return StructDefinition.enumeration(
          handle,
          struct.variants().stream()
              .map(
                  v -> new StructDefinition.Variant(pools.identifier(v.name().text()), fieldsOf(v)))
              .toList());
    }
    List<StructDefinition.Field> declared = fieldsOf(struct.variants().get(0));
    return StructDefinition.struct(
        handle,
        declared.isEmpty()
            ? List.of(
                new StructDefinition.Field(
                    pools.identifier("dummy_field"), SignatureToken.Primitive.BOOL))
            : declared);
  }

  private List<StructDefinition.Field> fieldsOf(StructSymbol.Variant variant) {
    String prefix = variant.positional() ? "_" : ""; // An identifier cannot start with a digit.
    return variant.fields().stream()
        .map(
            field ->
                new StructDefinition.Field(
                    pools.identifier(prefix + field.name()), pools.token(field.type())))
        .toList();
  }

  int indexOf(StructSymbol struct) {
    return structs.indexOf(struct);
  }

  int struct(Operand.Struct operand) {
    return instantiate(structInstantiations, indexOf(operand.type().symbol()), operand.type());
  }

  int variant(Operand.Variant operand) {
    int handle =
        variants.indexOf(new VariantHandle(indexOf(operand.type().symbol()), operand.index()));
    return instantiate(variantInstantiations, handle, operand.type());
  }

  int field(Operand.Field operand) {
    Type.Struct type = operand.type();
    int owner = indexOf(type.symbol());
    return type.symbol().isEnum()
        ? instantiate(
            variantFieldInstantiations,
            variantFields.indexOf(
                new VariantFieldHandle(owner, operand.variants(), operand.position())),
            type)
        : instantiate(
            fieldInstantiations, fields.indexOf(new FieldHandle(owner, operand.position())), type);
  }

  private int instantiate(Table<Instantiation> instantiations, int generic, Type.Struct type) {
    return type.arguments().isEmpty()
        ? generic
        : instantiations.indexOf(new Instantiation(generic, pools.signature(type.arguments())));
  }

  Definitions build(List<FunctionDefinition> functions, List<ModuleHandle> friends) {
    return new Definitions(
        definitions,
        structInstantiations.entries(),
        functions,
        fields.entries(),
        fieldInstantiations.entries(),
        friends,
        variantFields.entries(),
        variantFieldInstantiations.entries(),
        variants.entries(),
        variantInstantiations.entries());
  }
}
