package dev.treadmill.node.indexer;

import static dev.treadmill.node.testing.Client.transfer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.proto.aptos.BooleanTransactionFilter;
import dev.treadmill.rpc.proto.aptos.GetTransactionsRequest;
import dev.treadmill.rpc.proto.aptos.MoveType;
import dev.treadmill.rpc.proto.aptos.RawDataGrpc;
import dev.treadmill.rpc.proto.aptos.Transaction;
import dev.treadmill.rpc.proto.aptos.TransactionsResponse;
import dev.treadmill.rpc.proto.aptos.UserTransactionRequest;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hex;
import dev.treadmill.types.crypto.Ed25519Key;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StreamTest {
  @AutoClose private static final TestNode node = TestNode.start();

  @AutoClose("shutdownNow")
  private static final ManagedChannel channel =
      ManagedChannelBuilder.forTarget(node.node().api().node().endpoints().get("grpc"))
          .usePlaintext()
          .build();

  @Test
  void historyComesFromGenesisInBatchesAndEndsAtTheCount() {
    node.http().call("dev_mine", "blocks", 5);
    List<TransactionsResponse> responses = new ArrayList<>();
    open(from(0).setTransactionsCount(5).setBatchSize(2)).forEachRemaining(responses::add);

    assertThat(responses).allMatch(it -> it.getChainId() == 4 && it.getTransactionsCount() <= 2);
    assertThat(responses.stream().flatMap(it -> it.getTransactionsList().stream()))
        .extracting(Transaction::getVersion)
        .containsExactly(0L, 1L, 2L, 3L, 4L);
    MoveType parameter =
        responses.get(0).getTransactions(0).getInfo().getChangesList().stream()
            .map(change -> change.getWriteModule().getData().getAbi())
            .filter(module -> module.getName().equals("table"))
            .flatMap(module -> module.getExposedFunctionsList().stream())
            .filter(function -> function.getName().equals("add"))
            .findFirst()
            .orElseThrow()
            .getParams(0);
    assertThat(parameter.getReference().getMutable()).isTrue();
    assertThat(parameter.getReference().getTo().getStruct().getGenericTypeParamsList())
        .extracting(MoveType::getGenericTypeParamIndex)
        .containsExactly(0, 1);
  }

  @Test
  void aFilteredStreamFollowsNewTransactions() {
    Ed25519Key alice = node.fundedKey();
    GetTransactionsRequest.Builder request = from(1);
    var both = request.getTransactionFilterBuilder().getLogicalAndBuilder();
    both.addFiltersBuilder()
        .getApiFilterBuilder()
        .getUserTransactionFilterBuilder()
        .setSender(alice.address().toLongString());
    both.addFiltersBuilder()
        .getApiFilterBuilder()
        .getEventFilterBuilder()
        .setDataSubstringFilter("\"42\"");
    Iterator<TransactionsResponse> stream = open(request);
    assertThat(stream.next().getProcessedRange().getFirstVersion()).isEqualTo(1);

    node.run(alice, transfer(Address.of(0xb0b), 41));
    JsonNode sent = node.run(alice, transfer(Address.of(0xb0b), 42));
    Transaction streamed =
        Stream.generate(stream::next)
            .filter(response -> response.getTransactionsCount() > 0)
            .findFirst()
            .orElseThrow()
            .getTransactions(0);

    assertThat(Hex.encode(streamed.getInfo().getHash().toByteArray()))
        .isEqualTo(sent.get("hash").asText());
    assertThat(streamed.getInfo().getChangesCount()).isEqualTo(sent.get("changes").size());
    UserTransactionRequest user = streamed.getUser().getRequest();
    assertThat(user.getPayload().getEntryFunctionPayload().getArgumentsList())
        .containsExactly("\"0xb0b\"", "\"42\"");
    assertThat(user.getSignature().getEd25519().getPublicKey().toByteArray())
        .isEqualTo(alice.publicKey().toArray());
  }

  @Test
  void onlyARevertOfWhatWasSentEndsTheStream() {
    long kept = node.version();
    JsonNode snapshot = node.http().call("dev_snapshot");
    Iterator<TransactionsResponse> stream = open(from(kept));
    stream.next();
    node.http().call("dev_revert", "id", snapshot);
    node.http().call("dev_mine");
    assertThat(stream.next().getTransactions(0).getVersion()).isEqualTo(kept + 1);

    node.http().call("dev_revert", "id", snapshot);

    assertThatThrownBy(stream::next)
        .hasMessageStartingWith("ABORTED: The chain was reverted to version " + kept);
  }

  @Test
  void aBadRequestIsRefused() {
    var emptyFilter = from(0).setTransactionFilter(BooleanTransactionFilter.getDefaultInstance());

    assertThatThrownBy(open(from(0).setBatchSize(1001))::next)
        .hasMessage("INVALID_ARGUMENT: batch_size must be from 1 to 1000.");
    assertThatThrownBy(open(emptyFilter)::next).hasMessageContaining("transaction_filter");
  }

  private static GetTransactionsRequest.Builder from(long version) {
    return GetTransactionsRequest.newBuilder().setStartingVersion(version);
  }

  private static Iterator<TransactionsResponse> open(GetTransactionsRequest.Builder request) {
    return RawDataGrpc.newBlockingStub(channel).getTransactions(request.build());
  }
}
