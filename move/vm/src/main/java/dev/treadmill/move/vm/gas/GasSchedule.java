package dev.treadmill.move.vm.gas;

import dev.treadmill.move.bytecode.Opcode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Prices in internal gas units, under the keys of {@code 0x1::gas_schedule::GasScheduleV2}. Where a
 * network's schedule has no entry, the price is Aptos's.
 */
public final class GasSchedule {
  public static final GasSchedule APTOS = new GasSchedule(Map.of());

  /** For each unit of abstract size that is copied, read or compared. */
  public final long perValueUnit;

  /** For each field, element or captured value that is packed or unpacked. */
  public final long perField;

  /** For each argument, type argument and local of a call. */
  public final long perCallSlot;

  public final long perConstantByte;

  /** For each node of a type that an instruction or a frame instantiates. */
  public final long perTypeNode;

  final long dependency;
  final long dependencyPerByte;

  private final Map<String, Long> given;
  private final Map<String, Long> rates = new HashMap<>();
  private final long[] bases = new long[Opcode.values().length];

  public GasSchedule(Map<String, Long> entries) {
    given = Map.copyOf(entries);
    perValueUnit =
        rate(
            14,
            "instr.read_ref.per_abs_val_unit",
            "instr.copy_loc.per_abs_val_unit",
            "instr.eq.per_abs_val_unit",
            "instr.neq.per_abs_val_unit");
    perField =
        rate(
            147,
            "instr.pack.per_field",
            "instr.unpack.per_field",
            "instr.pack_generic.per_field",
            "instr.unpack_generic.per_field",
            "instr.vec_pack.per_elem",
            "instr.vec_unpack.per_expected_elem");
    perCallSlot =
        rate(
            367,
            "instr.call.per_arg",
            "instr.call.per_local",
            "instr.call_generic.per_arg",
            "instr.call_generic.per_local",
            "instr.call_generic.per_ty_arg");
    perConstantByte = rate(128, "instr.ld_const.per_byte");
    perTypeNode = rate(400, "instr.subst_ty_per_node");
    dependency = rate(74_460, "txn.dependency_per_module");
    dependencyPerByte = rate(42, "txn.dependency_per_byte");
    for (Opcode opcode : Opcode.values()) {
      bases[opcode.ordinal()] =
          given.isEmpty()
              ? onAptos(opcode)
              : Math.max(1, amount(keyOf(opcode), onAptos(opcode))); // A loop must come to an end.
    }
  }

  /** What an instruction costs before anything that depends on its operands. */
  public long base(Opcode opcode) {
    return bases[opcode.ordinal()];
  }

  public long amount(String key, long onAptos) {
    Long own = given.get(key);
    return own == null ? onAptos : own;
  }

  /** What the VM itself charges, by key. */
  public Map<String, Long> entries() {
    Map<String, Long> entries = new HashMap<>(rates);
    for (Opcode opcode : Opcode.values()) {
      entries.put(keyOf(opcode), base(opcode));
    }
    return entries;
  }

  /** Networks give these keys one price, and the first one's serves for all. */
  private long rate(long onAptos, String... keys) {
    long price = amount(keys[0], onAptos);
    for (String key : keys) {
      rates.put(key, price);
    }
    return price;
  }

  private static String keyOf(Opcode opcode) {
    String name =
        opcode
            .name()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^(shl|shr|xor)$", "bit_$1")
            .replace("pack_variant", "pack");
    boolean grows =
        name.matches(
            "ld_const|(copy|move|st)_loc|(read|write)_ref|n?eq|(call|pack|unpack|exists|move_from|move_to|vec_|..._borrow_global).*");
    return "instr." + name + (grows ? ".base" : "");
  }

  private static long onAptos(Opcode opcode) {
    if (opcode.hasIntegerType()) {
      boolean cast = opcode.operand() == Opcode.Operand.NONE;
      return cast ? 441 : opcode.integerType().bits() > Long.SIZE ? 294 : 220;
    }
    return switch (opcode.plain()) {
      case NOP, FREEZE_REF -> 36;
      case POP -> 147;
      case RET, ABORT, LD_TRUE, LD_FALSE, IMM_BORROW_LOC, MUT_BORROW_LOC -> 220;
      case BRANCH, COPY_LOC -> 294;
      case EQ, NEQ -> 367;
      case BR_TRUE, BR_FALSE, MOVE_LOC, ST_LOC -> 441;
      case TEST_VARIANT -> 535;
      case IMM_BORROW_FIELD, MUT_BORROW_FIELD, READ_REF, WRITE_REF -> 735;
      case PACK, UNPACK, PACK_VARIANT, UNPACK_VARIANT, VEC_LEN -> 808;
      case IMM_BORROW_VARIANT_FIELD, MUT_BORROW_VARIANT_FIELD -> 835;
      case PACK_CLOSURE -> 908;
      case EXISTS -> 919;
      case VEC_POP_BACK -> 955;
      case VEC_SWAP -> 1102;
      case VEC_IMM_BORROW, VEC_MUT_BORROW -> 1213;
      case MOVE_FROM -> 1286;
      case VEC_PUSH_BACK -> 1396;
      case IMM_BORROW_GLOBAL, MUT_BORROW_GLOBAL, MOVE_TO, VEC_UNPACK -> 1838;
      case VEC_PACK -> 2205;
      case LD_CONST -> 2389;
      case CALL, CALL_CLOSURE -> 3676;
      default -> 588; // Arithmetic, logic and ordering.
    };
  }
}
