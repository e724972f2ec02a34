package dev.treadmill.node;

import static dev.treadmill.node.testing.Http.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.Chain;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.StateProof;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonRpcTest {
  @AutoClose private static final TestNode node = TestNode.start();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'jsonrpc':|-32700",
        "{} {}|-32700",
        "[]|-32600",
        "7|-32600",
        "{'id':1,'method':'node_getInfo'}|-32600",
        "{'jsonrpc':'2.0','method':1}|-32600",
        "{'jsonrpc':'2.0','id':{},'method':'node_getInfo'}|-32600",
        "{'jsonrpc':'2.0','id':1,'method':'node_getInfo','params':3}|-32600",
        "{'jsonrpc':'2.0','id':1,'method':'node_nothing'}|-32601",
        "{'jsonrpc':'2.0','id':1,'method':'ledger_getAccount'}|-32602",
        "{'jsonrpc':'2.0','id':1,'method':'ledger_getAccount','params':['0xg']}|-32602",
        "{'jsonrpc':'2.0','id':1,'method':'ledger_getAccount','params':{'address':'1','version':1}}|-32602",
        "{'jsonrpc':'2.0','id':1,'method':'tx_submit','params':['0x00']}|-32602",
        "{'jsonrpc':'2.0','id':1,'method':'ledger_subscribe','params':['blocks']}|-32602",
        "{'jsonrpc':'2.0','id':1,'method':'ledger_getBlock','params':['18446744073709551615']}|-32001"
      })
  void aBadRequestGetsItsCode(String request, int code) {
    assertThat(post(request).json().at("/error/code").asInt()).isEqualTo(code);
  }

  @Test
  void aBatchIsAnsweredForAllButItsNotifications() {
    JsonNode replies =
        post("""
            [{'jsonrpc':'2.0','id':'a','method':'ledger_getBalance','params':['0xb0b']},
             {'jsonrpc':'2.0','method':'node_nothing'},
             1,
             {'jsonrpc':'2.0','id':null,'method':'ledger_getBalance','params':{'address':'b0b'}}]
            """)
            .json();

    assertThat(replies).hasSize(3);
    assertThat(replies.get(0)).isEqualTo(json("{'jsonrpc':'2.0','id':'a','result':'0'}"));
    assertThat(replies.at("/1/error/code").asInt()).isEqualTo(-32600);
    assertThat(replies.get(2)).isEqualTo(json("{'jsonrpc':'2.0','id':null,'result':'0'}"));
  }

  @Test
  void aNotificationRunsWithoutAReply() {
    Http.Answer answer = post("{'jsonrpc':'2.0','method':'faucet_fund','params':['0xf00',5]}");

    assertThat(answer.status()).isEqualTo(204);
    assertThat(node.balance(Address.of(0xf00))).isEqualTo(5);
  }

  @Test
  void limitsAreNamed() {
    assertThat(post("[" + "1,".repeat(Limits.BATCH_LENGTH) + "1]").text())
        .contains("1 to 1000 requests");
    assertThat(post("[".repeat(100_000)).text()).contains("nest 300 deep");
    assertThat(post(" ".repeat(Limits.BODY_BYTES + 1)).text()).contains("8 MiB");
  }

  @Test
  void aProofVerifiesUnderItsSignedBlock() {
    Address alice = node.fundedKey().address();
    for (Address owner : List.of(Address.ONE, alice)) {
      JsonNode reply =
          node.http().call("ledger_getProof", "address", owner, "type", "0x1::chain_id::ChainId");
      JsonNode block = reply.get("block");
      JsonNode state = reply.get("state");
      BlockHeader header =
          new BlockHeader(
              block.get("block_height").asLong(),
              hash(block.get("block_hash")),
              block.get("block_timestamp").asLong(),
              block.get("first_version").asLong(),
              block.get("last_version").asLong(),
              hash(block.get("state_root_hash")),
              hash(block.get("accumulator_root_hash")));
      StateProof proof =
          new StateProof(
              Optional.ofNullable(state.get("leaf"))
                  .map(
                      leaf ->
                          new StateProof.Leaf(
                              hash(leaf.get("key_hash")), hash(leaf.get("value_hash")))),
              new Input("siblings", state.get("siblings")).list(each -> hash(each.json())));
      StateKey key = new StateKey.Resource(owner, StructTag.framework("chain_id", "ChainId"));
      Optional<Hash> value =
          owner.equals(alice)
              ? Optional.empty()
              : Optional.of(StateValue.of(Bytes.fromHex("04")).hash());

      assertThat(
              new Block(header, Bytes.fromHex(block.get("signature").asText()))
                  .isSignedBy(Chain.validatorPublicKey()))
          .isTrue();
      assertThat(proof.verify(header.stateRoot(), key.hash(), value)).isTrue();
    }
  }

  private static Hash hash(JsonNode text) {
    return Hash.parse(text.asText());
  }

  private static Http.Answer post(String body) {
    return node.http().send("POST", "/", body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }
}
