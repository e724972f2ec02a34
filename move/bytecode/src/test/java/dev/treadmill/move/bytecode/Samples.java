package dev.treadmill.move.bytecode;

/** A valid module that uses every table, and most kinds of instruction. */
public final class Samples {
  private Samples() {}

  public static CompiledModule everything() {
    return Assembler.assemble(
        """
        friend 0xa::other
        struct Pair<copy + drop, phantom _> has copy + drop + store { left: T0, right: vector<i128> }
        struct Vault has key { value: u64 }
        enum Shape<drop> has drop { Dot {} Line { length: T0 } Square { length: T0 } }
        public persistent fun add(u64, u64): (u64) { MOVE_LOC 0; MOVE_LOC 1; ADD; RET }
        package fun length(&Shape<u8>): (u8) {
          COPY_LOC 0; TEST_VARIANT Shape<u8>.0; BR_FALSE 5; LD_U8 0; RET;
          MOVE_LOC 0; IMM_BORROW_VARIANT_FIELD Shape<u8>[1, 2].0; READ_REF; RET
        }
        entry fun fill(address) acquires Vault locals(&mut u64) {
          MOVE_LOC 0; MUT_BORROW_GLOBAL Vault; MUT_BORROW_FIELD Vault.0; ST_LOC 1;
          COPY_LOC 1; READ_REF; LD_CONST u64 0x0900000000000000; LT; BR_FALSE 17;
          COPY_LOC 1; READ_REF; LD_U64 1; PACK_CLOSURE add 2; CALL_CLOSURE fn(u64)(u64);
          COPY_LOC 1; WRITE_REF; BRANCH 4; RET
        }
        fun first<copy + drop>(T0): (T0) locals(Pair<T0, bool>) {
          MOVE_LOC 0; LD_I128 -5; NEGATE; VEC_PACK i128 1; PACK Pair<T0, bool>; ST_LOC 1;
          IMM_BORROW_LOC 1; IMM_BORROW_FIELD Pair<T0, bool>.0; READ_REF; RET
        }
        fun wide(): (u256) { LD_U256 7; CALL first<u256>; RET }
        """,
        new CompilationMetadata(false, "2.0", "2.3").toEntry());
  }
}
