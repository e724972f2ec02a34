package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.IndexedChain.FUNDS;
import static dev.treadmill.indexer.IndexedChain.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.execution.Executor;
import dev.treadmill.indexer.IndexedChain;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.EntryFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AssetTablesTest {
  private static final String APT = "0x1::aptos_coin::AptosCoin";

  @AutoClose private final IndexedChain chain = new IndexedChain();

  @Test
  void aptGoesByItsCoinTypeAndTheActivitiesAddUpToTheBalance() {
    Ed25519Key alice = chain.fundedKey();
    CommittedTransaction sent =
        chain.run(
            alice,
            EntryFunction.of(
                "0x1::aptos_account::transfer", Address.ONE::write, out -> out.u64(5)));
    long fee = sent.output().gasUsed() * Executor.MIN_GAS_PRICE;

    var balances = chain.rows("current_fungible_asset_balances", "owner_address", alice.address());
    assertThat(show(balances, "asset_type", "amount", "is_primary", "last_transaction_version"))
        .containsExactly("%s %d true %d".formatted(APT, FUNDS - 5 - fee, sent.version()));
    assertThat(show(chain.rows("fungible_asset_metadata", "asset_type", APT), "symbol", "decimals"))
        .containsExactly("APT 8");
    var activities = chain.rows("fungible_asset_activities", "owner_address", alice.address());
    assertThat(show(activities, "type", "amount"))
        .containsExactly(
            "0x1::fungible_asset::Deposit " + FUNDS,
            "0x1::aptos_coin::GasFeeEvent " + fee,
            "0x1::fungible_asset::Withdraw 5");
  }
}
