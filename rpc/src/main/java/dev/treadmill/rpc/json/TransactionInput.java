package dev.treadmill.rpc.json;

import dev.treadmill.execution.MoveState;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.Script;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads transactions and calls from JSON. Their arguments take their types from the chain. */
public record TransactionInput(ChainId chainId, MoveState state) {

  public static SignedTransaction fromBcs(byte[] bytes) {
    return ApiException.decoding("SignedTransaction", bytes, SignedTransaction::read);
  }

  public SignedTransaction signed(Input input) {
    return new SignedTransaction(raw(input), SignatureInput.read(input.get("signature")));
  }

  public RawTransaction raw(Input input) {
    Payload payload =
        ApiException.opening(
            "Failed to parse transaction payload", () -> payload(input.get("payload")));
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
    MemberId function = input.get("function").typed("string(EntryFunctionId)").as(MemberId::parse);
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
              input.find("transaction_payload").map(this::proposal));
      case "module_bundle_payload" ->
          throw ApiException.invalid("Module bundle payload has been removed");
      default ->
          throw input
              .get("type")
              .wrong("entry_function_payload, script_payload or multisig_payload");
    };
  }

  private Executable proposal(Input input) {
    input.expect("type");
    return input.find("type").map(Input::text).equals(Optional.of("script_payload"))
        ? script(input)
        : call(input);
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
          "expected %d arguments %s, but got %d. The function takes %1$d arguments %4$s."
              .formatted(
                  types.size(),
                  types.stream().map(TransactionInput::jsonForm).toList(),
                  given.size(),
                  types));
    }
    ValueInput values = new ValueInput(state);
    return IntStream.range(0, types.size())
        .mapToObj(
            i ->
                ApiException.opening(
                    "parse arguments["
                        + i
                        + "] failed, expect "
                        + jsonForm(types.get(i))
                        + ", caused by error",
                    () -> values.encode(types.get(i), given.get(i))))
        .toList();
  }

  private List<TypeTag> parameters(Executable target) {
    try {
      return state.parameters(target);
    } catch (StatusException e) {
      throw new ApiException(
          ErrorCode.INVALID_INPUT,
          openingFor(target, e.status()) + e.status() + ": " + e.detail(),
          e.status());
    }
  }

  /** A fullnode's words for a function that it cannot call as it is named. */
  private String openingFor(Executable target, StatusCode status) {
    if (!(target instanceof EntryFunction call)) {
      return "";
    }
    ModuleId id = call.function().module();
    return switch (status) {
      case LINKER_ERROR ->
          "Module ModuleId { address: %s, name: Identifier(\"%s\") } can't be found. "
              .formatted(Hex.digits(id.address().toArray()), id.name());
      case FUNCTION_RESOLUTION_FAILURE ->
          "could not find entry function by " + Names.of(call.function()) + ". ";
      case NUMBER_OF_TYPE_ARGUMENTS_MISMATCH -> miscount(call);
      default -> "";
    };
  }

  /** It is empty if the count that is wrong is that of a struct among the type arguments. */
  private String miscount(EntryFunction call) {
    int given = call.typeArguments().size();
    int wanted = state.typeParameterCount(call.function()).orElse(given);
    return wanted == given
        ? ""
        : "expected %d type arguments for entry function %s, but got %d. "
            .formatted(wanted, Names.of(call.function()), given);
  }

  /** How a fullnode says what JSON it expects for a type. */
  private static String jsonForm(TypeTag type) {
    if (type instanceof StructTag) {
      return "string<move_struct_tag_id>";
    } else if (type instanceof TypeTag.Vector vector) {
      String element = jsonForm(vector.element());
      return element.equals("integer<u8>") ? "string<hex>" : "array<" + element + ">";
    }
    String name = type.toString();
    return switch (name) {
      case "bool" -> "boolean";
      case "u8", "u16", "u32", "i8", "i16", "i32" -> "integer<" + name + ">";
      default -> "string<" + name + ">";
    };
  }
}
