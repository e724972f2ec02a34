package dev.treadmill.execution.natives;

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
  private static final long LOOK_UP = 735;
  private static final long PER_BYTE = 18;
  private static final long NEW_ADDRESS = 14_704;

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
    add.accept("get_txn_hash", ofOrigin(LOOK_UP, origin -> Value.bytes(origin.id().toArray())));
    add.accept("get_script_hash", ofOrigin(LOOK_UP, origin -> Value.bytes(origin.scriptHash())));
    add.accept(
        "generate_unique_address",
        ofOrigin(NEW_ADDRESS, origin -> Value.address(origin.nextUniqueAddress())));
    add.accept("monotonically_increasing_counter_internal", ContextNatives::increasingCounter);
    add.accept("sender_internal", ofTransaction(signed -> Value.address(signed.sender())));
    add.accept("secondary_signers_internal", ofTransaction(ContextNatives::secondarySigners));
    add.accept("gas_payer_internal", ofTransaction(signed -> Value.address(signed.gasPayer())));
    add.accept(
        "max_gas_amount_internal", ofTransaction(signed -> Value.u64(signed.raw().maxGasAmount())));
    add.accept(
        "gas_unit_price_internal", ofTransaction(signed -> Value.u64(signed.raw().gasUnitPrice())));
    add.accept("chain_id_internal", ofTransaction(signed -> Value.u8(signed.raw().chainId())));
    add.accept("entry_function_payload_internal", ofPayload(false));
    add.accept("multisig_payload_internal", ofPayload(true));
    natives.add(
        "randomness", "is_unbiasable", ofOrigin(1, origin -> Value.bool(origin.isUnbiasable())));
    natives.add("randomness", "fetch_and_increment_txn_counter", ContextNatives::randomDraw);
  }

  private static NativeFunction ofOrigin(long cost, Function<Origin, Value> read) {
    return (context, arguments) -> {
      context.charge(cost);
      return List.of(read.apply(context.extension(Origin.class)));
    };
  }

  private static NativeFunction ofTransaction(Function<SignedTransaction, Value> read) {
    return (context, arguments) -> List.of(read.apply(transaction(context)));
  }

  private static NativeFunction ofPayload(boolean multisig) {
    return (context, arguments) -> {
      SignedTransaction transaction = transaction(context);
      Payload payload = transaction.raw().payload();
      if (payload.multisigAccount().isPresent() != multisig) {
        return List.of(option(Optional.empty()));
      }
      context.charge(PER_BYTE * transaction.rawSize());
      Value call =
          option(
              payload
                  .executable()
                  .filter(EntryFunction.class::isInstance)
                  .map(each -> describe((EntryFunction) each)));
      return List.of(
          multisig
              ? option(
                  payload
                      .multisigAccount()
                      .map(account -> Value.struct(Value.address(account), call)))
              : call);
    };
  }

  private static SignedTransaction transaction(NativeContext context) {
    context.charge(LOOK_UP);
    return context
        .extension(Origin.class)
        .transaction()
        .orElseThrow(() -> context.abort(NO_TRANSACTION));
  }

  private static Value secondarySigners(SignedTransaction transaction) {
    return Value.vector(
        ValueKind.ADDRESS,
        transaction.authenticator().secondaryAddresses().stream().map(Value::address).toList());
  }

  private static Value describe(EntryFunction call) {
    List<Value> types =
        call.typeArguments().stream()
            .map(type -> Value.string(type.format(Address::toShortString)))
            .toList();
    List<Value> arguments =
        call.arguments().stream().map(bytes -> Value.bytes(bytes.toArray())).toList();
    return Value.struct(
        Value.address(call.function().module().address()),
        Value.string(call.function().module().name()),
        Value.string(call.function().name()),
        Value.vector(ValueKind.STRUCT, types),
        Value.vector(ValueKind.VECTOR, arguments));
  }

  private static Value option(Optional<Value> struct) {
    return Value.struct(Value.vector(ValueKind.STRUCT, struct.stream().toList()));
  }

  /** From the top: the time in 64 bits, the position in 32, the session in 8, the read in 16. */
  private static List<Value> increasingCounter(NativeContext context, Arguments arguments) {
    context.charge(LOOK_UP);
    Origin origin = context.extension(Origin.class);
    int read = origin.nextCounterRead();
    if (read > MAX_COUNTER_READS) {
      throw context.abort(COUNTER_OVERFLOW);
    }
    long low = ((long) origin.position() << 24) | (USER_SESSION << 16) | read;
    return List.of(Value.u128(arguments.bigInteger(0).shiftLeft(56).or(BigInteger.valueOf(low))));
  }

  private static List<Value> randomDraw(NativeContext context, Arguments arguments) {
    context.charge(1);
    Origin origin = context.extension(Origin.class);
    if (!origin.isUnbiasable()) {
      throw context.abort(BIASABLE);
    }
    return List.of(Value.bytes(new BcsWriter().u64(origin.nextRandomDraw()).toArray()));
  }
}
