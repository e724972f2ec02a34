package dev.treadmill;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompileException;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.Node;
import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.operations.Operation;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Funds, publishes, calls and views on one node. Whatever fails throws a {@link
 * TreadmillException}.
 *
 * <p>A function is named as in Move, with its type arguments: {@code
 * 0x1::coin::balance<0x1::aptos_coin::AptosCoin>}. Arguments are numbers, booleans, strings,
 * accounts, {@code byte[]}, lists and optionals. Results are the REST API's JSON as maps, lists,
 * strings, booleans and longs; so integers of 64 bits and more are strings.
 */
public final class Client {
  private static final long NEW_ACCOUNT_OCTAS = 1000 * Octas.PER_APT;
  private static final long LIFETIME_SECONDS = 3600;

  private final Node node;
  private final AtomicLong accountsMade = new AtomicLong();

  Client(Node node) {
    this.node = node;
  }

  /** A new account with 1,000 APT. A node's accounts have the same addresses in every run. */
  public Account newAccount() {
    Ed25519Key key = Ed25519Key.wellKnown("treadmill account " + accountsMade.incrementAndGet());
    Account account = new Account(key.address(), Optional.of(key));
    fund(account.address(), NEW_ACCOUNT_OCTAS);
    return account;
  }

  /** An account that can send without its key. It pays for gas like any other, so fund it. */
  public Account impersonate(String address) {
    invoke("dev_impersonate", Json.object().put("address", address));
    return new Account(Address.parse(address), Optional.empty());
  }

  public void fund(String address, long octas) {
    invoke("faucet_fund", Json.object().put("address", address).put("amount", octas));
  }

  /** In octas of APT. */
  public long balance(String address) {
    return Long.parseUnsignedLong(
        invoke("ledger_getBalance", Json.object().put("address", address)).asText());
  }

  /**
   * Compiles a Move package and publishes it.
   *
   * @param addressNames the named addresses that are to be the publisher's
   */
  public Receipt publish(Account publisher, Path packageFolder, String... addressNames) {
    Map<String, Address> addresses = new HashMap<>();
    Stream.of(addressNames).forEach(name -> addresses.put(name, publisher.id()));
    CompiledPackage compiled;
    try {
      compiled =
          MoveCompiler.build(
              packageFolder,
              BuildOptions.DEFAULTS
                  .withBuiltins(BuiltInSources.packages())
                  .withAddresses(addresses));
    } catch (CompileException e) {
      throw new TreadmillException(e.getMessage());
    }
    return succeeded(
        send(
            publisher,
            EntryFunction.of(
                "0x1::code::publish_package_txn",
                out -> out.bytes(compiled.metadata(CompiledPackage.Artifacts.SOURCE_MAPS)),
                out ->
                    out.byteStrings(
                        compiled.modules().stream()
                            .map(CompiledPackage.Unit::bytecode)
                            .toList()))));
  }

  /** Calls an entry function, which must succeed. */
  public Receipt call(Account sender, String function, Object... arguments) {
    return succeeded(tryCall(sender, function, arguments));
  }

  /** As {@link #call}, but an abort comes back in the receipt. */
  public Receipt tryCall(Account sender, String function, Object... arguments) {
    ObjectNode request = request(function, arguments);
    return send(
        sender,
        await(
            Futures.attempt(
                () ->
                    CompletableFuture.completedFuture(
                        node.api().input().call(new Input("call", request))))));
  }

  /** The results of a view function. */
  public List<Object> view(String function, Object... arguments) {
    return PlainJson.toList(invoke("ledger_view", request(function, arguments)));
  }

  /** Any JSON-RPC operation, with its parameters by name. */
  public Object rpc(String method, Map<String, ?> parameters) {
    return PlainJson.toJava(invoke(method, PlainJson.toJson(parameters)));
  }

  JsonNode invoke(String method, JsonNode parameters) {
    Operation operation =
        node.operations()
            .find(method)
            .orElseThrow(() -> new TreadmillException("There is no operation " + method + "."));
    JsonNode result =
        await(
            operation.invoke(
                parameters,
                () -> {
                  throw ApiException.invalid("Subscribe over the node's WebSocket or gRPC.");
                }));
    return Json.thaw(result);
  }

  /** One at a time, so that two threads never take the same sequence number. */
  private synchronized Receipt send(Account sender, EntryFunction call) {
    long sequenceNumber =
        invoke("ledger_getAccount", Json.object().put("address", sender.address()))
            .get("sequence_number")
            .asLong();
    long affordable = Long.divideUnsigned(balance(sender.address()), node.chain().gasPrice());
    RawTransaction raw =
        new RawTransaction(
            sender.id(),
            sequenceNumber,
            Payload.of(call),
            // An account that can afford nothing asks for a little, and is told that it cannot pay.
            Math.max(1000, Math.min(affordable, Executor.MAX_GAS_AMOUNT)),
            node.chain().gasPrice(),
            node.chain().clock().wallSeconds() + LIFETIME_SECONDS,
            node.chain().id().value());
    return new Receipt(
        invoke(
            "tx_submitAndWait",
            Json.object().put("signed", sender.sign(raw).toBytes().toString())));
  }

  /** A function's name with its type arguments is spelled like a struct's. */
  private static ObjectNode request(String function, Object[] arguments) {
    StructTag name;
    try {
      name = StructTag.parse(function);
    } catch (IllegalArgumentException e) {
      throw new TreadmillException(
          "'" + function + "' is not of the form ADDRESS::module::function. " + e.getMessage());
    }
    ObjectNode request = Json.object().put("function", name.module() + "::" + name.name());
    request.set("type_arguments", Json.array(name.arguments(), Json::text));
    return request.set("arguments", PlainJson.toJson(Arrays.asList(arguments)));
  }

  private static Receipt succeeded(Receipt receipt) {
    if (!receipt.success()) {
      throw new TreadmillException(receipt.status());
    }
    return receipt;
  }

  private static <T> T await(CompletableFuture<T> answer) {
    try {
      return answer.join();
    } catch (CompletionException e) {
      throw new TreadmillException(ApiException.from(e).getMessage());
    }
  }
}
