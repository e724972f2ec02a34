package dev.treadmill.move.compiler.codegen;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.types.move.StatusCode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Words the verifier's refusals that are about references. */
final class BorrowErrors {
  private BorrowErrors() {}

  /** The error for a status at an instruction; null if the status is not about borrowing. */
  static @Nullable Diagnostic explain(StatusCode status, Assembler.Code code, int offset) {
    Assembler.Origin origin = code.origins().get(offset);
    String subject = origin.op() instanceof Op.Access access ? access.local().describe() : "this";
    String message =
        switch (status) {
          case STLOC_UNSAFE_TO_DESTROY_ERROR ->
              subject + " cannot be assigned while it is borrowed";
          case MOVELOC_EXISTS_BORROW_ERROR -> subject + " cannot be moved while it is borrowed";
          case COPYLOC_EXISTS_BORROW_ERROR ->
              subject + " cannot be read while it is mutably borrowed";
          case BORROWLOC_EXISTS_BORROW_ERROR ->
              subject + " cannot be borrowed while it is mutably borrowed";
          case BORROWFIELD_EXISTS_MUTABLE_BORROW_ERROR ->
              "this field cannot be borrowed while another reference to it is in use, and one of them is mutable";
          case READREF_EXISTS_MUTABLE_BORROW_ERROR, FREEZEREF_EXISTS_MUTABLE_BORROW_ERROR ->
              "this cannot be read while it is mutably borrowed";
          case WRITEREF_EXISTS_BORROW_ERROR -> "this cannot be written while it is borrowed";
          case VEC_UPDATE_EXISTS_MUTABLE_BORROW_ERROR,
              VEC_BORROW_ELEMENT_EXISTS_MUTABLE_BORROW_ERROR ->
              "this vector cannot be changed while it, or one of its elements, is borrowed";
          case CALL_BORROWED_MUTABLE_REFERENCE_ERROR ->
              "this call takes a mutable reference to something that is also borrowed elsewhere";
          case RET_BORROWED_MUTABLE_REFERENCE_ERROR ->
              "this returns a mutable reference that overlaps another of the results";
          case UNSAFE_RET_LOCAL_OR_RESOURCE_STILL_BORROWED ->
              "a returned reference must come from a parameter, not from a variable or from global storage";
          case GLOBAL_REFERENCE_ERROR ->
              "this acquires a resource to which a reference is still in use";
          default -> null;
        };
    if (message == null) {
      return null;
    }
    if (origin.op() == null) {
      // The function's last expression says more than its closing brace.
      return Diagnostic.error(
          offset == 0 ? origin.span() : code.origins().get(offset - 1).span(), message);
    }
    Diagnostic error = Diagnostic.error(origin.span(), message);
    Span borrow = earlierBorrow(code, offset);
    return (borrow == null ? error : error.see(borrow, "borrowed here"))
        .hint(
            "a borrow lasts until the last use of its reference: finish with it first, or copy what you need into a variable");
  }

  /** The nearest earlier borrow of the local or resource that an instruction is about. */
  private static @Nullable Span earlierBorrow(Assembler.Code code, int offset) {
    Op refused = code.origins().get(offset).op();
    for (int i = offset - 1; i >= 0; i--) {
      Op op = code.origins().get(i).op();
      if (op instanceof Op.Borrow borrow
          && refused instanceof Op.Access access
          && borrow.local().equals(access.local())
          && (borrow.mutable()
              || refused instanceof Op.Store
              || (refused instanceof Op.Use use && use.transfer() == Typed.Transfer.MOVE))) {
        return op.span();
      }
      if (op instanceof Op.Machine global
          && (global.is(Opcode.IMM_BORROW_GLOBAL) || global.is(Opcode.MUT_BORROW_GLOBAL))
          && refused instanceof Op.Machine other
          && Objects.equals(global.operand(), other.operand())) {
        return op.span();
      }
    }
    return null;
  }
}
