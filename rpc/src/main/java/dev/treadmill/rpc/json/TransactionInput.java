package dev.treadmill.rpc.json;

import dev.treadmill.execution.MoveState;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.Script;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.stream.IntStream;

/** Reads transactions and calls from JSON. Their arguments take their types from the chain. */
public record TransactionInput(ChainId chainId, MoveState state) {
  public static SignedTransaction fromBcs(byte[] bytes) {
    return ApiException.parsing(
        "signed transaction", () -> BcsReader.decode(bytes, SignedTransaction::read));
  }

  public SignedTransaction signed(Input input) {
    return new SignedTransaction(raw(input), SignatureInput.read(input.get("signature")));
  }

  public RawTransaction raw(Input input) {
    Payload payload = payload(input.get("payload"));
    return new RawTransaction(
        input.get("sender").address(),
        input.get("sequence_number").u64(),
        input
            .find("replay_protection_nonce")
            .map(Input::u64)
            .map(payload::withNonce)
            .orElse(payload),
        input.get("max_gas_amount").u64(),
        input.get("gas_unit_price").u64(),
        input.get("expiration_timestamp_secs").u64(),
        chainId.value());
  }

  /** Reads {@code function}, {@code type_arguments} and {@code arguments}. */
  public EntryFunction call(Input input) {
    MemberId function = input.get("function").as(MemberId::parse);
    List<TypeTag> types = input.listAt("type_arguments", Input::type);
    return new EntryFunction(
        function, types, arguments(new EntryFunction(function, types, List.of()), input));
  }

  private Payload payload(Input input) {
    return switch (input.get("type").text()) {
      case "entry_function_payload" -> Payload.of(call(input));
      case "script_payload" -> Payload.of(script(input));
      case "multisig_payload" ->
          Payload.multisig(
              input.get("multisig_address").address(),
              input.find("transaction_payload").map(this::call));
      default ->
          throw input
              .get("type")
              .wrong("entry_function_payload, script_payload or multisig_payload");
    };
  }

  private Script script(Input input) {
    Script bare =
        new Script(
            input.get("code").get("bytecode").hex(),
            input.listAt("type_arguments", Input::type),
            List.of());
    List<Bytes> values = arguments(bare, input);
    List<TypeTag> types = parameters(bare);
    return new Script(
        bare.code(),
        bare.typeArguments(),
        IntStream.range(0, values.size())
            .mapToObj(i -> new Script.Argument(Script.Tag.of(types.get(i)), values.get(i)))
            .toList());
  }

  private List<Bytes> arguments(Executable target, Input input) {
    List<TypeTag> types = parameters(target);
    List<Input> given = input.listAt("arguments", each -> each);
    if (given.size() != types.size()) {
      throw ApiException.invalid(
          "The function takes %d arguments %s, but %d were given."
              .formatted(types.size(), types, given.size()));
    }
    ValueInput values = new ValueInput(state);
    return IntStream.range(0, types.size())
        .mapToObj(i -> values.encode(types.get(i), given.get(i)))
        .toList();
  }

  private List<TypeTag> parameters(Executable target) {
    try {
      return state.parameters(target);
    } catch (StatusException e) {
      throw new ApiException(ErrorCode.INVALID_INPUT, e.status() + ": " + e.detail(), e.status());
    }
  }
}
