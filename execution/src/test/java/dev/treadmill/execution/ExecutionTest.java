package dev.treadmill.execution;

import static dev.treadmill.execution.TestState.newKey;
import static dev.treadmill.execution.TestState.publication;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.Script;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutionTest {
  private static final String SOURCE =
      """
      module me::lab {
          use std::signer::address_of;
          use aptos_framework::event;
          use aptos_framework::randomness;

          struct Locker has key { content: vector<u8> }
          enum Nest has drop { Leaf, Wrap(|| has drop) }

          #[event]
          struct Said has drop, store { bytes: vector<u8> }

          fun blob(least: u64): vector<u8> {
              let bytes = std::bcs::to_bytes(&0u256);
              while (bytes.length() < least) bytes = std::bcs::to_bytes(&vector[bytes, bytes]);
              bytes
          }

          entry fun store(user: &signer, size: u64) { move_to(user, Locker { content: blob(size) }) }
          entry fun clear(user: &signer) { let Locker { .. } = move_from(address_of(user)); }
          entry fun shout(size: u64) { event::emit(Said { bytes: blob(size) }) }
          entry fun dive(depth: u64) { if (depth > 0) dive(depth - 1) }
          entry fun spin(turns: u64) { for (turn in 0..turns) { blob(1000); } }

          entry fun hoard(copies: u64) {
              let (bytes, pile) = (blob(1000), vector[]);
              for (i in 0..copies) pile.push_back(bytes);
          }

          entry fun nest(depth: u64) {
              let nest = Nest::Leaf;
              for (i in 0..depth) nest = Nest::Wrap(|| ignore(nest));
              assert!(&nest == &nest);
          }

          fun ignore(_nest: Nest) {}

          #[randomness]
          entry fun roll() { event::emit(Said { bytes: randomness::bytes(32) }) }

          #[lint::allow_unsafe_randomness]
          public entry fun roll_in_public() { randomness::bytes(32); }
      }

      module me::taxed {
          use std::option;
          use std::string::utf8;
          use aptos_framework::dispatchable_fungible_asset;
          use aptos_framework::function_info;
          use aptos_framework::fungible_asset::{Self, FungibleAsset, TransferRef};
          use aptos_framework::object::{Self, Object};
          use aptos_framework::primary_fungible_store;

          fun init_module(me: &signer) {
              let asset = &object::create_named_object(me, b"T");
              let name = utf8(b"T");
              primary_fungible_store::create_primary_store_enabled_fungible_asset(
                  asset, option::none(), name, name, 0, name, name);
              primary_fungible_store::mint(&fungible_asset::generate_mint_ref(asset), @me, 100);
              let hook = function_info::new_function_info(me, utf8(b"taxed"), utf8(b"withdraw"));
              dispatchable_fungible_asset::register_dispatch_functions(
                  asset, option::some(hook), option::none(), option::none());
          }

          /// Hands over half. Asked for 13, it calls back into the module that called it.
          public fun withdraw<T: key>(store: Object<T>, amount: u64, key: &TransferRef): FungibleAsset {
              if (amount == 13) { dispatchable_fungible_asset::derived_balance(store); };
              fungible_asset::withdraw_with_ref(key, store, amount / 2)
          }
      }

      script {
          use aptos_framework::aptos_account::transfer_coins;

          fun main<Coin>(payer: &signer, to: address, amounts: vector<u64>) {
              amounts.for_each(|amount| transfer_coins<Coin>(payer, to, amount));
          }
      }
      """;

  /** Places among the fields of a {@code FeeStatement}, which are all {@code u64}. */
  private static final int STORAGE_FEE = 3;

  private static final int STORAGE_REFUND = 4;

  private static final TestState chain = new TestState();
  private static final Ed25519Key author = chain.fundedKey();
  private static final CompiledPackage compiled = TestState.compile(author.address(), SOURCE);

  private final Ed25519Key alice = chain.fundedKey();
  private final Address bob = newKey().address();

  @BeforeAll
  static void publish() {
    chain.run(author, publication(compiled));
  }

  @Test
  void aScriptRunsWithItsTypesAndArguments() {
    Bytes amounts = Bytes.wrap(new BcsWriter().uleb128(2).u64(3).u64(4).toArray());

    chain.run(
        alice,
        new Script(
            compiled.scripts().get(0).bytecode(),
            List.of(TypeTag.parse("0x1::aptos_coin::AptosCoin")),
            List.of(
                new Script.Argument(Script.Tag.ADDRESS, Bytes.wrap(bob.toArray())),
                new Script.Argument(Script.Tag.SERIALIZED, amounts))));

    assertThat(chain.balance(bob)).isEqualTo(7);
  }

  @Test
  void aScriptThatIsNoBytecodeIsCommittedAsAFailure() {
    assertThat(chain.status(alice, new Script(Bytes.utf8("script {}"), List.of(), List.of())))
        .startsWith("CODE_DESERIALIZATION_ERROR");
  }

  @Test
  void anAssetsHookRunsButCannotReenterItsCaller() {
    Address asset = Scheme.OBJECT_FROM_SEED.derive(author.address().toArray(), new byte[] {'T'});
    LongFunction<EntryFunction> transfer =
        amount ->
            EntryFunction.of(
                    "0x1::primary_fungible_store::transfer",
                    asset::write,
                    bob::write,
                    out -> out.u64(amount))
                .withTypes(TypeTag.parse("0x1::fungible_asset::Metadata"));

    chain.run(author, transfer.apply(10));

    assertThat(chain.status(author, transfer.apply(13))).contains("RUNTIME_DISPATCH_ERROR");
    assertThat(FrameworkState.balance(chain.state(), bob, asset)).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "dive, 1000, 1100, CALL_STACK_OVERFLOW",
    "nest, 10, 200, VM_MAX_VALUE_DEPTH_REACHED",
    "hoard, 1000, 20000, MEMORY_LIMIT_EXCEEDED",
    "spin, 10, 1000000, EXECUTION_LIMIT_REACHED",
    "shout, 1000, 1048576, STORAGE_WRITE_LIMIT_REACHED"
  })
  void aCallBeyondALimitFailsWithItsName(String function, long within, long beyond, String status) {
    chain.run(alice, lab(function, within));

    assertThat(chain.status(alice, lab(function, beyond))).contains(status);
  }

  @Test
  void runningOutOfGasCostsAllOfIt() {
    RawTransaction raw = chain.raw(alice.address(), lab("store", 1000));

    TransactionOutput output = chain.submit(raw.withGas(600, 100).sign(alice));

    assertThat(output.status().describe()).isEqualTo("Out of gas");
    assertThat(chain.balance(alice.address())).isEqualTo(TestState.FUNDS - 600 * 100);
  }

  @Test
  void deletingAnItemRefundsWhatStoringItCost() {
    chain.run(alice, lab("dive", 0)); // The first transaction pays for the account as well.
    long fee = feeStatement(chain.run(alice, lab("store", 1000)), STORAGE_FEE);
    long balance = chain.balance(alice.address());

    TransactionOutput cleared = chain.run(alice, lab("clear"));

    assertThat(fee).isGreaterThan(40_000 + 40 * 1000);
    assertThat(feeStatement(cleared, STORAGE_REFUND)).isEqualTo(fee);
    assertThat(chain.balance(alice.address())).isEqualTo(balance + fee - 100 * cleared.gasUsed());
  }

  @Test
  void randomnessIsFreshAndOnlyForCallsThatNobodyCanUndo() {
    Bytes first = roll();

    assertThat(roll()).isNotEqualTo(first);
    assertThat(chain.status(alice, lab("roll_in_public"))).contains("E_API_USE_IS_BIASIBLE");
  }

  private static EntryFunction lab(String function) {
    return EntryFunction.of(author.address() + "::lab::" + function);
  }

  private static EntryFunction lab(String function, long argument) {
    return EntryFunction.of(author.address() + "::lab::" + function, out -> out.u64(argument));
  }

  private static long feeStatement(TransactionOutput output, int field) {
    Bytes data = output.events().get(output.events().size() - 1).data();
    return ByteBuffer.wrap(data.toArray())
        .order(ByteOrder.LITTLE_ENDIAN)
        .getLong(field * Long.BYTES);
  }

  private Bytes roll() {
    return chain.run(alice, lab("roll")).events().stream()
        .filter(event -> event.type().toString().endsWith("::Said"))
        .findFirst()
        .orElseThrow()
        .data();
  }
}
