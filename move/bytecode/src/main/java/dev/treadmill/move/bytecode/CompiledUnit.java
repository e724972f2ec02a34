package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.ModuleId;
import java.util.List;

/** A module or a script, with the look-ups that they share. */
public sealed interface CompiledUnit permits CompiledModule, CompiledScript {
  int version();

  Pools pools();

  /** All empty for a script. */
  Definitions definitions();

  /** The other modules that this unit uses. */
  List<ModuleId> dependencies();

  byte[] toBytes();

  /**
   * Checks that every index points into its table, which the look-ups here take for granted.
   *
   * @throws VerificationException if one does not
   */
  default void checkBounds() {
    new BoundsChecker(this).check();
  }

  default String identifier(int index) {
    return pools().identifiers().get(index);
  }

  default List<SignatureToken> signature(int index) {
    return pools().signatures().get(index);
  }

  default StructHandle structHandle(int index) {
    return pools().structHandles().get(index);
  }

  default FunctionHandle functionHandle(int index) {
    return pools().functionHandles().get(index);
  }

  default ModuleId moduleId(int moduleHandle) {
    return moduleId(pools().moduleHandles().get(moduleHandle));
  }

  default ModuleId moduleId(ModuleHandle handle) {
    return new ModuleId(pools().addresses().get(handle.address()), identifier(handle.name()));
  }

  /**
   * The member that an instruction works on, as an index into the table of its {@link
   * Opcode.Operand}: a generic instruction's instantiation is looked through.
   */
  default int member(Instruction instruction) {
    return instruction.opcode().isGeneric()
        ? instantiation(instruction).generic()
        : instruction.index();
  }

  /** The type arguments that a generic instruction gives its member; none for the others. */
  default List<SignatureToken> typeArguments(Instruction instruction) {
    return instruction.opcode().isGeneric()
        ? signature(instantiation(instruction).arguments())
        : List.of();
  }

  default Instantiation instantiation(Instruction generic) {
    return instantiations(generic.opcode().operand()).get(generic.index());
  }

  /** The table that generic instructions on the given kind of member point into. */
  default List<Instantiation> instantiations(Opcode.Operand member) {
    return switch (member) {
      case FUNCTION -> pools().functionInstantiations();
      case STRUCT -> definitions().structInstantiations();
      case FIELD -> definitions().fieldInstantiations();
      case VARIANT -> definitions().variantInstantiations();
      case VARIANT_FIELD -> definitions().variantFieldInstantiations();
      default -> List.of();
    };
  }

  /** The struct definition behind a member of the given kind, which is not a function. */
  default int owner(Opcode.Operand kind, int member) {
    return switch (kind) {
      case STRUCT -> member;
      case FIELD -> definitions().fieldHandles().get(member).owner();
      case VARIANT -> definitions().variantHandles().get(member).owner();
      case VARIANT_FIELD -> definitions().variantFieldHandles().get(member).owner();
      default -> throw new IllegalArgumentException("No struct owns a " + kind + ".");
    };
  }

  /** The fields that an instruction packs or unpacks, of a struct or of one variant. */
  default List<StructDefinition.Field> fields(Instruction instruction) {
    int member = member(instruction);
    if (instruction.opcode().operand() == Opcode.Operand.STRUCT) {
      return definitions().structs().get(member).fields();
    }
    VariantHandle handle = definitions().variantHandles().get(member);
    return definitions().structs().get(handle.owner()).variants().get(handle.variant()).fields();
  }
}
