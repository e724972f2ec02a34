package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.ChainReader;
import dev.treadmill.consensus.Controls;
import dev.treadmill.fork.NetworkClient;
import dev.treadmill.genesis.ForkGenesis;
import dev.treadmill.genesis.ForkNote;
import dev.treadmill.genesis.GenesisException;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.BlockHeader;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The network that a chain is a fork of, and its past. */
public final class Fork {
  private final ChainReader chain;
  private final Controls controls;
  private final NetworkClient client;
  private final LongFunction<ForkGenesis.Start> genesis;

  /** {@code genesis} makes the first block of a fork at a version. */
  public Fork(
      ChainReader chain,
      Controls controls,
      NetworkClient client,
      LongFunction<ForkGenesis.Start> genesis) {
    this.chain = chain;
    this.controls = controls;
    this.client = client;
    this.genesis = genesis;
  }

  /** The network's last version that the fork has. */
  public long version() {
    return chain.latest().shape().origin().version() - 1;
  }

  public ObjectNode toJson() {
    ForkNote note = ForkNote.of(chain.latest().state()).orElseThrow();
    return Json.object()
        .put("network", client.network().label())
        .put("version", Json.u64(version()))
        .put("framework", note.framework().toString())
        .put("reason", note.reason())
        .put("requests", Json.u64(client.requests()));
  }

  /** Until the new first block is ready, the chain goes on as it is. */
  public CompletableFuture<BlockHeader> moveTo(Optional<Long> version) {
    try {
      return controls.refork(genesis.apply(version.orElseGet(client::latestVersion)));
    } catch (GenesisException e) {
      throw ApiException.invalid(String.valueOf(e.getMessage()));
    }
  }

  /** Whether a version is the network's, and not the fork's own. */
  public boolean isBefore(long version) {
    return Long.compareUnsigned(version, version()) <= 0;
  }

  public boolean isBeforeHeight(long height) {
    return Long.compareUnsigned(height, chain.latest().shape().origin().height()) < 0;
  }

  /** Passes a request about the past on as it is. */
  public NetworkClient.Reply ask(
      String path, String accept, String contentType, byte @Nullable [] content) {
    NetworkClient.Reply reply = client.send(path, accept, contentType, content);
    if (reply.status() != 200 && !reply.field("error_code").matches(".*_not_found|invalid_input")) {
      throw client.refusal(reply, "answer for the time before the fork");
    }
    return reply;
  }

  /** The JSON at a path, or nothing if the network has no such thing. */
  public Optional<JsonNode> find(String path) {
    NetworkClient.Reply reply = ask(path, NetworkClient.JSON, NetworkClient.JSON, null);
    try {
      return Optional.of(reply)
          .filter(found -> found.status() == 200)
          .map(found -> Json.parseTrusted(found.body().unwrap()));
    } catch (IllegalArgumentException e) {
      throw client.refusal(reply, "answer for the time before the fork");
    }
  }

  /** A transaction that the network committed before the fork. */
  public Optional<JsonNode> transaction(Hash hash) {
    return find("/v1/transactions/by_hash/" + hash)
        .filter(found -> found.has("version") && isBefore(found.get("version").asLong(-1)));
  }
}
