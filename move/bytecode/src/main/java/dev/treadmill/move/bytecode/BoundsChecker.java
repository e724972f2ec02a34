package dev.treadmill.move.bytecode;

import dev.treadmill.move.bytecode.Opcode.Operand;
import dev.treadmill.types.move.StatusCode;
import java.util.List;

/** Checks that every index of a unit points into its table, so that later code need not. */
final class BoundsChecker {
  private static final int MAX_LOCALS = 255;

  private final CompiledUnit unit;
  private final Pools pools;
  private final Definitions definitions;

  /** For each signature, how many type parameters must be in scope where it is used. */
  private final int[] typeParametersNeeded;

  BoundsChecker(CompiledUnit unit) {
    this.unit = unit;
    this.pools = unit.pools();
    this.definitions = unit.definitions();
    this.typeParametersNeeded = new int[pools.signatures().size()];
  }

  void check() {
    if (unit instanceof CompiledModule module) {
      if (pools.moduleHandles().isEmpty()) {
        throw new VerificationException(
            StatusCode.NO_MODULE_HANDLES, "The module has no handle of its own.");
      }
      entry(pools.moduleHandles(), module.self(), "module handle");
    }
    checkPools();
    checkDefinitions();
    if (unit instanceof CompiledScript script) {
      signature(script.parameters(), script.typeParameters().size());
      code(script.code(), script.parameters(), script.typeParameters().size());
    }
  }

  private void checkPools() {
    for (int i = 0; i < typeParametersNeeded.length; i++) {
      for (SignatureToken token : unit.signature(i)) {
        typeParametersNeeded[i] = Math.max(typeParametersNeeded[i], type(token));
      }
    }
    pools.constants().forEach(constant -> type(constant.type()));
    pools.moduleHandles().forEach(this::moduleHandle);
    for (StructHandle handle : pools.structHandles()) {
      entry(pools.moduleHandles(), handle.module(), "module handle");
      identifier(handle.name());
    }
    for (FunctionHandle handle : pools.functionHandles()) {
      entry(pools.moduleHandles(), handle.module(), "module handle");
      identifier(handle.name());
      signature(handle.parameters(), handle.typeParameters().size());
      signature(handle.results(), handle.typeParameters().size());
    }
  }

  private void checkDefinitions() {
    definitions.friends().forEach(this::moduleHandle);
    definitions.structs().forEach(this::struct);
    for (FieldHandle handle : definitions.fieldHandles()) {
      entry(owner(handle.owner()).fields(), handle.field(), "field");
    }
    for (VariantHandle handle : definitions.variantHandles()) {
      entry(owner(handle.owner()).variants(), handle.variant(), "variant");
    }
    for (VariantFieldHandle handle : definitions.variantFieldHandles()) {
      StructDefinition owner = owner(handle.owner());
      if (handle.variants().isEmpty()) {
        throw new VerificationException(
            StatusCode.ZERO_VARIANTS_ERROR, "A field belongs to no variant.");
      }
      for (int variant : handle.variants()) {
        entry(entry(owner.variants(), variant, "variant").fields(), handle.field(), "field");
      }
    }
    for (Operand kind : Operand.values()) {
      for (Instantiation instantiation : unit.instantiations(kind)) {
        member(kind, instantiation.generic());
        entry(pools.signatures(), instantiation.arguments(), "signature");
      }
    }
    definitions.functions().forEach(this::function);
  }

  private void moduleHandle(ModuleHandle handle) {
    entry(pools.addresses(), handle.address(), "address");
    identifier(handle.name());
  }

  private void struct(StructDefinition struct) {
    StructHandle handle = entry(pools.structHandles(), struct.handle(), "struct handle");
    if (struct.kind() == StructDefinition.Kind.ENUM && struct.variants().isEmpty()) {
      throw new VerificationException(StatusCode.ZERO_VARIANTS_ERROR, "An enum has no variants.");
    }
    struct.variants().forEach(variant -> identifier(variant.name()));
    for (StructDefinition.Field field : struct.allFields()) {
      identifier(field.name());
      below(handle.typeParameters().size(), type(field.type()) - 1, "type parameter");
    }
  }

  private void function(FunctionDefinition function) {
    FunctionHandle handle = entry(pools.functionHandles(), function.handle(), "function handle");
    function.acquires().forEach(this::owner);
    if (function.code() != null) {
      code(function.code(), handle.parameters(), handle.typeParameters().size());
    }
  }

  private void code(CodeUnit code, int parameters, int typeParameters) {
    signature(code.locals(), typeParameters);
    int locals = unit.signature(parameters).size() + unit.signature(code.locals()).size();
    if (locals > MAX_LOCALS) {
      throw new VerificationException(
          StatusCode.TOO_MANY_LOCALS,
          "A function has " + locals + " parameters and locals; the limit is " + MAX_LOCALS + ".");
    }
    for (Instruction instruction : code.instructions()) {
      Operand kind = instruction.opcode().operand();
      int index = instruction.index();
      if (instruction.opcode().isGeneric()) {
        signature(
            entry(unit.instantiations(kind), index, "instantiation").arguments(), typeParameters);
        continue;
      }
      switch (kind) {
        case LOCAL -> below(locals, index, "local");
        case OFFSET -> entry(code.instructions(), index, "branch target");
        case CONSTANT -> entry(pools.constants(), index, "constant");
        case SIGNATURE -> signature(index, typeParameters);
        default -> member(kind, index);
      }
    }
  }

  private void member(Operand kind, int index) {
    switch (kind) {
      case FUNCTION -> entry(pools.functionHandles(), index, "function handle");
      case STRUCT -> owner(index);
      case FIELD -> entry(definitions.fieldHandles(), index, "field handle");
      case VARIANT -> entry(definitions.variantHandles(), index, "variant handle");
      case VARIANT_FIELD -> entry(definitions.variantFieldHandles(), index, "variant field handle");
      default -> {}
    }
  }

  /** Checks a type, and returns how many type parameters it needs in scope. */
  private int type(SignatureToken token) {
    if (token instanceof SignatureToken.TypeParameter parameter) {
      return parameter.index() + 1;
    }
    if (token instanceof SignatureToken.Struct struct) {
      int arity =
          entry(pools.structHandles(), struct.handle(), "struct handle").typeParameters().size();
      if (arity != struct.arguments().size()) {
        throw new VerificationException(
            StatusCode.NUMBER_OF_TYPE_ARGUMENTS_MISMATCH,
            "A struct takes "
                + arity
                + " type arguments but has "
                + struct.arguments().size()
                + ".");
      }
    }
    int needed = 0;
    for (SignatureToken child : token.children()) {
      needed = Math.max(needed, type(child));
    }
    return needed;
  }

  private void signature(int index, int typeParameters) {
    entry(pools.signatures(), index, "signature");
    below(typeParameters, typeParametersNeeded[index] - 1, "type parameter");
  }

  private StructDefinition owner(int index) {
    return entry(definitions.structs(), index, "struct definition");
  }

  private void identifier(int index) {
    entry(pools.identifiers(), index, "identifier");
  }

  private static <T> T entry(List<T> table, int index, String what) {
    below(table.size(), index, what);
    return table.get(index);
  }

  private static void below(int count, int index, String what) {
    if (index >= count) {
      throw new VerificationException(
          StatusCode.INDEX_OUT_OF_BOUNDS,
          "The bytecode refers to " + what + " " + index + ", but there are " + count + ".");
    }
  }
}
