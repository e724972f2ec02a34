package dev.treadmill.genesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.execution.Executor;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.ledger.TransactionOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketsTest {
  private final Executor executor = new Executor(line -> {});

  @TempDir Path folder;

  @Test
  void aFileDeclaresOtherAssetsAndPools() throws IOException {
    GenesisConfig config =
        read(
            """
            derived_accounts: {count: 0}
            assets: [{symbol: EUR, decimals: 2, maximum: 1_000_000}]
            pools: [{reserves: [1000.5 eur, 100 APT], fee_bps: 5}]
            """);

    assertThat(firstDeposits(config)).containsExactly(100_050L);
    assertThat(config.describe())
        .doesNotContainEntry("pools", GenesisConfig.DEFAULT.describe().get("pools"));
  }

  @Test
  void withoutAssetsThereAreNoPools() throws IOException {
    assertThat(firstDeposits(read("assets: []"))).isEmpty();
  }

  @Test
  void aFileHasSamplesOnlyIfItAsksAndTheyNeedNoAssets() throws IOException {
    assertThat(events(read("chain_id: 4"))).doesNotContain("0xd::vault::Created");
    assertThat(events(read("{samples: true, assets: [], derived_accounts: {count: 0}}")))
        .contains(
            "0xd::launchpad::Launched",
            "0xd::nft_pool::Created",
            "0xd::altbc::Created",
            "0xd::vault::Created");
  }

  @Test
  void theSameSettingsGiveTheSameWrites() {
    assertThat(output(GenesisConfig.DEFAULT).writes())
        .isEqualTo(output(GenesisConfig.DEFAULT).writes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          assets: [{name: Euro}]                                | assets[0]: It has no symbol
          assets: [{symbol: Apt}]                               | assets[0].symbol: APT is the chain
          assets: [{symbol: A}, {symbol: a}]                    | assets[1]: The symbol a is listed twice
          assets: [{symbol: A, decimals: 33}]                   | 0 to 32 decimals
          assets: [{symbol: A, maximum: 0}]                     | cannot create the asset A
          samples: 1                                            | Write true or false
          pools: [{reserves: [1 APT]}]                          | pools[0]: It needs two reserves
          pools: [{reserves: [1 APT, 1 EUR]}]                   | Take one of [APT, GOLD, USD]
          pools: [{reserves: [1 APT, 5]}]                       | Write an amount and a symbol
          pools: [{reserves: [1 APT, 2 APT]}]                   | two different assets
          pools: [{reserves: [1 APT, 1 USD], fee_bps: 1001}]    | 0 to 1000 basis points
          pools: [{reserves: [1 APT, 0 USD]}]                   | cannot open the pool of 1 APT and 0 USD
          """)
  void aMistakeIsNamed(String yaml, String message) {
    assertThatThrownBy(() -> output(read(yaml)))
        .isInstanceOf(GenesisException.class)
        .hasMessageContaining(message);
  }

  /** The first reserve of each pool, which follows two addresses in its event. */
  private List<Long> firstDeposits(GenesisConfig config) {
    return output(config).events().stream()
        .filter(event -> event.type().toString().equals("0xd::pool::LiquidityAdded"))
        .map(event -> new BcsReader(event.data().slice(64, 72).unwrap()).u64())
        .toList();
  }

  private List<String> events(GenesisConfig config) {
    return output(config).events().stream().map(event -> event.type().toString()).toList();
  }

  private TransactionOutput output(GenesisConfig config) {
    return Genesis.transaction(config, executor).output();
  }

  private GenesisConfig read(String yaml) throws IOException {
    return GenesisFile.read(Files.writeString(folder.resolve("genesis.yaml"), yaml));
  }
}
