package dev.treadmill.rpc.rest;

import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.Script;
import dev.treadmill.types.transaction.SignedTransaction;

/** What a fullnode checks of a request before it looks at the chain. */
final class InputChecks {
  private static final int MAX_RECURSION = 8;

  private InputChecks() {}

  /** A struct's type in the path. */
  static StructTag structIn(Request request, String name) {
    StructTag type = request.path(name).typed("string(MoveStructTag)").as(StructTag::parse);
    nesting(request, "'" + name + "' invalid", type, -1);
    return type;
  }

  static SignedTransaction payloadOf(Request request, SignedTransaction transaction) {
    Payload payload = transaction.raw().payload();
    if (payload.executable().isEmpty()) {
      if (payload.multisigAccount().isEmpty()) {
        throw ApiException.invalid("Empty transaction payload must be a multisig transaction");
      }
      return transaction;
    }
    Executable call = payload.executable().get();
    if (call instanceof Script script && script.code().length() == 0) {
      throw ApiException.invalid("Script payload bytecode must not be empty");
    }
    String words =
        call instanceof Script
            ? "Transaction script function type arg invalid"
            : "Transaction entry function type arg invalid";
    call.typeArguments().forEach(type -> nesting(request, words, type, 0));
    return transaction;
  }

  private static void nesting(Request request, String words, TypeTag type, int start) {
    if (start + recursion(type) > MAX_RECURSION) {
      request
          .leniency()
          .tolerate(
              ApiException.invalid(
                  "%s: Move type %s has gone over the limit of recursive types %d"
                      .formatted(words, Names.of(type), MAX_RECURSION)));
    }
  }

  /** As a fullnode counts: one for a vector, and two from a struct to its type arguments. */
  private static int recursion(TypeTag type) {
    if (type instanceof StructTag struct) {
      return 1 + struct.arguments().stream().mapToInt(it -> 1 + recursion(it)).max().orElse(0);
    }
    return type instanceof TypeTag.Vector vector ? 1 + recursion(vector.element()) : 0;
  }
}
