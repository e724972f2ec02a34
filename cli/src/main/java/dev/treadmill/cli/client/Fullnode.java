package dev.treadmill.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.treadmill.cli.console.Advice;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.math.BigInteger;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;

/** The REST API, which any fullnode has. A refusal is a {@link CommandException} in its words. */
public record Fullnode(Endpoint endpoint) {
  private static final String SIGNED = "application/x.aptos.signed_transaction+bcs";
  private static final Duration POLL_PAUSE = Duration.ofMillis(100);

  /** What a new transaction of an account needs to know. */
  record Position(long sequenceNumber, int chainId) {}

  public JsonNode get(String path) {
    return json(endpoint.get("/v1" + path, Endpoint.JSON));
  }

  /** Empty if the node says that there is no such thing. */
  public Optional<JsonNode> find(String path) {
    Endpoint.Reply reply = endpoint.get("/v1" + path, Endpoint.JSON);
    return isAbsent(reply) ? Optional.empty() : Optional.of(json(reply));
  }

  public Optional<Bytes> findBcs(String path) {
    Endpoint.Reply reply = endpoint.get("/v1" + path, "application/x-bcs");
    return isAbsent(reply) ? Optional.empty() : Optional.of(accepted(reply).body());
  }

  /** The elements of every page of a listing. */
  public ArrayNode list(String path) {
    ArrayNode all = Json.array();
    for (String query = ""; query != null; ) {
      Endpoint.Reply page = endpoint.get("/v1" + path + query, Endpoint.JSON);
      json(page).forEach(all::add);
      String cursor = page.header().apply("X-Aptos-Cursor");
      query = cursor == null ? null : "?start=" + cursor;
    }
    return all;
  }

  public int chainId() {
    return get("").path("chain_id").asInt();
  }

  /** Takes a coin type, or a fungible asset's address. */
  public BigInteger balance(Address owner, String asset) {
    return new BigInteger(
        get("/accounts/" + owner + "/balance/" + URLEncoder.encode(asset.replace(" ", ""), UTF_8))
            .asText());
  }

  public JsonNode view(EntryFunction call) {
    return json(
        endpoint.post(
            "/v1/view", "application/x.aptos.view_function+bcs", BcsWriter.encode(call::write)));
  }

  /** The account that has rotated to this authentication key, or else the one that it names. */
  public Address accountOf(Address authenticationKey) {
    JsonNode found =
        view(EntryFunction.of("0x1::account::originating_address", authenticationKey::write))
            .at("/0/vec/0");
    return found.isTextual() ? Address.parse(found.asText()) : authenticationKey;
  }

  /** Waits for a transaction's commit, and returns it whether it succeeded or not. */
  public JsonNode await(String hash) {
    long deadline = System.nanoTime() + Limits.COMMIT_WAIT.toNanos();
    do {
      // Behind a load balancer, the node that is asked may not have heard of it yet.
      Optional<JsonNode> known = find("/transactions/wait_by_hash/" + hash);
      if (known.isPresent() && known.get().has("vm_status")) {
        return known.get();
      }
      java.util.concurrent.locks.LockSupport.parkNanos(POLL_PAUSE.toNanos());
    } while (System.nanoTime() - deadline < 0);
    throw new CommandException(
        "Transaction %s is still pending after %d seconds, or was dropped. It waits for a block, or for an earlier sequence number."
            .formatted(hash, Limits.COMMIT_WAIT.toSeconds()));
  }

  Position position(Address account) {
    Endpoint.Reply reply = endpoint.get("/v1/accounts/" + account, Endpoint.JSON);
    long sequenceNumber = isAbsent(reply) ? 0 : json(reply).path("sequence_number").asLong();
    String chainId = reply.header().apply("X-Aptos-Chain-Id");
    return new Position(sequenceNumber, chainId == null ? chainId() : Integer.parseInt(chainId));
  }

  JsonNode simulate(SignedTransaction transaction, boolean estimateMaxGas) {
    String path = "/v1/transactions/simulate?estimate_max_gas_amount=" + estimateMaxGas;
    return json(endpoint.post(path, SIGNED, transaction.toBytes().unwrap())).path(0);
  }

  JsonNode commit(SignedTransaction transaction) {
    accepted(endpoint.post("/v1/transactions", SIGNED, transaction.toBytes().unwrap()));
    return await(transaction.hash().toString());
  }

  private static boolean isAbsent(Endpoint.Reply reply) {
    return reply.status() == 404 && reply.json().path("error_code").asText().endsWith("_not_found");
  }

  private JsonNode json(Endpoint.Reply reply) {
    JsonNode json = accepted(reply).json();
    if (json.isMissingNode()) {
      throw notAFullnode("");
    }
    return json;
  }

  private Endpoint.Reply accepted(Endpoint.Reply reply) {
    if (reply.isOk()) {
      return reply;
    }
    throw reply.json().has("message")
        ? new CommandException(Advice.after(reply.complaint()))
        : notAFullnode(" " + reply.complaint());
  }

  private CommandException notAFullnode(String detail) {
    return new CommandException(
        CommandException.UNREACHABLE,
        "What answers at " + endpoint.url() + " is not a fullnode." + detail);
  }
}
