package dev.treadmill.move.bytecode.verifier;

import static dev.treadmill.move.bytecode.SignatureToken.Primitive.ADDRESS;
import static dev.treadmill.move.bytecode.SignatureToken.Primitive.BOOL;
import static dev.treadmill.move.bytecode.SignatureToken.Primitive.SIGNER;
import static dev.treadmill.move.bytecode.SignatureToken.Primitive.U64;
import static dev.treadmill.move.bytecode.SignatureToken.Primitive.U8;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.SignatureToken.FunctionType;
import dev.treadmill.move.bytecode.SignatureToken.Primitive;
import dev.treadmill.move.bytecode.SignatureToken.Reference;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.VariantFieldHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Each instruction gets operands of the right types and abilities. The stack is empty between
 * blocks, so one pass in the order of the code sees all, the unreachable parts included.
 */
final class TypeSafety {
  private final Body body;
  private final CompiledUnit unit;
  private final TypeStack stack;

  private TypeSafety(Body body, Meter meter) {
    this.body = body;
    this.unit = body.unit();
    this.stack = new TypeStack(body, meter);
  }

  static void check(Body body, Meter meter) {
    body.walk(new TypeSafety(body, meter)::step);
  }

  private void step(Instruction instruction) {
    Opcode opcode = instruction.opcode().plain();
    unit.typeArguments(instruction).forEach(stack::charge);
    switch (opcode.operand()) {
      case LITERAL -> stack.push(opcode.integerType());
      case CONSTANT -> stack.push(unit.pools().constants().get(instruction.index()).type());
      case LOCAL -> local(opcode, instruction.index());
      case OFFSET ->
          stack.popInto(
              opcode == Opcode.BRANCH ? List.of() : List.of(BOOL),
              StatusCode.BR_TYPE_MISMATCH_ERROR);
      case FUNCTION -> function(instruction);
      case SIGNATURE -> typed(instruction, body.operandType(instruction));
      case STRUCT, VARIANT -> struct(instruction);
      case FIELD, VARIANT_FIELD -> borrowField(instruction);
      case NONE -> simple(opcode);
    }
  }

  private void simple(Opcode opcode) {
    switch (opcode) {
      case NOP -> {}
      case LD_TRUE, LD_FALSE -> stack.push(BOOL);
      case POP -> require(stack.pop(), Ability.DROP, StatusCode.POP_WITHOUT_DROP_ABILITY);
      case ABORT -> stack.pop(U64, StatusCode.ABORT_TYPE_MISMATCH_ERROR);
      case RET -> stack.popInto(body.results(), StatusCode.RET_TYPE_MISMATCH_ERROR);
      case FREEZE_REF ->
          stack.push(
              new Reference(
                  stack.popReference(true, StatusCode.FREEZEREF_TYPE_MISMATCH_ERROR), false));
      case READ_REF -> {
        SignatureToken target = stack.popReference(false, StatusCode.READREF_TYPE_MISMATCH_ERROR);
        require(target, Ability.COPY, StatusCode.READREF_WITHOUT_COPY_ABILITY);
        stack.push(target);
      }
      case WRITE_REF -> {
        SignatureToken target =
            stack.popReference(true, StatusCode.WRITEREF_NO_MUTABLE_REFERENCE_ERROR);
        require(target, Ability.DROP, StatusCode.WRITEREF_WITHOUT_DROP_ABILITY);
        stack.popInto(target, StatusCode.WRITEREF_TYPE_MISMATCH_ERROR);
      }
      case NOT, AND, OR -> {
        stack.popInto(
            opcode == Opcode.NOT ? List.of(BOOL) : List.of(BOOL, BOOL),
            StatusCode.BOOLEAN_OP_TYPE_MISMATCH_ERROR);
        stack.push(BOOL);
      }
      case EQ, NEQ -> {
        SignatureToken type = stack.pop();
        stack.pop(type, StatusCode.EQUALITY_OP_TYPE_MISMATCH_ERROR);
        require(type, Ability.DROP, StatusCode.EQUALITY_OP_TYPE_MISMATCH_ERROR);
        stack.push(BOOL);
      }
      default -> stack.push(integerOperation(opcode));
    }
  }

  private SignatureToken integerOperation(Opcode opcode) {
    StatusCode status = StatusCode.INTEGER_OP_TYPE_MISMATCH_ERROR;
    if (opcode == Opcode.SHL || opcode == Opcode.SHR) {
      stack.pop(U8, status);
      return withSign(stack.popInteger(), false);
    }
    Primitive type = stack.popInteger();
    if (opcode.hasIntegerType()) {
      return opcode.integerType();
    }
    if (opcode == Opcode.NEGATE) {
      return withSign(type, true);
    }
    stack.pop(type, status);
    return switch (opcode) {
      case LT, GT, LE, GE -> BOOL;
      case BIT_AND, BIT_OR, XOR -> withSign(type, false);
      default -> type;
    };
  }

