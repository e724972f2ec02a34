package dev.treadmill.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.execution.Executor;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who signs a transaction and how much gas it gets, and sending it. */
public final class Sender {
  private static final long LIFETIME_SECONDS = 600;

  @Option(
      names = {"--from", "--sender-account"},
      paramLabel = "ACCOUNT",
      description =
          "The sender: a genesis account's index or address, or with --private-key any address. Default: 0.")
  @Nullable String account;

  @Option(
      names = "--private-key",
      paramLabel = "KEY",
      description = "Sign with this Ed25519 key, in hex or AIP-80 form.")
  @Nullable Ed25519Key key;

  @Option(
      names = "--unsigned",
      description = "Send without a signature, from an account that the node impersonates.")
  boolean unsigned;

  @Option(
      names = "--max-gas",
      paramLabel = "UNITS",
      description = "The most gas to use. Default: what a simulation needs, and half again.")
  @Nullable Long maxGas;

  @Option(
      names = "--gas-unit-price",
      paramLabel = "OCTAS",
      description = "Default: ${DEFAULT-VALUE}.")
  long gasUnitPrice = Executor.MIN_GAS_PRICE;

  public Address address(NodeClient node) {
    return account != null && (key != null || unsigned)
        ? node.address(account)
        : key(node).address();
  }

  /** Signs and submits, and returns the committed transaction, whether it succeeded or not. */
  public JsonNode send(NodeClient node, Executable call) {
    Address sender = address(node);
    RawTransaction raw =
        new RawTransaction(
            sender,
            node.call("ledger_getAccount", Json.object().put("address", sender.toString()))
                .get("sequence_number")
                .asLong(),
            Payload.of(call),
            Executor.MAX_GAS_AMOUNT,
            gasUnitPrice,
            Instant.now().getEpochSecond() + LIFETIME_SECONDS,
            node.call("ledger_getInfo").get("chain_id").asInt());
    RawTransaction priced =
        raw.withGas(maxGas != null ? maxGas : estimateGas(node, raw), gasUnitPrice);
    SignedTransaction signed = unsigned ? withoutSignature(priced) : priced.sign(key(node));
    return node.call("tx_submitAndWait", Json.object().put("signed", signed.toBytes().toString()));
  }

  private Ed25519Key key(NodeClient node) {
    return key != null ? key : node.genesisKey(account == null ? "0" : account);
  }

  /** One that fails in simulation is sent all the same, so that it can be looked up and traced. */
  private static long estimateGas(NodeClient node, RawTransaction raw) {
    SignedTransaction unsigned = withoutSignature(raw);
    JsonNode trial =
        node.call(
            "tx_simulate",
            Json.object()
                .put("signed", unsigned.toBytes().toString())
                .put("estimate_max_gas_amount", true));
    long used = trial.get("gas_used").asLong();
    if (used == 0) {
      throw new CommandException(
          "The node would refuse this from %s, who can afford %s gas units: %s"
              .formatted(
                  raw.sender(),
                  trial.get("max_gas_amount").asText(),
                  trial.get("vm_status").asText()));
    }
    return Math.min(trial.get("max_gas_amount").asLong(), used + used / 2 + 100);
  }

  private static SignedTransaction withoutSignature(RawTransaction raw) {
    return new SignedTransaction(raw, Authenticator.of(new AccountAuthenticator.None()));
  }
}
