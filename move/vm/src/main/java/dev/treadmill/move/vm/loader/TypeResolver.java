package dev.treadmill.move.vm.loader;

import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructHandle;
import java.util.List;

/** Turns the signature tokens of one unit into types, under given type arguments. */
public record TypeResolver(
    Linkage linkage, ModuleSource source, LoadedUnit unit, List<MoveType> arguments) {
  public MoveType resolve(SignatureToken token) {
    linkage.grow(1);
    if (token instanceof SignatureToken.Primitive primitive) {
      return MoveType.of(primitive);
    }
    if (token instanceof SignatureToken.TypeParameter parameter) {
      return arguments.get(parameter.index());
    }
    if (token instanceof SignatureToken.Vector vector) {
      return linkage.vector(resolve(vector.element()));
    }
    if (token instanceof SignatureToken.Reference reference) {
      return linkage.reference(resolve(reference.target()), reference.mutable());
    }
    if (token instanceof SignatureToken.Struct struct) {
      return struct(struct.handle(), resolve(struct.arguments()));
    }
    SignatureToken.FunctionType function = (SignatureToken.FunctionType) token;
    return linkage.functionType(
        resolve(function.parameters()), resolve(function.results()), function.abilities());
  }

  public List<MoveType> resolve(List<SignatureToken> tokens) {
    MoveType[] types = new MoveType[tokens.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = resolve(tokens.get(i));
    }
    return List.of(types);
  }

  public List<MoveType> signature(int index) {
    return resolve(unit.code.signature(index));
  }

  public MoveType struct(int structHandle, List<MoveType> typeArguments) {
    StructHandle handle = unit.code.structHandle(structHandle);
    return linkage.struct(
        unit.code.moduleId(handle.module()),
        unit.code.identifier(handle.name()),
        typeArguments,
        source);
  }

  /** A resolver for the tokens of a generic member that this unit uses. */
  public TypeResolver with(List<MoveType> typeArguments) {
    return new TypeResolver(linkage, source, unit, typeArguments);
  }
}