  private Primitive withSign(Primitive type, boolean signed) {
    if (type.isSigned() != signed) {
      throw stack.mismatch(
          StatusCode.INTEGER_OP_TYPE_MISMATCH_ERROR,
          signed ? "a signed integer" : "an unsigned integer",
          type);
    }
    return type;
  }

  private void local(Opcode opcode, int local) {
    SignatureToken type = body.locals().get(local);
    try {
      switch (opcode) {
        case ST_LOC -> stack.popInto(type, StatusCode.STLOC_TYPE_MISMATCH_ERROR);
        case MOVE_LOC -> stack.push(type);
        case COPY_LOC -> {
          require(type, Ability.COPY, StatusCode.COPYLOC_WITHOUT_COPY_ABILITY);
          stack.push(type);
        }
        default -> {
          if (type instanceof Reference) {
            throw new VerificationException(
                StatusCode.BORROWLOC_REFERENCE_ERROR, "A reference cannot be borrowed.");
          }
          stack.push(new Reference(type, opcode == Opcode.MUT_BORROW_LOC));
        }
      }
    } catch (VerificationException e) {
      throw e.aboutLocal(local);
    }
  }

  private void function(Instruction instruction) {
    FunctionHandle handle = unit.functionHandle(unit.member(instruction));
    List<SignatureToken> arguments = unit.typeArguments(instruction);
    List<SignatureToken> parameters =
        SignatureToken.substitute(unit.signature(handle.parameters()), arguments);
    List<SignatureToken> results =
        SignatureToken.substitute(unit.signature(handle.results()), arguments);
    if (instruction.opcode().plain() == Opcode.CALL) {
      call(parameters, results);
      return;
    }
    AbilitySet abilities =
        Promises.isPersistent(handle) ? AbilitySet.PRIMITIVE : AbilitySet.REFERENCE;
    List<SignatureToken> open = new ArrayList<>(parameters);
    for (int i = Math.min(parameters.size(), Long.SIZE) - 1; i >= 0; i--) {
      if ((instruction.immediate() >>> i & 1) != 0) {
        SignatureToken captured =
            stack.popInto(open.remove(i), StatusCode.PACK_TYPE_MISMATCH_ERROR);
        if (captured instanceof Reference) {
          throw stack.mismatch(StatusCode.PACK_TYPE_MISMATCH_ERROR, "a value to capture", captured);
        }
        abilities = abilities.intersect(body.abilities(captured));
      }
    }
    stack.push(new FunctionType(open, results, abilities));
  }

  private void call(List<SignatureToken> parameters, List<SignatureToken> results) {
    stack.popInto(parameters, StatusCode.CALL_TYPE_MISMATCH_ERROR);
    results.forEach(stack::push);
  }

  private void typed(Instruction instruction, SignatureToken type) {
    if (instruction.opcode() == Opcode.CALL_CLOSURE) {
      stack.popInto(type, StatusCode.CALL_TYPE_MISMATCH_ERROR);
      call(((FunctionType) type).parameters(), ((FunctionType) type).results());
    } else {
      vector(instruction.opcode(), type, (int) instruction.immediate());
    }
  }

  private void vector(Opcode opcode, SignatureToken element, int count) {
    StatusCode status = StatusCode.TYPE_MISMATCH;
    SignatureToken vector = new SignatureToken.Vector(element);
    switch (opcode) {
      case VEC_PACK -> {
        stack.popInto(Collections.nCopies(count, element), status);
        stack.push(vector);
      }
      case VEC_UNPACK -> {
        stack.pop(vector, status);
        Collections.nCopies(count, element).forEach(stack::push);
      }
      case VEC_LEN -> {
        stack.popReferenceTo(vector, false, status);
        stack.push(U64);
      }
      case VEC_POP_BACK -> {
        stack.popReferenceTo(vector, true, status);
        stack.push(element);
      }
      case VEC_PUSH_BACK, VEC_SWAP -> {
        stack.popInto(opcode == Opcode.VEC_SWAP ? List.of(U64, U64) : List.of(element), status);
        stack.popReferenceTo(vector, true, status);
      }
      default -> {
        stack.pop(U64, status);
        stack.popReferenceTo(vector, opcode == Opcode.VEC_MUT_BORROW, status);
        stack.push(new Reference(element, opcode == Opcode.VEC_MUT_BORROW));
      }
    }
  }

