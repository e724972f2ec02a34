package dev.treadmill.node;

import static dev.treadmill.node.testing.Http.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.Treadmill;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a fullnode refuses is refused in its words, or else works with a warning. */
class FullnodeWordsTest {
  private static final String WARNING = "X-Treadmill-Warning";

  @AutoClose private static final Treadmill lenientNode = Treadmill.builder().start();
  @AutoClose private static final Treadmill strictNode = Treadmill.builder().strict().start();
  private static final Http lenient = new Http(lenientNode.url().toString());
  private static final Http strict = new Http(strictNode.url().toString());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          /v1/accounts/0xg | | 400 web_framework_error failed to parse path `address`:
          /v1/accounts/0x1?ledger_version=-1 | | 400 web_framework_error failed to parse parameter `ledger_version`:
          /v1/accounts/0x1/resources?start=00 | | 400 web_framework_error failed to parse parameter `start`:
          /v1/transactions?limit=0 | | 400 invalid_input Given limit value (0) must not be zero
          /v1/transactions?start=99999 | | 400 invalid_input Given start value (99999) is higher than the current ledger version
          /v1/accounts/0x1?ledger_version=99999 | | 404 version_not_found Ledger version not found by Ledger version(99999)
          /v1/accounts/0x0ab/resource/0x1::no::Such | | 404 resource_not_found Resource not found by Address(0xab), Struct tag(0x1::no::Such) and Ledger version(
          /v1/accounts/0x1/module/no | | 404 module_not_found Module not found by Address(0x1), Module name(no) and Ledger version(
          /v1/accounts/0x1/events/0x1::block::BlockResource/no | | 404 struct_field_not_found Struct Field not found by Address(0x1), Struct tag(0x1::block::BlockResource), Field name(no)
          /v1/accounts/0x1/events/0x1::block::BlockResource/height | | 400 invalid_input Deserialization error, field(height) type is not a EventHandle struct
          /v1/transactions/by_version/99999 | | 404 transaction_not_found Transaction not found by Ledger version(99999)
          /v1/blocks/by_height/99999 | | 404 block_not_found Block not found by Block height(99999)
          /v1/blocks/by_version/99999 | | 404 version_not_found Ledger version not found by Ledger version(99999)
          /v1/nothing | | 404 web_framework_error not found
          /v1/view | | 405 web_framework_error method not allowed
          /v1/view | {'function': 'nothing'} | 400 web_framework_error parse request payload error:
          /v1/view | {'function': '0x1::no::f'} | 400 invalid_input Module ModuleId { address: 0000
          /v1/view | {'function': '0x1::coin::no'} | 400 invalid_input could not find entry function by 0x1::coin::no
          /v1/view | {'function': '0x1::coin::name'} | 400 invalid_input expected 1 type arguments for entry function 0x1::coin::name, but got 0
          /v1/view | {'function': '0x1::account::exists_at'} | 400 invalid_input expected 1 arguments [string<address>], but got 0
          /v1/view | {'function': '0x1::account::exists_at', 'arguments': [true]} | 400 invalid_input parse arguments[0] failed, expect string<address>, caused by error:
          /v1/view | {'function': '0x1::error::not_found', 'arguments': ['1']} | 400 invalid_input PartialVMError with status INVALID_MAIN_FUNCTION_SIGNATURE
          /v1/tables/0x7/item | {'key_type': 'u64', 'value_type': 'u8', 'key': '5'} | 404 table_item_not_found Table Item not found by Table handle(0x7), Table key(
          /v1/transactions/encode_submission | {'payload': {'type': 'entry_function_payload', 'function': '0x1::coin::no'}} | 400 invalid_input The given transaction is invalid: Failed to parse transaction payload: could not find
          /v1/transactions | {'payload': {'type': 'other'}} | 400 web_framework_error parse request payload error:
          /is_eligible | {'amount': 1} | 400 invalid_input Account address, auth key, or pub key must be provided and valid
          """)
  void anErrorHasAFullnodesStatusCodeAndOpeningWords(String path, String body, String expected) {
    Http.Answer answer = ask(lenient, path, body);

    assertThat(summary(answer)).startsWith(expected);
    assertThat(answer.header("X-Aptos-Chain-Id")).contains("4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          /v1/view | {'function': '0xd::pool::get_amount_out', 'type_arguments': [], 'arguments': [2, '9', '9', '0']} | 400 invalid_input parse arguments[0] failed, expect string<u64>
          /v1/view | {'function': '0x1::chain_id::get', 'arguments': []} | 400 web_framework_error parse request payload error: 'type_arguments' is missing
          /v1/view | {'function': '0x1::fungible_asset::name', 'type_arguments': ['0x1::fungible_asset::Metadata'], 'arguments': [{'inner': '0xa'}]} | 400 invalid_input parse arguments[0] failed
          /v1/transactions?limit=65536 | | 400 web_framework_error failed to parse parameter `limit`
          /v1/accounts/0x1/balance/APT | | 400 web_framework_error failed to parse path `asset_type`
          /is_eligible | {'address': '0xb0b', 'amount': '1'} | 400 web_framework_error parse request payload error
          """)
  void whatOnlyWorksHereGetsAWarningOrIfStrictARefusal(String path, String body, String refusal) {
    Http.Answer tolerated = ask(lenient, path, body);

    assertThat(tolerated.status()).isEqualTo(200);
    assertThat(tolerated.header(WARNING))
        .hasValueSatisfying(it -> assertThat(it).startsWith("A fullnode refuses this"));
    assertThat(summary(ask(strict, path, body))).startsWith(refusal);
  }

  @Test
  void twoMessagesThatTheSdkComparesWholeHaveNothingAfterThem() {
    String[] bcs = {"Content-Type", "application/x.aptos.signed_transaction+bcs"};

    assertThat(summary(lenient.get("/v1/transactions/by_hash/0x123")))
        .endsWith(
            "path `txn_hash`: failed to parse \"string(HashValue)\": unable to parse HashValue");
    assertThat(summary(lenient.send("POST", "/v1/transactions", new byte[3], bcs)))
        .isEqualTo(
            "400 invalid_input Failed to deserialize input into SignedTransaction: unexpected end of input");
  }

  @Test
  void aWarningThatQuotesTheClientCannotBreakTheHeader() {
    byte[] body = "{\"address\": \"0xb0b\"}".getBytes(StandardCharsets.UTF_8);
    String[] type = {"Content-Type", "text/" + "x".repeat(2000)};

    assertThat(lenient.send("POST", "/is_eligible", body, type).header(WARNING).orElseThrow())
        .hasSizeLessThan(500);
    assertThat(strict.send("POST", "/is_eligible", body, type).status()).isEqualTo(415);
  }

  @Test
  void moreThanAHundredRowsComeWithAWarningOrIfStrictAreCut() {
    Stream.of(lenient, strict).forEach(http -> http.call("dev_mine", "blocks", 101));
    String all = "{'query': '{block_metadata_transactions {version}}'}";

    assertThat(ask(strict, "/v1/graphql", all).json().findValues("version")).hasSize(100);
    assertThat(ask(lenient, "/v1/graphql", all).json().findValues("version"))
        .hasSizeGreaterThan(100);
    assertThat(ask(lenient, "/v1/graphql", all).header(WARNING)).isPresent();
    assertThat(ask(lenient, "/v1/graphql", all.replace(" {v", "(limit: 100) {v")).header(WARNING))
        .isEmpty();
    assertThat(
            ask(strict, "/v1/graphql", "{'query': '{events_aggregate {aggregate {count}}}'}")
                .text())
        .contains("field 'events_aggregate' not found");
  }

  @Test
  void theOpenApiDocumentHasEveryRouteAndNoLooseReference() {
    JsonNode spec = strict.get("/v1/spec.json").json();

    assertThat(
            spec.at("/paths/~1accounts~1{address}~1resources/get/parameters")
                .findValuesAsText("name"))
        .containsExactly("address", "ledger_version", "start", "limit");
    assertThat(spec.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(to -> spec.at(to.substring(1)).isObject());
    assertThat(strict.get("/v1/spec.yaml").text())
        .startsWith("openapi: 3.0.3")
        .contains("operationId: view");
  }

  @Test
  void theLatestPageKeepsItsNewestEndWhenItIsCut() {
    Client client = new Client(lenient.url(), Clock.systemUTC());
    Ed25519Key key = client.fundedKey();
    client.publish(
        key,
        """
        module me::loud {
          #[event] struct Blob has drop, store { data: vector<u8> }
          entry fun shout(data: vector<u8>) { for (_i in 0..16) { 0x1::event::emit(Blob { data }) } }
        }""");
    for (int i = 0; i < 4; i++) {
      client.run(
          key,
          EntryFunction.of(key.address() + "::loud::shout", out -> out.bytes(new byte[50_000])));
    }

    for (String path :
        List.of("/v1/transactions", "/v1/accounts/" + key.address() + "/transactions")) {
      JsonNode page = lenient.get(path).json();
      assertThat(page.findValuesAsText("function")).hasSize(3);
      assertThat(page.get(page.size() - 1).get("version").asLong()).isEqualTo(client.version());
    }
  }

  private static Http.Answer ask(Http node, String path, String body) {
    return body == null ? node.get(path) : node.post(path, json(body));
  }

  private static String summary(Http.Answer answer) {
    JsonNode error = answer.json();
    return answer.status()
        + " "
        + error.path("error_code").asText()
        + " "
        + error.path("message").asText();
  }
}
