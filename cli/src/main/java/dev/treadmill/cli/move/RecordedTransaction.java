package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.Executor;
import dev.treadmill.fork.Network;
import dev.treadmill.fork.NetworkClient;
import dev.treadmill.fork.NetworkState;
import dev.treadmill.fork.Replies;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A user's transaction as a network committed it.
 *
 * @param json the network's record of it
 * @param position its place in its block
 * @param before the network's state just before it
 */
record RecordedTransaction(
    JsonNode json, SignedTransaction signed, int position, NetworkState before) {
  static boolean isKey(String text) {
    return text.matches("[0-9]{1,18}|(0x)?\\p{XDigit}{64}");
  }

  /** {@code key} is a hash or a version. */
  static RecordedTransaction fetch(Network network, String key) {
    Reader reader = new Reader(network.client(), key);
    JsonNode json =
        reader.json("/v1/transactions/" + (key.length() < 64 ? "by_version/" : "by_hash/") + key);
    long version = json.path("version").asLong();
    if (!json.path("type").asText().equals("user_transaction") || version < 1) {
      throw new CommandException(key + " is not a committed transaction of a user.");
    }
    SignedTransaction signed =
        reader.read(
            "/v1/transactions/by_version/" + version, NetworkClient.BCS, Replies::userTransaction);
    long position =
        version - reader.json("/v1/blocks/by_version/" + version).path("first_version").asLong();
    return new RecordedTransaction(json, signed, (int) position, network.at(version - 1));
  }

  long version() {
    return before.version() + 1;
  }

  /** The address of the function that it calls, or of a script's sender. */
  Address called() {
    return signed.raw().payload().executable().orElse(null) instanceof EntryFunction call
        ? call.function().module().address()
        : signed.sender();
  }

  /** The state on which an executor can run it again, after any {@code edits}. */
  StateView stage(Executor executor, Consumer<DirectWrites> edits) {
    DirectWrites setUp = executor.direct(before, before.version());
    setUp.continueNetwork(before.identity());
    edits.accept(setUp);
    Overlay state = new Overlay(before);
    state.apply(setUp.finish().writes());
    return state;
  }

  private record Reader(NetworkClient client, String key) {
    JsonNode json(String path) {
      return read(path, NetworkClient.JSON, body -> Json.parseTrusted(body.unwrap()));
    }

    <T> T read(String path, String accept, Function<Bytes, T> parser) {
      NetworkClient.Reply reply = client.get(path, accept);
      if (reply.field("error_code").equals("transaction_not_found")) {
        throw new CommandException(
            "The network has no transaction "
                + key
                + ". If it is an old one, an archive node is needed.");
      }
      if (reply.status() != 200) {
        throw client.refusal(reply, "give that transaction");
      }
      try {
        return parser.apply(reply.body());
      } catch (IllegalArgumentException e) {
        throw client.failure(
            "gives that transaction in a form that cannot be read: " + e.getMessage());
      }
    }
  }
}
