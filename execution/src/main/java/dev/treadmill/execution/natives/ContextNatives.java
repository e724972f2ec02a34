package dev.treadmill.execution.natives;

import dev.treadmill.execution.natives.library.Options;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.SignedTransaction;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * The natives of {@code transaction_context} and {@code randomness}, which read the {@link Origin}.
 */
final class ContextNatives {
  private static final Price COUNTER =
      Price.framework("transaction_context.monotonically_increasing_counter.base");
  private static final Price.Linear SECONDARY_SIGNERS =
      Price.framework("transaction_context.secondary_signers.base").plus("per_signer");
  private static final Price.Linear ENTRY_PAYLOAD =
      Price.framework("transaction_context.entry_function_payload.base")
          .plus("per_abstract_memory_unit");
  private static final Price.Linear MULTISIG_PAYLOAD =
      Price.framework("transaction_context.multisig_payload.base").plus("per_abstract_memory_unit");
  private static final Price DRAW = Price.framework("randomness.fetch_and_inc_counter");

  private static final long NO_TRANSACTION = 0x3_0001;
  private static final long COUNTER_OVERFLOW = 0x3_0002;
  private static final long BIASABLE = 1;
  private static final int MAX_COUNTER_READS = 0xffff;

  /**
   * Aptos numbers the prologue, the user's code and the epilogue; only the second reads it here.
   */
  private static final long USER_SESSION = 30;

  private ContextNatives() {}

  static void register(NativeRegistry.Builder natives) {
    BiConsumer<String, NativeFunction> add =
        (name, function) -> natives.add("transaction_context", name, function);
    add.accept(
        "get_txn_hash", ofOrigin("get_txn_hash", origin -> Value.bytes(origin.id().toArray())));
    add.accept(
        "get_script_hash", ofOrigin("get_script_hash", origin -> Value.bytes(origin.scriptHash())));
    add.accept(
        "generate_unique_address",
        ofOrigin("generate_unique_address", origin -> Value.address(origin.nextUniqueAddress())));
    add.accept("monotonically_increasing_counter_internal", ContextNatives::increasingCounter);
    add.accept(
        "monotonically_increasing_counter_internal_for_test_only",
        (context, arguments) -> List.of(Value.u128(BigInteger.valueOf(nextCounterRead(context)))));
    add.accept(
        "sender_internal", ofTransaction("sender", signed -> Value.address(signed.sender())));
    add.accept("secondary_signers_internal", ContextNatives::secondarySigners);
    add.accept(
        "gas_payer_internal",
        ofTransaction("fee_payer", signed -> Value.address(signed.gasPayer())));
    add.accept(
        "max_gas_amount_internal",
        ofTransaction("max_gas_amount", signed -> Value.u64(signed.raw().maxGasAmount())));
    add.accept(
        "gas_unit_price_internal",
        ofTransaction("gas_unit_price", signed -> Value.u64(signed.raw().gasUnitPrice())));
    add.accept(
        "chain_id_internal", ofTransaction("chain_id", signed -> Value.u8(signed.raw().chainId())));
    add.accept("entry_function_payload_internal", ofPayload(false));
    add.accept("multisig_payload_internal", ofPayload(true));
    natives.add(
        "randomness",
        "is_unbiasable",
        (context, arguments) ->
            List.of(Value.bool(context.extension(Origin.class).isUnbiasable())));
    natives.add("randomness", "fetch_and_increment_txn_counter", ContextNatives::randomDraw);
  }

  private static NativeFunction ofOrigin(String priceName, Function<Origin, Value> read) {
    Price price = Price.framework("transaction_context." + priceName + ".base");
    return (context, arguments) -> {
      price.charge(context);
      return List.of(read.apply(context.extension(Origin.class)));
    };
  }

  private static NativeFunction ofTransaction(
      String priceName, Function<SignedTransaction, Value> read) {
    Price price = Price.framework("transaction_context." + priceName + ".base");
    return (context, arguments) -> List.of(read.apply(transaction(context, price)));
  }

  private static NativeFunction ofPayload(boolean multisig) {
    Price.Linear price = multisig ? MULTISIG_PAYLOAD : ENTRY_PAYLOAD;
    return (context, arguments) -> {
      Payload payload = transaction(context, price.base()).raw().payload();
      if (payload.multisigAccount().isPresent() != multisig) {
        return List.of(option(context, Optional.empty()));
      }
      Value call =
          option(
              context,
              payload
                  .executable()
                  .filter(EntryFunction.class::isInstance)
                  .map(each -> describe(context, (EntryFunction) each, price.perUnit())));
      return List.of(
          multisig
              ? option(
                  context,
                  payload
                      .multisigAccount()
                      .map(account -> Value.struct(Value.address(account), call)))
              : call);
    };
  }

  private static SignedTransaction transaction(NativeContext context, Price price) {
    price.charge(context);
    return context
        .extension(Origin.class)
        .transaction()
        .orElseThrow(() -> context.abort(NO_TRANSACTION));
  }

  private static List<Value> secondarySigners(NativeContext context, Arguments arguments) {
    List<Address> signers =
        transaction(context, SECONDARY_SIGNERS.base()).authenticator().secondaryAddresses();
    SECONDARY_SIGNERS.perUnit().charge(context, signers.size());
    return List.of(Value.vector(ValueKind.ADDRESS, signers.stream().map(Value::address).toList()));
  }

  private static Value describe(NativeContext context, EntryFunction call, Price perByte) {
    List<Value> types =
        call.typeArguments().stream()
            .map(type -> Value.string(type.format(Address::toShortString)))
            .toList();
    List<Value> arguments =
        call.arguments().stream().map(bytes -> Value.bytes(bytes.toArray())).toList();
    perByte.charge(
        context,
        Address.LENGTH
            + call.function().module().name().length()
            + call.function().name().length()
            + types.stream().mapToLong(type -> type.field(0).length()).sum()
            + arguments.stream().mapToLong(Value::length).sum());
    return Value.struct(
        Value.address(call.function().module().address()),
        Value.string(call.function().module().name()),
        Value.string(call.function().name()),
        Value.vector(ValueKind.STRUCT, types),
        Value.vector(ValueKind.VECTOR, arguments));
  }

  /** The native's result is an option of a struct, and so tells how any other is made. */
  private static Value option(NativeContext context, Optional<Value> struct) {
    return Options.of(context.function().results().get(0), struct);
  }

  /** From the top: the time in 64 bits, the position in 32, the session in 8, the read in 16. */
  private static List<Value> increasingCounter(NativeContext context, Arguments arguments) {
    int read = nextCounterRead(context);
    Origin origin = context.extension(Origin.class);
    long low = ((long) origin.position() << 24) | (USER_SESSION << 16) | read;
    return List.of(Value.u128(arguments.bigInteger(0).shiftLeft(56).or(BigInteger.valueOf(low))));
  }

  private static int nextCounterRead(NativeContext context) {
    COUNTER.charge(context);
    int read = context.extension(Origin.class).nextCounterRead();
    if (read > MAX_COUNTER_READS) {
      throw context.abort(COUNTER_OVERFLOW);
    }
    return read;
  }

  private static List<Value> randomDraw(NativeContext context, Arguments arguments) {
    DRAW.charge(context);
    Origin origin = context.extension(Origin.class);
    if (!origin.isUnbiasable()) {
      throw context.abort(BIASABLE);
    }
    return List.of(Value.bytes(new BcsWriter().u64(origin.nextRandomDraw()).toArray()));
  }
}
