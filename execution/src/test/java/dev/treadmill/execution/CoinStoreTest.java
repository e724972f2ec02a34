package dev.treadmill.execution;

import static dev.treadmill.execution.FrameworkState.APT_COIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An account that holds its APT as accounts did before fungible assets. */
class CoinStoreTest {
  private static final Address BOB = Address.of(0xb0b);
  private static final EntryFunction PAY_BOB =
      EntryFunction.of("0x1::aptos_account::transfer", BOB::write, out -> out.u64(5));

  private final TestState chain = new TestState();
  private final Ed25519Key alice = TestState.newKey();

  @Test
  void itPaysFeesOnANetworkThatHasNotMovedOn() {
    holdInCoinStore(TestState.FUNDS);
    stayWithCoins();
    BigInteger supply = supply();

    long fee = 100 * chain.run(alice, PAY_BOB).gasUsed();

    assertThat(stored()).isEqualTo(TestState.FUNDS - 5 - fee);
    assertThat(chain.balance(BOB)).isEqualTo(5);
    assertThat(supply()).isEqualTo(supply.subtract(BigInteger.valueOf(fee)));
  }

  @Test
  void whatItLacksOfAFeeComesFromThePrimaryStore() {
    chain.edit(writes -> writes.setBalance(alice.address(), FrameworkState.APT, TestState.FUNDS));
    holdInCoinStore(30);
    stayWithCoins();

    long fee = 100 * chain.run(alice, PAY_BOB).gasUsed();

    assertThat(stored()).isZero();
    assertThat(chain.balance(alice.address())).isEqualTo(TestState.FUNDS + 30 - 5 - fee);
  }

  @Test
  void onACurrentNetworkItPaysNoFeeUntilItIsMigrated() {
    holdInCoinStore(TestState.FUNDS);
    assertThatThrownBy(() -> chain.run(alice, PAY_BOB))
        .hasMessageContaining("INSUFFICIENT_BALANCE_FOR_TRANSACTION_FEE");

    chain.run(
        chain.fundedKey(),
        ofApt(
            "migrate_coin_store_to_fungible_store",
            new BcsWriter().list(List.of(alice.address()), Address::write)));

    chain.run(alice, PAY_BOB);
    assertThat(chain.balance(BOB)).isEqualTo(5);
  }

  @Test
  void settingTheBalanceCountsIt() {
    holdInCoinStore(30);
    assertThat(FrameworkState.coinBalance(chain.state(), alice.address(), APT_COIN)).isEqualTo(30);

    chain.edit(writes -> writes.setCoinBalance(alice.address(), APT_COIN, 7));

    assertThat(FrameworkState.coinBalance(chain.state(), alice.address(), APT_COIN)).isEqualTo(7);
    assertThat(supply()).isEqualTo(7);
  }

  private void holdInCoinStore(long octas) {
    BcsWriter empty = new BcsWriter().u64(0).bool(false);
    for (int stream : List.of(2, 3)) {
      empty.u64(0).u64(stream).put(alice.address()::write);
    }
    StructTag type = CoinStores.of(alice.address(), APT_COIN).type();
    chain.edit(
        writes -> {
          writes.setResource(alice.address(), type, Optional.of(Bytes.wrap(empty.toArray())));
          writes.call(
              "genesis", "create_account", Value.address(alice.address()), Value.u64(octas));
        });
  }

  private void stayWithCoins() {
    BitSet flags = BitSet.valueOf(new BcsReader(FeatureFlags.CURRENT.unwrap()).byteArray());
    flags.clear(FeatureFlags.OPERATIONS_DEFAULT_TO_FA_APT_STORE);
    Bytes resource = Bytes.wrap(new BcsWriter().bytes(flags.toByteArray()).toArray());
    chain.edit(
        writes -> writes.setResource(Address.ONE, FeatureFlags.KEY.type(), Optional.of(resource)));
  }

  private long stored() {
    return CoinStores.balance(chain.state(), alice.address(), APT_COIN);
  }

  private BigInteger supply() {
    Bytes supply = chain.view(ofApt("supply")).values().get(0);
    return new BcsReader(supply.unwrap()).optional(BcsReader::u128).orElseThrow();
  }

  private static EntryFunction ofApt(String function, BcsWriter... arguments) {
    return new EntryFunction(
        MemberId.parse("0x1::coin::" + function),
        List.of(APT_COIN),
        Stream.of(arguments).map(it -> Bytes.wrap(it.toArray())).toList());
  }
}
