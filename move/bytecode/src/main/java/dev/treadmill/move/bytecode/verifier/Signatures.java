package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instantiation;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.Opcode.Operand;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.StatusCode;
import java.util.Collections;
import java.util.List;

/**
 * Types are well formed: references stand only at the top, type arguments meet their constraints,
 * fields have the abilities that their struct claims, and phantom parameters hold no value.
 */
final class Signatures {
  /** The scope of a table's entry, whose type parameters are judged where it is used. */
  private static final List<AbilitySet> ANY =
      Collections.nCopies(Integer.MAX_VALUE, AbilitySet.ALL);

  private final CompiledUnit unit;

  private Signatures(CompiledUnit unit) {
    this.unit = unit;
  }

  static void check(CompiledUnit unit, List<Body> bodies) {
    Signatures rules = new Signatures(unit);
    unit.pools().signatures().forEach(signature -> rules.signature(signature, ANY));
    for (Operand kind : Operand.values()) {
      unit.instantiations(kind)
          .forEach(each -> rules.instantiation(kind, each, AbilitySet.NONE, ANY));
    }
    for (FunctionHandle handle : unit.pools().functionHandles()) {
      rules.signature(unit.signature(handle.parameters()), handle.typeParameters());
      rules.signature(unit.signature(handle.results()), handle.typeParameters());
    }
    bodies.forEach(body -> body.check(() -> rules.code(body)));
    unit.definitions().structs().forEach(rules::struct);
  }

  /** The most that a type can have, whatever its arguments and parameters turn out to be. */
  static AbilitySet declaredAbilities(CompiledUnit unit, SignatureToken type) {
    if (type instanceof SignatureToken.Struct struct) {
      return unit.structHandle(struct.handle()).abilities();
    }
    if (type instanceof SignatureToken.FunctionType function) {
      return function.abilities();
    }
    if (type instanceof SignatureToken.Reference) {
      return AbilitySet.REFERENCE;
    }
    return type == SignatureToken.Primitive.SIGNER ? AbilitySet.SIGNER : AbilitySet.PRIMITIVE;
  }

  private void code(Body body) {
    signature(body.locals(), body.typeParameters());
    body.walk(instruction -> instruction(instruction, body.typeParameters()));
  }

  private void instruction(Instruction instruction, List<AbilitySet> scope) {
    Opcode opcode = instruction.opcode();
    if (opcode.isGeneric()) {
      boolean global =
          opcode.operand() == Operand.STRUCT
              && opcode.plain() != Opcode.PACK
              && opcode.plain() != Opcode.UNPACK;
      AbilitySet needed = global ? AbilitySet.of(Ability.KEY) : AbilitySet.NONE;
      instantiation(opcode.operand(), unit.instantiation(instruction), needed, scope);
    } else if (opcode == Opcode.CALL_CLOSURE) {
      List<SignatureToken> types = unit.signature(instruction.index());
      if (types.size() != 1 || !(types.get(0) instanceof SignatureToken.FunctionType)) {
        throw new VerificationException(
            StatusCode.CLOSURE_CALL_REQUIRES_FUNCTION, "Only a function value can be called.");
      }
      signature(types, scope);
    } else if (opcode.operand() == Operand.SIGNATURE) {
      arguments(unit.signature(instruction.index()), List.of(AbilitySet.NONE), scope);
    }
  }

  private void instantiation(
      Operand kind, Instantiation instantiation, AbilitySet needed, List<AbilitySet> scope) {
    List<SignatureToken> arguments = unit.signature(instantiation.arguments());
    if (kind == Operand.FUNCTION) {
      arguments(arguments, unit.functionHandle(instantiation.generic()).typeParameters(), scope);
    } else {
      int handle =
          unit.definitions().structs().get(unit.owner(kind, instantiation.generic())).handle();
      value(new SignatureToken.Struct(handle, arguments), needed, scope);
    }
  }

