package dev.treadmill.node.contracts;

import static dev.treadmill.node.testing.Client.newKey;
import static dev.treadmill.node.testing.Client.publication;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.Script;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.AutoClose;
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

  @AutoClose private static final TestNode node = TestNode.start();
  private static final Ed25519Key author = node.fundedKey();
  private static final CompiledPackage compiled = Client.compile(author.address(), SOURCE);

  private final Ed25519Key alice = node.fundedKey();
  private final Address bob = newKey().address();

  @BeforeAll
  static void publish() {
    node.run(author, publication(compiled));
  }

  @Test
  void aScriptRunsWithItsTypesAndArguments() {
    Bytes amounts = Bytes.wrap(new BcsWriter().uleb128(2).u64(3).u64(4).toArray());

    node.run(
        alice,
        new Script(
            compiled.scripts().get(0).bytecode(),
            List.of(TypeTag.parse("0x1::aptos_coin::AptosCoin")),
            List.of(
                new Script.Argument(Script.Tag.ADDRESS, Bytes.wrap(bob.toArray())),
                new Script.Argument(Script.Tag.SERIALIZED, amounts))));

    assertThat(node.balance(bob)).isEqualTo(7);
  }

  @Test
  void aScriptThatIsNoBytecodeIsCommittedAsAFailure() {
    assertThat(node.status(alice, new Script(Bytes.utf8("script {}"), List.of(), List.of())))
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

    node.run(author, transfer.apply(10));

    assertThat(node.status(author, transfer.apply(13))).contains("RUNTIME_DISPATCH_ERROR");
    assertThat(node.http().call("ledger_getBalance", "address", bob, "asset", asset).asLong())
        .isEqualTo(5);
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
    node.run(alice, lab(function, within));

    assertThat(node.status(alice, lab(function, beyond))).contains(status);
  }

  @Test
  void runningOutOfGasCostsAllOfIt() {
    RawTransaction raw = node.raw(alice.address(), Payload.of(lab("store", 1000)));

    JsonNode committed = node.submit(raw.withGas(600, 100).sign(alice));

    assertThat(committed.get("vm_status").asText()).isEqualTo("Out of gas");
    assertThat(node.balance(alice.address())).isEqualTo(Client.FUNDS - 600 * 100);
  }

  @Test
  void deletingAnItemRefundsWhatStoringItCost() {
    node.run(alice, lab("dive", 0)); // The first transaction pays for the account as well.
    long fee = node.run(alice, lab("store", 1000)).findValue("storage_fee_octas").asLong();
    long balance = node.balance(alice.address());

    JsonNode cleared = node.run(alice, lab("clear"));

    assertThat(fee).isGreaterThan(40_000 + 40 * 1000);
    assertThat(cleared.findValue("storage_fee_refund_octas").asLong()).isEqualTo(fee);
    assertThat(node.balance(alice.address()))
        .isEqualTo(balance + fee - 100 * cleared.get("gas_used").asLong());
  }

  @Test
  void randomnessIsFreshAndOnlyForCallsThatNobodyCanUndo() {
    JsonNode first = node.run(alice, lab("roll")).findValue("bytes");

    assertThat(node.run(alice, lab("roll")).findValue("bytes")).isNotEqualTo(first);
    assertThat(node.status(alice, lab("roll_in_public"))).contains("E_API_USE_IS_BIASIBLE");
  }

  private static EntryFunction lab(String function) {
    return EntryFunction.of(author.address() + "::lab::" + function);
  }

  private static EntryFunction lab(String function, long argument) {
    return EntryFunction.of(author.address() + "::lab::" + function, out -> out.u64(argument));
  }
}
