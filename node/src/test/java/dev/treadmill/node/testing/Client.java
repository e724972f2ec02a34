package dev.treadmill.node.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** What a user does with a node: fund, sign, submit, publish and read, all over JSON-RPC. */
public class Client {
  public static final long FUNDS = 1000 * Octas.PER_APT;

  private static final AtomicInteger ACCOUNTS = new AtomicInteger();

  private final Http http;
  private final Clock clock;

  public Client(String url, Clock clock) {
    this.http = new Http(url);
    this.clock = clock;
  }

  public static Ed25519Key newKey() {
    return Ed25519Key.wellKnown("test account " + ACCOUNTS.incrementAndGet());
  }

  public static EntryFunction transfer(Address to, long octas) {
    return EntryFunction.of("0x1::aptos_account::transfer", to::write, out -> out.u64(octas));
  }

  /** Compiles against the framework, with the named address {@code me} set to {@code owner}. */
  public static CompiledPackage compile(Address owner, String source) {
    return MoveCompiler.compile(
        source,
        BuildOptions.DEFAULTS
            .withBuiltins(BuiltInSources.packages())
            .withAddresses(Map.of("me", owner, "treadmill", BuiltInSources.ADDRESS)));
  }

  public static EntryFunction publication(CompiledPackage compiled) {
    return EntryFunction.of(
        "0x1::code::publish_package_txn",
        out -> out.bytes(compiled.metadata(CompiledPackage.Artifacts.SOURCE_MAPS)),
        out ->
            out.byteStrings(
                compiled.modules().stream().map(CompiledPackage.Unit::bytecode).toList()));
  }

  public Http http() {
    return http;
  }

  public void fund(Address address) {
    http.call("faucet_fund", "address", address, "amount", FUNDS);
  }

  public Ed25519Key fundedKey() {
    Ed25519Key key = newKey();
    fund(key.address());
    return key;
  }

  public long balance(Address address) {
    return http.call("ledger_getBalance", "address", address).asLong();
  }

  public long sequenceNumber(Address address) {
    return http.call("ledger_getAccount", "address", address).get("sequence_number").asLong();
  }

  public long version() {
    return http.call("ledger_getInfo").get("ledger_version").asLong();
  }

  /** The sender's next transaction, which expires in a minute. */
  public RawTransaction raw(Address sender, Payload payload) {
    return raw(sender, sequenceNumber(sender), payload);
  }

  public RawTransaction raw(Address sender, long sequenceNumber, Payload payload) {
    return new RawTransaction(
        sender, sequenceNumber, payload, 200_000, 100, clock.instant().getEpochSecond() + 60, 4);
  }

  public SignedTransaction sign(Ed25519Key key, Executable call) {
    return raw(key.address(), Payload.of(call)).sign(key);
  }

  /** Returns the committed transaction, whether it succeeded or not. */
  public JsonNode submit(SignedTransaction transaction) {
    return http.call("tx_submitAndWait", "signed", transaction.toBytes());
  }

  /** The message with which the node refuses a transaction. */
  public String refusal(SignedTransaction transaction) {
    return http.error("tx_submit", "signed", transaction.toBytes()).get("message").asText();
  }

  /** The {@code vm_status} of a call. */
  public String status(Ed25519Key key, Executable call) {
    return submit(sign(key, call)).get("vm_status").asText();
  }

  /** Sends a call that must succeed. */
  public JsonNode run(Ed25519Key key, Executable call) {
    JsonNode committed = submit(sign(key, call));
    assertThat(committed.get("vm_status").asText()).isEqualTo("Executed successfully");
    return committed;
  }

  /** Publishes modules whose address is written {@code me}. */
  public JsonNode publish(Ed25519Key key, String source) {
    return run(key, publication(compile(key.address(), source)));
  }

  public JsonNode view(String function, Object... arguments) {
    return http.call("ledger_view", "function", function, "arguments", List.of(arguments));
  }
}
