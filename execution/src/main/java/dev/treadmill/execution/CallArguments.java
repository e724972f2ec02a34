package dev.treadmill.execution;

import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Matches a call's signers and bytes with the parameters of its function. */
final class CallArguments {
  private CallArguments() {}

  /** The parameters after the leading signers, if all are of types that a caller may give. */
  static List<MoveType> givenTypes(Session session, MoveFunction function) {
    List<MoveType> types =
        function.parameters().subList(function.signerCount(), function.parameters().size());
    for (MoveType type : types) {
      if (!ArgumentReader.admits(session, type)) {
        throw new StatusException(
            StatusCode.INVALID_MAIN_FUNCTION_SIGNATURE,
            function + " takes a " + type + ", which a caller cannot give.");
      }
    }
    return types;
  }

  /** A function takes all of the transaction's signers, or none. */
  static List<Value> ofTransaction(
      Session session, MoveFunction function, List<Address> signers, List<Bytes> given) {
    List<MoveType> types = givenTypes(session, function);
    requireCount(function, types, given, StatusCode.NUMBER_OF_ARGUMENTS_MISMATCH);
    int signerCount = function.signerCount();
    if (signerCount > 0 && signerCount != signers.size()) {
      throw new StatusException(
          StatusCode.NUMBER_OF_SIGNER_ARGUMENTS_MISMATCH,
          "%s takes %d signers, not %d.".formatted(function, signerCount, signers.size()));
    }
    List<Value> arguments = new ArrayList<>();
    for (int i = 0; i < signerCount; i++) {
      Value signer = Value.signer(signers.get(i));
      arguments.add(
          function.parameters().get(i).isReference() ? Value.referenceTo(signer) : signer);
    }
    arguments.addAll(
        readAll(
            function, types, given, (type, bytes) -> ArgumentReader.read(session, type, bytes)));
    return arguments;
  }

  /** Nothing that a view does is kept, so Aptos lets its caller name any account as a signer. */
  static List<Value> ofView(Session session, MoveFunction function, List<Bytes> given) {
    List<MoveType> types = function.parameters();
    requireCount(function, types, given, StatusCode.INVALID_MAIN_FUNCTION_SIGNATURE);
    return readAll(
        function,
        types,
        given,
        (type, bytes) ->
            type.kind() == ValueKind.SIGNER
                ? BcsReader.decode(bytes.unwrap(), CallArguments::readSigner)
                : ArgumentReader.read(session, type, bytes));
  }

  private static Value readSigner(BcsReader in) {
    in.onlyVariant("kind of signer");
    return Value.signer(Address.read(in));
  }

  private static void requireCount(
      MoveFunction function, List<MoveType> types, List<Bytes> given, StatusCode otherwise) {
    if (types.size() != given.size()) {
      throw new StatusException(
          otherwise,
          "%s takes %d arguments, not %d.".formatted(function, types.size(), given.size()));
    }
  }

  private static List<Value> readAll(
      MoveFunction function,
      List<MoveType> types,
      List<Bytes> given,
      BiFunction<MoveType, Bytes, Value> reader) {
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      try {
        values.add(reader.apply(types.get(i), given.get(i)));
      } catch (BcsException e) {
        throw new StatusException(
            StatusCode.FAILED_TO_DESERIALIZE_ARGUMENT,
            "Argument %d of %s is not a %s. %s"
                .formatted(i + 1, function, types.get(i), e.getMessage()));
      }
    }
    return values;
  }
}