  private void struct(StructDefinition struct) {
    StructHandle handle = unit.structHandle(struct.handle());
    for (StructDefinition.Field field : struct.allFields()) {
      value(field.type(), AbilitySet.NONE, handle.constraints());
      try {
        value(field.type(), requirements(handle.abilities()), ANY);
      } catch (VerificationException e) {
        throw new VerificationException(
            StatusCode.FIELD_MISSING_TYPE_ABILITY,
            "%s has %s, which its field %s does not allow. %s"
                .formatted(
                    unit.identifier(handle.name()),
                    handle.abilities(),
                    unit.identifier(field.name()),
                    e.detail()));
      }
      phantoms(field.type(), handle);
    }
  }

  /** Checks a type that holds a value, where no phantom parameter of {@code owner} may stand. */
  private void phantoms(SignatureToken type, StructHandle owner) {
    if (type instanceof SignatureToken.TypeParameter parameter
        && owner.typeParameters().get(parameter.index()).phantom()) {
      throw new VerificationException(
          StatusCode.INVALID_PHANTOM_TYPE_PARAM_POSITION,
          unit.identifier(owner.name()) + " holds a value of a phantom type parameter.");
    }
    List<SignatureToken> children = type.children();
    for (int i = 0; i < children.size(); i++) {
      boolean passedAsPhantom =
          children.get(i) instanceof SignatureToken.TypeParameter
              && type instanceof SignatureToken.Struct struct
              && unit.structHandle(struct.handle()).typeParameters().get(i).phantom();
      // A reference can only be in a function type here, and Aptos does not look behind it.
      if (!passedAsPhantom && !(children.get(i) instanceof SignatureToken.Reference)) {
        phantoms(children.get(i), owner);
      }
    }
  }

  private void signature(List<SignatureToken> types, List<AbilitySet> scope) {
    for (SignatureToken type : types) {
      value(
          type instanceof SignatureToken.Reference reference ? reference.target() : type,
          AbilitySet.NONE,
          scope);
    }
  }

  private void arguments(
      List<SignatureToken> types, List<AbilitySet> needed, List<AbilitySet> scope) {
    if (types.size() != needed.size()) {
      throw new VerificationException(
          StatusCode.NUMBER_OF_TYPE_ARGUMENTS_MISMATCH,
          "There are " + types.size() + " type arguments for " + needed.size() + " parameters.");
    }
    for (int i = 0; i < types.size(); i++) {
      value(types.get(i), needed.get(i), scope);
    }
  }

  /** Checks a type that is no reference and must have the {@code needed} abilities. */
  private void value(SignatureToken type, AbilitySet needed, List<AbilitySet> scope) {
    if (type instanceof SignatureToken.Reference) {
      throw new VerificationException(
          StatusCode.INVALID_SIGNATURE_TOKEN,
          "A reference cannot be part of a value or a type argument.");
    }
    AbilitySet has =
        type instanceof SignatureToken.TypeParameter parameter
            ? scope.get(parameter.index())
            : declaredAbilities(unit, type);
    if (!has.containsAll(needed)) {
      throw new VerificationException(
          StatusCode.CONSTRAINT_NOT_SATISFIED,
          TypeNames.of(unit, type) + " lacks " + needed.minus(has) + ".");
    }
    if (type instanceof SignatureToken.Vector vector) {
      value(vector.element(), needed, scope);
    } else if (type instanceof SignatureToken.Struct struct) {
      AbilitySet inherited = requirements(needed);
      List<AbilitySet> each =
          unit.structHandle(struct.handle()).typeParameters().stream()
              .map(p -> p.phantom() ? p.constraints() : p.constraints().union(inherited))
              .toList();
      arguments(struct.arguments(), each, scope);
    } else {
      signature(type.children(), scope);
    }
  }

  /** What the parts of a struct need for it to have the given abilities. */
  private static AbilitySet requirements(AbilitySet abilities) {
    AbilitySet plain = abilities.intersect(AbilitySet.PRIMITIVE);
    return abilities.has(Ability.KEY) ? plain.with(Ability.KEY.requirement()) : plain;
  }
}
