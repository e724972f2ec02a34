package dev.treadmill.move.compiler.codegen;

import dev.treadmill.move.bytecode.BytecodeVersion;
import dev.treadmill.move.bytecode.Constant;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instantiation;
import dev.treadmill.move.bytecode.MetadataEntry;
import dev.treadmill.move.bytecode.ModuleHandle;
import dev.treadmill.move.bytecode.Pools;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fills the tables that modules and scripts share, and notes the bytecode version they need. */
final class PoolBuilder {
  private final Table<ModuleSymbol> modules = new Table<>();
  private final Table<StructSymbol> structs = new Table<>();
  private final Map<MemberId, Integer> functionIndices = new HashMap<>();
  private final List<ImportedFunction> functions = new ArrayList<>();
  private final Table<Instantiation> functionInstantiations = new Table<>();
  private final Table<List<SignatureToken>> signatures = new Table<>();
  private final Table<String> identifiers = new Table<>();
  private final Table<Address> addresses = new Table<>();
  private final Table<Constant> constants = new Table<>();
  private int version;

  /** A function's handle waits for the version, which decides whether it has attributes. */
  private record ImportedFunction(Callee callee, int parameters, int results) {}

  PoolBuilder(int lowestVersion) {
    this.version = lowestVersion;
  }

  int version() {
    return version;
  }

  void requireVersion(int needed) {
    version = Math.max(version, needed);
  }

  /** Every module that the code refers to. */
  List<ModuleSymbol> modules() {
    return modules.entries();
  }

  int module(ModuleSymbol module) {
    return modules.indexOf(module);
  }

  ModuleHandle handle(ModuleId id) {
    return new ModuleHandle(addresses.indexOf(id.address()), identifier(id.name()));
  }

  int identifier(String name) {
    return identifiers.indexOf(name);
  }

  int struct(StructSymbol struct) {
    module(struct.module());
    return structs.indexOf(struct);
  }

  int function(Callee callee) {
    return functionIndices.computeIfAbsent(
        new MemberId(callee.module().id(), callee.name()),
        id -> {
          module(callee.module());
          functions.add(
              new ImportedFunction(
                  callee,
                  signature(callee.signature().parameters()),
                  signature(callee.signature().result().flatten())));
          return functions.size() - 1;
        });
  }

  int functionInstantiation(int function, List<Type> typeArguments) {
    return functionInstantiations.indexOf(new Instantiation(function, signature(typeArguments)));
  }

  int constant(Type type, Value value) {
    return constants.indexOf(
        new Constant(token(type), Bytes.wrap(BcsWriter.encode(out -> value.write(type, out)))));
  }

  int signature(List<Type> types) {
    return signatures.indexOf(tokens(types));
  }

  private List<SignatureToken> tokens(List<Type> types) {
    List<SignatureToken> tokens = new ArrayList<>(types.size());
    for (Type type : types) {
      tokens.add(token(type));
    }
    return tokens;
  }

  SignatureToken token(Type type) {
    if (type instanceof Type.Primitive primitive) {
      requireVersion(primitive.token().since());
      return primitive.token();
    }
    if (type instanceof Type.Vector vector) {
      return new SignatureToken.Vector(token(vector.element()));
    }
    if (type instanceof Type.Reference reference) {
      return new SignatureToken.Reference(token(reference.target()), reference.mutable());
    }
    if (type instanceof Type.Struct struct) {
      return new SignatureToken.Struct(struct(struct.symbol()), tokens(struct.arguments()));
    }
    if (type instanceof Type.Function function) {
      requireVersion(BytecodeVersion.CLOSURES);
      return new SignatureToken.FunctionType(
          tokens(function.parameters()), tokens(function.result().flatten()), function.abilities());
    }
    return new SignatureToken.TypeParameter(((Type.Parameter) type).index());
  }

  Pools build(List<MetadataEntry> metadata) {
    List<ModuleHandle> moduleHandles =
        modules.entries().stream().map(module -> handle(module.id())).toList();
    List<StructHandle> structHandles = structs.entries().stream().map(this::structHandle).toList();
    List<FunctionHandle> functionHandles = functions.stream().map(this::functionHandle).toList();
    return new Pools(
        moduleHandles,
        structHandles,
        functionHandles,
        functionInstantiations.entries(),
        signatures.entries(),
        identifiers.entries(),
        addresses.entries(),
        constants.entries(),
        metadata);
  }

  private StructHandle structHandle(StructSymbol struct) {
    List<StructHandle.TypeParameter> parameters = new ArrayList<>();
    for (Decl.TypeParameter parameter : struct.typeParameters()) {
      parameters.add(new StructHandle.TypeParameter(parameter.constraints(), parameter.phantom()));
    }
    return new StructHandle(
        module(struct.module()), identifier(struct.name().text()), struct.abilities(), parameters);
  }

  private FunctionHandle functionHandle(ImportedFunction function) {
    Callee callee = function.callee();
    List<FunctionHandle.Attribute> attributes = new ArrayList<>();
    if (version >= BytecodeVersion.CLOSURES && callee.symbol() != null) {
      if (callee.isPersistent()) {
        attributes.add(FunctionHandle.Attribute.PERSISTENT);
      }
      if (callee.symbol().declaration().has("module_lock")) {
        attributes.add(FunctionHandle.Attribute.MODULE_LOCK);
      }
    }
    return new FunctionHandle(
        module(callee.module()),
        identifier(callee.name()),
        function.parameters(),
        function.results(),
        callee.constraints(),
        null,
        attributes);
  }
}
