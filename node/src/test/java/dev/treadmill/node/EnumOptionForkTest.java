package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forks of a network whose {@code Option} is an enum, where ours is a struct around a vector. */
class EnumOptionForkTest {
  private static final String OPTION =
      """
      module 0x1::mem { public native fun replace<T>(place: &mut T, value: T): T; }
      module 0x1::vector {
          public native fun is_empty<T>(self: &vector<T>): bool;
          public native fun pop_back<T>(self: &mut vector<T>): T;
          public native fun destroy_empty<T>(self: vector<T>);
      }
      module 0x1::option {
          enum Option<T> has copy, drop, store { None, Some { e: T } }

          public fun none<T>(): Option<T> { Option::None }
          public fun some<T>(e: T): Option<T> { Option::Some { e } }
          public fun is_none<T>(self: &Option<T>): bool { self is Option::None }
          public fun is_some<T>(self: &Option<T>): bool { self is Option::Some }
          public fun contains<T>(self: &Option<T>, e: &T): bool { self.is_some() && &self.e == e }
          public fun borrow<T>(self: &Option<T>): &T { &self.e }
          public fun borrow_mut<T>(self: &mut Option<T>): &mut T { &mut self.e }
          public fun borrow_with_default<T>(self: &Option<T>, other: &T): &T { if (self.is_some()) &self.e else other }
          public fun get_with_default<T: copy + drop>(self: &Option<T>, other: T): T { *self.borrow_with_default(&other) }
          public fun fill<T>(self: &mut Option<T>, e: T) { self.swap_or_fill(e).destroy_none() }
          public fun extract<T>(self: &mut Option<T>): T { 0x1::mem::replace(self, none()).destroy_some() }
          public fun swap<T>(self: &mut Option<T>, e: T): T { self.swap_or_fill(e).destroy_some() }
          public fun swap_or_fill<T>(self: &mut Option<T>, e: T): Option<T> { 0x1::mem::replace(self, some(e)) }
          public fun destroy_with_default<T: drop>(self: Option<T>, other: T): T { match (self) { None => other, Some { e } => e } }
          public fun destroy_some<T>(self: Option<T>): T { let Option::Some { e } = self; e }
          public fun destroy_none<T>(self: Option<T>) { let Option::None = self; }
          public fun to_vec<T>(self: Option<T>): vector<T> { match (self) { None => vector[], Some { e } => vector[e] } }
          public fun from_vec<T>(all: vector<T>): Option<T> {
              let option = if (all.is_empty()) none() else some(all.pop_back());
              all.destroy_empty();
              option
          }
      }
      """;

  private static final String NOTE =
      """
      module me::note {
          use std::option::Option;
          struct Note has key { number: Option<u64>, bytes: Option<u8> }
          entry fun write(me: &signer, number: Option<u64>, bytes: Option<u8>) { move_to(me, Note { number, bytes }) }
          #[view] fun echo(number: Option<u64>): (Option<u64>, Option<u64>, std::string::String) {
              (number, std::bcs::constant_serialized_size<u16>(), aptos_std::string_utils::to_string(&number))
          }
          entry fun look_around() { assert!(aptos_framework::transaction_context::entry_function_payload().is_some()) }
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"network", "builtin"})
  void optionsAreMadeReadAndShownAsOnAPlainChain(String framework) {
    try (TestNode network = TestNode.start()) {
      Ed25519Key alice = network.fundedKey();
      network.publish(alice, NOTE);
      String note = alice.address() + "::note::";
      JsonNode seven = Json.object().set("vec", Json.array().add("7"));
      JsonNode plain = network.view(note + "echo", seven);
      network.http().call("dev_setModule", "bytecode", enumOption());
      GenesisConfig genesis =
          GenesisConfig.DEFAULT.withFork(
              Optional.of(network.http().url()), Optional.empty(), Optional.of(framework));

      try (TestNode fork =
          TestNode.start(
              NodeConfig.Storage.MEMORY, Optional.of(genesis), new MiningMode.Instant())) {
        Ed25519Key bob = fork.fundedKey();
        fork.run(bob, EntryFunction.of(note + "write", out -> out.u8(0), out -> out.u8(1).u8(9)));
        fork.run(bob, EntryFunction.of(note + "look_around"));
        fork.http().call("dev_setBalance", "address", bob.address(), "asset", "USD", "amount", 5);

        assertThat(fork.view(note + "echo", seven)).isEqualTo(plain);
        assertThat(
                fork.http()
                    .call("ledger_getResource", "address", bob.address(), "type", note + "Note")
                    .get("data"))
            .hasToString("{\"bytes\":{\"vec\":\"0x09\"},\"number\":{\"vec\":[]}}");
        assertThat(
                new Graphql(fork)
                    .rows(
                        "current_fungible_asset_balances(where: {owner_address: {_eq: \""
                            + bob.address()
                            + "\"}}) {amount}"))
            .hasSize(2);
      }
    }
  }

  private static Bytes enumOption() {
    return MoveCompiler.compile(OPTION, BuildOptions.DEFAULTS).modules().stream()
        .filter(module -> module.id().name().equals("option"))
        .findFirst()
        .orElseThrow()
        .bytecode();
  }
}
