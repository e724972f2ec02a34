package dev.treadmill.node;

import static dev.treadmill.node.testing.Http.object;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Hex;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RestTest {
  private static final String[] SIGNED = {
    "Content-Type", "application/x.aptos.signed_transaction+bcs"
  };
  private static final String[] WANT_BCS = {"Accept", "application/x-bcs"};

  @AutoClose private static final TestNode node = TestNode.start();

  private final Http http = node.http();
  private final Ed25519Key alice = node.fundedKey();
  private final Address bob = Client.newKey().address();

  @Test
  void aSubmissionIsCommittedByTheTimeItIsAnswered() {
    Http.Answer pending =
        http.send(
            "POST",
            "/v1/transactions",
            node.sign(alice, Client.transfer(bob, 5)).toBytes().unwrap(),
            SIGNED);

    JsonNode committed =
        http.get("/v1/transactions/by_hash/" + pending.json().get("hash").asText()).json();
    JsonNode block =
        http.get(
                "/v1/blocks/by_version/"
                    + committed.get("version").asText()
                    + "?with_transactions=true")
            .json();
    assertThat(pending.status()).isEqualTo(202);
    assertThat(block.at("/transactions/0/type").asText()).isEqualTo("block_metadata_transaction");
    assertThat(block.at("/transactions/1")).isEqualTo(committed);
    assertThat(http.get("/v1/accounts/" + alice.address() + "/transactions").json())
        .containsExactly(committed);
    assertThat(http.get("/v1/accounts/" + bob + "/balance/0x1::aptos_coin::AptosCoin").text())
        .isEqualTo("5");
  }

  @Test
  void aTransactionCanBeBuiltAndSentAsJson() {
    ObjectNode request =
        object(
            "sender",
            alice.address(),
            "sequence_number",
            0,
            "max_gas_amount",
            5000,
            "gas_unit_price",
            100,
            "expiration_timestamp_secs",
            node.clock().instant().getEpochSecond() + 60,
            "payload",
            object(
                "type",
                "entry_function_payload",
                "function",
                "0x1::aptos_account::transfer",
                "arguments",
                List.of(bob, 8)));
    byte[] message =
        Hex.decode(http.post("/v1/transactions/encode_submission", request).json().asText());
    request.set(
        "signature",
        object(
            "type",
            "ed25519_signature",
            "public_key",
            alice.publicKey(),
            "signature",
            alice.sign(message)));

    assertThat(http.post("/v1/transactions", request).status()).isEqualTo(202);
    assertThat(node.balance(bob)).isEqualTo(8);
  }

  @Test
  void aBatchReportsWhichOfItsTransactionsWereRefused() {
    RawTransaction raw = node.raw(alice.address(), Payload.of(Client.transfer(bob, 1)));
    BcsWriter batch =
        new BcsWriter()
            .uleb128(2)
            .fixed(raw.sign(alice).toBytes().unwrap())
            .fixed(raw.sign(Client.newKey()).toBytes().unwrap());

    Http.Answer answer = http.send("POST", "/v1/transactions/batch", batch.toArray(), SIGNED);

    assertThat(answer.status()).isEqualTo(206);
    assertThat(answer.json().at("/transaction_failures/0/transaction_index").asInt()).isEqualTo(1);
    assertThat(answer.json().at("/transaction_failures/0/error/vm_error_code").asInt())
        .isEqualTo(StatusCode.INVALID_AUTH_KEY.number());
    assertThat(node.balance(bob)).isEqualTo(1);
  }

  @Test
  void aSimulationPredictsGasAndKeepsNothing() {
    RawTransaction raw = node.raw(alice.address(), Payload.of(Client.transfer(bob, 5)));
    var blank = new AccountAuthenticator.OfEd25519(alice.publicKey(), Bytes.wrap(new byte[64]));
    byte[] unsigned =
        new SignedTransaction(raw.withGas(1, 0), Authenticator.of(blank)).toBytes().unwrap();
    String route = "/v1/transactions/simulate";

    JsonNode simulated =
        http.send(
                "POST",
                route + "?estimate_gas_unit_price=true&estimate_max_gas_amount=true",
                unsigned,
                SIGNED)
            .json()
            .get(0);

    assertThat(node.balance(bob)).isZero();
    assertThat(http.send("POST", route, unsigned, SIGNED).json().at("/0/vm_status").asText())
        .startsWith("MAX_GAS_UNITS_BELOW_MIN");
    assertThat(http.send("POST", route, raw.sign(alice).toBytes().unwrap(), SIGNED).text())
        .contains("must not have a valid signature");
    assertThat(simulated.get("gas_used")).isEqualTo(node.submit(raw.sign(alice)).get("gas_used"));
  }

  @Test
  void pagesJoinUpToTheWholeList() {
    for (String list : List.of("/v1/accounts/0x1/resources", "/v1/accounts/0x4/modules")) {
      ArrayNode joined = Json.array();
      Optional<String> cursor = Optional.empty();
      do {
        Http.Answer page =
            http.get(list + "?limit=2" + cursor.map(start -> "&start=" + start).orElse(""));
        joined.addAll((ArrayNode) page.json());
        cursor = page.header("X-Aptos-Cursor");
      } while (cursor.isPresent());

      assertThat(joined).hasSizeGreaterThan(4).isEqualTo(http.get(list).json());
    }
  }

  @Test
  void bcsIsSentWhenItIsAskedFor() {
    SignedTransaction signed = node.sign(alice, Client.transfer(bob, 5));
    long version = node.submit(signed).get("version").asLong();

    BcsReader transaction =
        new BcsReader(http.get("/v1/transactions/by_hash/" + signed.hash(), WANT_BCS).raw().body());

    assertThat(List.of(transaction.uleb128(), transaction.u64(), Transaction.read(transaction)))
        .containsExactly(0, version, signed);
    assertThat(http.get("/v1/accounts/1/resource/0x1::chain_id::ChainId", WANT_BCS).raw().body())
        .containsExactly(4);
  }

  @Test
  void aHandlesEventsAreFoundByNumberAndByField() {
    JsonNode events =
        http.get("/v1/accounts/0x1/events/0x1::block::BlockResource/new_block_events?limit=1")
            .json();

    assertThat(events).isEqualTo(http.get("/v1/accounts/0x1/events/3?limit=1").json());
    assertThat(events.at("/0/data/height")).isEqualTo(http.get("/v1").json().get("block_height"));
  }

  @Test
  void theOlderFaucetRouteReturnsItsTransaction() {
    String hex =
        http.send(
                "POST",
                "/mint?amount=9&return_txns=true&auth_key=" + bob.toString().substring(2),
                new byte[0])
            .text();

    SignedTransaction funding =
        BcsReader.decode(Hex.decode(hex), in -> in.list(SignedTransaction::read)).get(0);
    funding.verifySignatures(nobody -> false);
    assertThat(
            http.get("/v1/transactions/wait_by_hash/" + funding.hash())
                .json()
                .get("success")
                .asBoolean())
        .isTrue();
    assertThat(node.balance(bob)).isEqualTo(9);
  }

  @Test
  void anUnknownHashIsReportedInTheFullnodesWords() {
    assertThat(http.get("/v1/transactions/by_hash/" + Hash.ZERO).json().get("message").asText())
        .isEqualTo("Transaction not found by Transaction hash(" + Hash.ZERO + ")");
  }

  @Test
  void theChainSaysThatGenesisIsOver() {
    assertThat(node.view("0x1::chain_status::is_operating")).isEqualTo(Http.json("[true]"));
  }

  @Test
  void aBrowserMayCallFromAnyOrigin() {
    Http.Answer preflight =
        http.send(
            "OPTIONS",
            "/v1/view",
            new byte[0],
            "Origin",
            "https://dapp.test",
            "Access-Control-Request-Headers",
            "x-aptos-client");

    assertThat(preflight.header("Access-Control-Allow-Origin")).contains("https://dapp.test");
    assertThat(preflight.header("Access-Control-Allow-Headers")).contains("x-aptos-client");
    assertThat(
            http.get("/v1", "Origin", "https://dapp.test")
                .header("Access-Control-Expose-Headers")
                .orElseThrow())
        .contains("X-Aptos-Ledger-Version");
  }
}