  private void struct(Instruction instruction) {
    Opcode opcode = instruction.opcode().plain();
    SignatureToken type = ownerType(instruction);
    switch (opcode) {
      case PACK, PACK_VARIANT -> {
        stack.popInto(fieldTypes(instruction), StatusCode.PACK_TYPE_MISMATCH_ERROR);
        stack.push(type);
      }
      case UNPACK, UNPACK_VARIANT -> {
        stack.pop(type, StatusCode.UNPACK_TYPE_MISMATCH_ERROR);
        fieldTypes(instruction).forEach(stack::push);
      }
      case TEST_VARIANT -> {
        stack.popReferenceTo(type, false, StatusCode.TEST_VARIANT_TYPE_MISMATCH_ERROR);
        stack.push(BOOL);
      }
      default -> global(opcode, type);
    }
  }

  private void global(Opcode opcode, SignatureToken resource) {
    switch (opcode) {
      case EXISTS -> {
        require(resource, Ability.KEY, StatusCode.EXISTS_WITHOUT_KEY_ABILITY_OR_BAD_ARGUMENT);
        stack.pop(ADDRESS, StatusCode.EXISTS_WITHOUT_KEY_ABILITY_OR_BAD_ARGUMENT);
        stack.push(BOOL);
      }
      case MOVE_FROM -> {
        require(resource, Ability.KEY, StatusCode.MOVEFROM_WITHOUT_KEY_ABILITY);
        stack.pop(ADDRESS, StatusCode.MOVEFROM_TYPE_MISMATCH_ERROR);
        stack.push(resource);
      }
      case MOVE_TO -> {
        require(resource, Ability.KEY, StatusCode.MOVETO_WITHOUT_KEY_ABILITY);
        stack.pop(resource, StatusCode.MOVETO_TYPE_MISMATCH_ERROR);
        stack.pop(new Reference(SIGNER, false), StatusCode.MOVETO_TYPE_MISMATCH_ERROR);
      }
      default -> {
        stack.pop(ADDRESS, StatusCode.BORROWGLOBAL_TYPE_MISMATCH_ERROR);
        require(resource, Ability.KEY, StatusCode.BORROWGLOBAL_WITHOUT_KEY_ABILITY);
        stack.push(new Reference(resource, opcode == Opcode.MUT_BORROW_GLOBAL));
      }
    }
  }

  private void borrowField(Instruction instruction) {
    Opcode opcode = instruction.opcode().plain();
    boolean mutable =
        opcode == Opcode.MUT_BORROW_FIELD || opcode == Opcode.MUT_BORROW_VARIANT_FIELD;
    stack.popReferenceTo(
        ownerType(instruction), mutable, StatusCode.BORROWFIELD_TYPE_MISMATCH_ERROR);
    List<SignatureToken> types =
        borrowedFields(instruction).stream()
            .map(StructDefinition.Field::type)
            .distinct()
            .map(type -> type.substitute(unit.typeArguments(instruction)))
            .toList();

    for (SignatureToken other : types.subList(1, types.size())) {
      stack.charge(other);
      if (!other.equals(types.get(0))) {
        throw new VerificationException(
            StatusCode.BORROWFIELD_TYPE_MISMATCH_ERROR,
            "The field has different types in its variants.");
      }
    }
    stack.push(new Reference(types.get(0), mutable));
  }

  /** The field that an instruction borrows, once for each variant that it may come from. */
  private List<StructDefinition.Field> borrowedFields(Instruction instruction) {
    int member = unit.member(instruction);
    StructDefinition owner = owner(instruction);
    if (instruction.opcode().operand() == Opcode.Operand.FIELD) {
      return List.of(owner.fields().get(unit.definitions().fieldHandles().get(member).field()));
    }
    VariantFieldHandle handle = unit.definitions().variantFieldHandles().get(member);
    return handle.variants().stream()
        .map(each -> owner.variants().get(each).fields().get(handle.field()))
        .toList();
  }

  private List<SignatureToken> fieldTypes(Instruction instruction) {
    if (instruction.opcode().operand() == Opcode.Operand.STRUCT
        && owner(instruction).kind() != StructDefinition.Kind.STRUCT) {
      throw new VerificationException(
          StatusCode.PACK_TYPE_MISMATCH_ERROR,
          "An enum or a native type is used as a plain struct.");
    }
    return unit.fields(instruction).stream()
        .map(field -> field.type().substitute(unit.typeArguments(instruction)))
        .toList();
  }

  private StructDefinition owner(Instruction instruction) {
    return unit.definitions()
        .structs()
        .get(unit.owner(instruction.opcode().operand(), unit.member(instruction)));
  }

  private SignatureToken ownerType(Instruction instruction) {
    return new SignatureToken.Struct(owner(instruction).handle(), unit.typeArguments(instruction));
  }

  private void require(SignatureToken type, Ability ability, StatusCode status) {
    if (!body.abilities(type).has(ability)) {
      throw new VerificationException(
          status, TypeNames.of(unit, type) + " lacks " + ability.keyword() + ".");
    }
  }
}
