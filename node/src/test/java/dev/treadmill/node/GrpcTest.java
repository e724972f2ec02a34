package dev.treadmill.node;

import static dev.treadmill.node.testing.Http.object;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.grpc.OperationServices;
import dev.treadmill.rpc.grpc.ProtoJson;
import dev.treadmill.rpc.proto.FaucetGrpc;
import dev.treadmill.rpc.proto.FundRequest;
import dev.treadmill.rpc.proto.GetBalanceRequest;
import dev.treadmill.rpc.proto.GetTransactionRequest;
import dev.treadmill.rpc.proto.LedgerGrpc;
import dev.treadmill.rpc.proto.SubmitRequest;
import dev.treadmill.rpc.proto.SubscribeRequest;
import dev.treadmill.rpc.proto.TxGrpc;
import dev.treadmill.rpc.proto.UnsubscribeRequest;
import dev.treadmill.rpc.proto.Update;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.SignedTransaction;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.MethodDescriptor;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.ClientCalls;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GrpcTest {
  @AutoClose private static final TestNode node = TestNode.start();

  @AutoClose("shutdownNow")
  private static final ManagedChannel channel =
      ManagedChannelBuilder.forTarget(node.node().api().node().endpoints().get("grpc"))
          .usePlaintext()
          .build();

  private static final Map<String, MethodDescriptor<?, ?>> METHODS =
      OperationServices.SERVICES.stream()
          .flatMap(service -> service.getMethods().stream())
          .collect(Collectors.toMap(OperationServices::operationName, method -> method));

  private final LedgerGrpc.LedgerBlockingStub ledger = LedgerGrpc.newBlockingStub(channel);

  @Test
  void anAccountIsFundedSendsAndReadsBack() {
    Ed25519Key alice = Client.newKey();
    Address bob = Client.newKey().address();
    var funding =
        FaucetGrpc.newBlockingStub(channel)
            .fund(
                FundRequest.newBuilder()
                    .setAddress(alice.address().toString())
                    .setAmount(Client.FUNDS)
                    .build());
    SubmitRequest request =
        SubmitRequest.newBuilder()
            .setSigned(
                ByteString.copyFrom(node.sign(alice, Client.transfer(bob, 77)).toBytes().unwrap()))
            .build();

    var sent = TxGrpc.newBlockingStub(channel).submitAndWait(request);

    assertThat(sent.getSuccess()).isTrue();
    assertThat(sent.getPayload().getArguments(1).getStringValue()).isEqualTo("77");
    assertThat(
            ledger.getTransaction(
                GetTransactionRequest.newBuilder().setHash(sent.getHash()).build()))
        .isEqualTo(sent);
    assertThat(
            ledger
                .getTransaction(
                    GetTransactionRequest.newBuilder().setHash(funding.getTxnHashes(0)).build())
                .getType())
        .isEqualTo("user_transaction");
    assertThat(
            ledger
                .getBalance(GetBalanceRequest.newBuilder().setAddress(bob.toString()).build())
                .getBalance())
        .isEqualTo(77);
    assertThatThrownBy(() -> TxGrpc.newBlockingStub(channel).submit(request))
        .hasMessageContainingAll("FAILED_PRECONDITION", "SEQUENCE_NUMBER_TOO_OLD");
  }

  @Test
  void everyOperationIsOnBothTransportsWithTheSameParameters() {
    JsonNode discovered = node.http().call("rpc.discover").get("methods");

    assertThat(discovered).hasSameSizeAs(METHODS.keySet());
    for (JsonNode method : discovered) {
      Message request = requestPrototype(METHODS.get(method.get("name").asText()));
      assertThat(request.getDescriptorForType().getFields())
          .extracting(field -> field.getName())
          .containsExactlyElementsOf(method.get("params").findValuesAsText("name"));
    }
  }

  @Test
  void bothTransportsGiveTheSameAnswers() {
    Ed25519Key alice = node.fundedKey();
    node.publish(
        alice,
        """
        module me::shelf {
            struct Shelf has key { items: aptos_std::table::Table<u8, bool> }
            fun init_module(me: &signer) {
                let items = aptos_std::table::new();
                items.add(3, true);
                move_to(me, Shelf { items })
            }
        }
        """);
    Address at = alice.address();
    JsonNode handle =
        node.http()
            .call("ledger_getResource", "address", at, "type", at + "::shelf::Shelf")
            .at("/data/items/handle");
    node.http()
        .call(
            "tx_submit",
            "signed",
            node.raw(at, 9, Payload.of(Client.transfer(at, 1))).sign(alice).toBytes());
    Bytes unsigned =
        new SignedTransaction(
                node.raw(at, Payload.of(Client.transfer(at, 1))),
                Authenticator.of(new AccountAuthenticator.None()))
            .toBytes();

    assertSame("node_getInfo");
    assertSame("node_getAccounts");
    assertSame("ledger_getInfo");
    assertSame("ledger_getAccount", "address", at);
    assertSame("ledger_getBalance", "address", at, "asset", "0xa");
    assertSame("ledger_getResource", "address", "0xa", "type", "0x1::fungible_asset::Metadata");
    assertSame("ledger_getResources", "address", at);
    assertSame("ledger_getModule", "address", at, "name", "shelf");
    assertSame("ledger_getSource", "address", "0x1", "name", "signer");
    assertSame("ledger_getModules", "address", at);
    assertSame(
        "ledger_getTableItem",
        "handle",
        handle,
        "key_type",
        "u8",
        "value_type",
        "bool",
        "key",
        Http.json("3"));
    assertSame("ledger_getEvents", "address", "0x1", "creation_number", 3);
    assertSame("ledger_getEvents", "type", "0x1::transaction_fee::FeeStatement");
    assertSame("ledger_getTransaction", "version", 0);
    assertSame("ledger_getTransactions", "start", 1);
    assertSame("ledger_getBlock", "with_transactions", true);
    assertSame("ledger_getProof", "address", at, "module", "shelf");
    assertSame("ledger_getProof", "version", 1);
    assertSame(
        "ledger_view", "function", "0x1::account::get_sequence_number", "arguments", List.of(at));
    assertSame("tx_simulate", "signed", unsigned);
    assertSame("tx_pending");
    assertSame("tx_trace", "version", node.version());
    assertSame("dev_setMining", "mode", "instant");
    assertSame("dev_stopImpersonating", "address", at);
    assertSame("dev_revert", "id", node.http().call("dev_snapshot"));
    assertSame("dev_getStatus");
  }

  @Test
  void aStreamGivesHistoryThenWhatIsNewUntilItIsEnded() {
    Ed25519Key alice = node.fundedKey();
    String first = node.run(alice, Client.transfer(Address.ONE, 1)).get("hash").asText();
    Iterator<Update> updates =
        ledger.subscribe(
            SubscribeRequest.newBuilder()
                .setTopic("transactions")
                .setFromVersion(0)
                .setAddress(alice.address().toString())
                .build());
    String id = updates.next().getSubscription();
    assertThat(updates.next().getTransaction().getHash()).isEqualTo(first);

    String second = node.run(alice, Client.transfer(Address.ONE, 2)).get("hash").asText();

    assertThat(updates.next().getTransaction().getHash()).isEqualTo(second);
    assertThat(
            ledger
                .unsubscribe(UnsubscribeRequest.newBuilder().setSubscription(id).build())
                .getValue())
        .isTrue();
    assertThat(updates.hasNext()).isFalse();
  }

  @Test
  void healthAndReflectionAnswer() throws Exception {
    var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
    reflection.write(ServerReflectionRequest.newBuilder().setListServices("").build());

    assertThat(reflection.read().getListServicesResponse().getServiceList())
        .extracting(ServiceResponse::getName)
        .contains("treadmill.v1.Ledger");
    assertThat(
            HealthGrpc.newBlockingStub(channel)
                .check(HealthCheckRequest.getDefaultInstance())
                .getStatus())
        .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
  }

  /** A message has defaults where the JSON has nothing, so the JSON is looked for inside it. */
  private static void assertSame(String operation, Object... parameters) {
    Message reply = call(METHODS.get(operation), object(parameters));
    JsonNode json = ProtoJson.toJson(reply);
    boolean wrapped = reply.getDescriptorForType().getName().endsWith("Reply");
    assertContains(
        operation,
        wrapped ? json.iterator().next() : json,
        node.http().call(operation, parameters));
  }

  private static void assertContains(String path, JsonNode actual, JsonNode expected) {
    if (expected.isObject()) {
      expected
          .properties()
          .forEach(
              member ->
                  assertContains(
                      path + "." + member.getKey(),
                      actual.path(member.getKey()),
                      member.getValue()));
    } else if (expected.isArray()) {
      assertThat(actual.size()).as(path).isEqualTo(expected.size());
      IntStream.range(0, expected.size())
          .forEach(i -> assertContains(path + "." + i, actual.get(i), expected.get(i)));
    } else {
      assertThat(actual.asText("")).as(path).isEqualTo(expected.asText(""));
    }
  }

  @SuppressWarnings("unchecked")
  private static <Q> Message call(MethodDescriptor<Q, ?> method, JsonNode parameters) {
    Q request = (Q) ProtoJson.fromJson(parameters, requestPrototype(method).newBuilderForType());
    return (Message) ClientCalls.blockingUnaryCall(channel, method, CallOptions.DEFAULT, request);
  }

  private static Message requestPrototype(MethodDescriptor<?, ?> method) {
    return (Message)
        ((MethodDescriptor.PrototypeMarshaller<?>) method.getRequestMarshaller())
            .getMessagePrototype();
  }
}
