package dev.treadmill.genesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.ChainId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GenesisFileTest {
  private static final String YAML =
      """
      chain_id: 126
      time: 2030-01-01T00:00:00Z
      derived_accounts:
        count: 2
      accounts:
        - address: 0x10
          balance: 1.5 APT
      """;
  private static final GenesisConfig EXPECTED =
      new GenesisConfig(
          new ChainId(126),
          Optional.of(1_893_456_000_000_000L),
          Optional.empty(),
          new DerivedAccounts(
              DerivedAccounts.DEFAULT.mnemonic(), 2, DerivedAccounts.DEFAULT.balance()),
          new TreeMap<>(Map.of(Address.of(16), 150_000_000L)),
          new Markets(Markets.DEFAULT.assets(), Markets.DEFAULT.pools()),
          List.of(),
          Optional.empty());

  @TempDir Path folder;

  @Test
  void theTemplateDescribesTheDefault() throws IOException {
    assertThat(read(GenesisFile.template().getBytes(StandardCharsets.UTF_8)))
        .isEqualTo(GenesisConfig.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void itReadsTheSameHoweverItWasSaved(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n")) {
        assertThat(read((mark + YAML.replace("\n", lineEnd)).getBytes(charset)))
            .isEqualTo(EXPECTED);
      }
    }
  }

  @Test
  void jsonHasTheSameFields() throws IOException {
    String json =
        """
        {
        \t"chain_id": 126, "time": 1893456000, "derived_accounts": {"count": 2},
        \t"accounts": [{"address": "0x10", "balance": "150000000"}], "packages": null
        }
        """;

    assertThat(read(json.getBytes(StandardCharsets.UTF_8))).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "126|300|line 1, field chain_id: Chain id 300 is out of range",
        "chain_id|chainid|line 1, field chainid: There is no such field",
        "T00:00:00Z|T00:00|line 2, field time: '2030-01-01T00:00' is not a time",
        "count: 2|count: two|line 4, field derived_accounts.count: 'two' is not a whole number",
        "0x10|0xzz|line 6, field accounts[0].address: 'z' is not a hex digit",
        "1.5 APT|1.5|line 7, field accounts[0].balance: Octas have no decimals",
        "balance: 1.5 APT|''|line 6, field accounts[0]: It has no balance",
        "time|chain_id|line 2, field chain_id: It is given twice",
        "count: 2|count: [2|line 5: This is not valid YAML or JSON"
      })
  void aMistakeIsReportedWithItsLineAndField(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(YAML.replace(right, wrong).getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(GenesisException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLegacyCodePageIsNotGuessedAt() {
    assertThatThrownBy(() -> read("chain_id: 4\n# café\n".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("Line 2 is not valid UTF-8");
  }

  private GenesisConfig read(byte[] content) throws IOException {
    return GenesisFile.read(Files.write(folder.resolve("genesis.yaml"), content));
  }
}
