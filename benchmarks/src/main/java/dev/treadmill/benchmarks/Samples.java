package dev.treadmill.benchmarks;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;

/** The inputs that the benchmarks measure and the fuzzers start from. */
final class Samples {
  static final String SOURCE =
      """
      module 0xcafe::sample {
          struct Pair<T> has copy, drop, store { left: T, right: T }
          struct Tally has key { total: u128 }
          enum Shape has copy, drop { Dot, Line(u16), Box { corners: vector<Pair<address>>, open: bool } }

          fun flip<T: copy + drop>(pair: &Pair<T>): Pair<T> { Pair { left: pair.right, right: pair.left } }

          fun length(shape: &Shape): i64 { match (shape) { Line(n) => *n as i64, _ => -1 } }

          public entry fun count(owner: &signer, by: u8) {
              if (exists<Tally>(@0xcafe)) Tally[@0xcafe].total += (by as u128)
              else move_to(owner, Tally { total: 0 })
          }

          #[view]
          public fun arithmetic(rounds: u64): u64 {
              let value = 1;
              for (i in 0..rounds) { value = (value * 31 + i) % 1000003 };
              value
          }

          #[view]
          public fun calls(rounds: u64): u64 {
              let pair = Pair { left: 1, right: 2 };
              let step = |x: u64| x + rounds;
              for (_i in 0..rounds) { pair = flip(&pair) };
              step(pair.left)
          }
      }
      """;

  static final Ed25519Key KEY = DerivedAccounts.DEFAULT.keys().get(0);
  static final Bytes MODULE =
      MoveCompiler.compile(SOURCE, BuildOptions.DEFAULTS).module("sample").bytecode();
  static final SignedTransaction TRANSFER =
      new RawTransaction(
              KEY.address(),
              0,
              Payload.of(
                  EntryFunction.of(
                          "0x1::coin::transfer", Address.of(0xb0b)::write, out -> out.u64(1))
                      .withTypes(StructTag.framework("aptos_coin", "AptosCoin"))),
              10_000,
              Executor.MIN_GAS_PRICE,
              Long.MAX_VALUE,
              ChainId.LOCAL.value())
          .sign(KEY);

  private Samples() {}

  /** The default genesis with the sample module, in memory. */
  static StateView state(Executor executor) {
    Overlay state = new Overlay(key -> Optional.empty());
    state.apply(Genesis.transaction(GenesisConfig.DEFAULT, executor).output().writes());
    DirectWrites writes = executor.direct(state, 1);
    writes.publish(Address.of(0xcafe), List.of(MODULE));
    state.apply(writes.finish().writes());
    return state;
  }
}
