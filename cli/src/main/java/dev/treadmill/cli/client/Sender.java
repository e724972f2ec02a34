package dev.treadmill.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.Advice;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Unsupported;
import dev.treadmill.cli.profile.KeyEncoding;
import dev.treadmill.cli.profile.SigningKey;
import dev.treadmill.execution.Executor;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All the options of a command that sends a transaction, and sending it to any fullnode. */
public final class Sender {
  @Mixin Identity identity;

  @Option(
      names = "--max-gas",
      paramLabel = "UNITS",
      description = "The most gas to use. Default: what a simulation needs, and half again.")
  @Nullable Long maxGas;

  @Option(
      names = "--gas-unit-price",
      paramLabel = "OCTAS",
      description = "Default: what the node suggests.")
  @Nullable Long gasUnitPrice;

  @Option(
      names = "--expiration-secs",
      paramLabel = "TIME",
      description = "How long it may wait for a block. Default: 10m.")
  Duration lifetime = Duration.ofMinutes(10);

  @Option(names = "--local", description = "Only simulate it.")
  boolean dryRun;

  @Option(
      names = {"--profile-gas", "--benchmark"},
      hidden = true)
  boolean profiled;

  @Mixin public NodeClient node;
  @Mixin public Console console;
  @Mixin public Output output;

  private Identity.@Nullable Resolved resolved;

  public Address address() {
    return resolved().account();
  }

  /** Empty with {@code --unsigned}. */
  public Optional<SigningKey> key() {
    return resolved().key();
  }

  public KeyEncoding keyEncoding() {
    return identity.keys.encoding();
  }

  /** Reads accounts, with the sender for {@code default}. */
  public Accounts accounts() {
    return node.accounts(this::address);
  }

  /**
   * For a command that takes a sender's options, and has a use for them only if it needs {@code
   * default}.
   */
  public Accounts accountsWithoutSigning() {
    return node.accounts(
        () ->
            identity.account != null
                ? node.address(identity.account)
                : identity.keys.given().map(SigningKey::address).orElseGet(node::ownAccount));
  }

  public long sequenceNumber() {
    return node.rest().position(address()).sequenceNumber();
  }

  public boolean isDryRun() {
    return dryRun;
  }

  /** Sends a call and prints the transaction. Returns the exit code. */
  public int run(Executable call) {
    return output.print(send(call));
  }

  public JsonNode send(Executable call) {
    return send(Payload.of(call));
  }

  /**
   * Signs and submits, and returns the committed transaction. On a local chain one that fails is
   * committed all the same, so that it can be traced; a shim, like the Aptos CLI, fails instead.
   */
  public JsonNode send(Payload payload) {
    if (profiled) {
      throw new Unsupported(
          "--profile-gas or --benchmark; `treadmill trace` shows the gas of each call");
    }
    if (dryRun) {
      return simulate(payload);
    }
    boolean shim = node.shell().persona().isShim();
    RawTransaction raw = draft(payload);
    boolean local = raw.chainId() == ChainId.LOCAL.value() || node.isTreadmill();
    if (maxGas == null) {
      raw = raw.withGas(estimateGas(raw, local && !shim), raw.gasUnitPrice());
    }
    if (!local || console.assumeNo) {
      console.confirm(
          "Spend up to %s on chain %d, at %s, from %s?"
              .formatted(
                  Octas.format(raw.maxGasAmount() * raw.gasUnitPrice()),
                  raw.chainId(),
                  node.endpoint().url(),
                  address()));
    }
    byte[] message = raw.signingMessage();
    JsonNode committed =
        node.rest()
            .commit(
                identity.abstracting.isAsked()
                    ? new SignedTransaction(
                        raw, Authenticator.of(identity.abstracting.consent(message, key(), this)))
                    : with(raw, key -> key.sign(message)));
    if (shim) {
      // Scripts cut the hash out of the explorer's link.
      String page = node.isTreadmill() ? node.endpoint().base() + "/#/txn/" : "";
      console.note("Transaction submitted: " + page + committed.path("hash").asText());
      if (!committed.path("success").asBoolean()) {
        throw new CommandException(
            "API error: Transaction committed on chain, but failed execution: "
                + status(committed));
      }
    }
    return committed;
  }

  /** Returns the transaction as it would be committed. */
  public JsonNode simulate(Payload payload) {
    return simulate(draft(payload));
  }

  private JsonNode simulate(RawTransaction raw) {
    // A simulation may carry no real proof, so it leaves an authentication function out.
    Function<SigningKey, AccountAuthenticator> blank =
        identity.abstracting.isAsked()
            ? key -> new AccountAuthenticator.None()
            : SigningKey::unsigned;
    return node.rest().simulate(with(raw, blank), maxGas == null);
  }

  private RawTransaction draft(Payload payload) {
    Fullnode.Position position = node.rest().position(address());
    long price =
        gasUnitPrice != null
            ? gasUnitPrice
            : position.chainId() == ChainId.LOCAL.value()
                ? Executor.MIN_GAS_PRICE
                : node.rest().get("/estimate_gas_price").path("gas_estimate").asLong();
    return new RawTransaction(
        address(),
        position.sequenceNumber(),
        payload,
        maxGas != null ? maxGas : Executor.MAX_GAS_AMOUNT,
        price,
        Instant.now().plus(lifetime).getEpochSecond(),
        position.chainId());
  }

  private long estimateGas(RawTransaction raw, boolean evenIfItFails) {
    JsonNode trial = simulate(raw);
    long used = trial.path("gas_used").asLong();
    long affordable = trial.path("max_gas_amount").asLong();
    if (!trial.path("success").asBoolean() && !evenIfItFails) {
      throw new CommandException("Simulation failed with status: " + status(trial));
    }
    if (used == 0) {
      throw new CommandException(
          "The node would refuse this from %s: %s".formatted(raw.sender(), status(trial)));
    }
    return Math.min(affordable, used + used / 2 + 100);
  }

  private SignedTransaction with(
      RawTransaction raw, Function<SigningKey, AccountAuthenticator> consent) {
    return new SignedTransaction(
        raw, Authenticator.of(key().map(consent).orElseGet(AccountAuthenticator.None::new)));
  }

  private Identity.Resolved resolved() {
    if (resolved == null) {
      resolved = identity.resolve(node);
    }
    return resolved;
  }

  private static String status(JsonNode transaction) {
    return Advice.after(transaction.path("vm_status").asText());
  }
}
