package dev.treadmill.node.markets;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.PlainArguments;
import java.util.List;
import java.util.Optional;

/** A funded account that calls the built-in modules in signed transactions. */
record Trader(Client node, Ed25519Key key) implements PlainArguments.Addressed {
  static final Address APT = Address.of(0xa);

  /** The largest u64: no maximum, or no deadline. */
  static final long ANY = -1;

  Trader(Client node) {
    this(node, node.fundedKey());
  }

  /** The data of the transaction's last event of this type. */
  static JsonNode event(JsonNode transaction, String type) {
    JsonNode found = null;
    for (JsonNode event : transaction.get("events")) {
      found = event.get("type").asText().endsWith("::" + type) ? event.get("data") : found;
    }
    assertThat(found).as(type).isNotNull();
    return found;
  }

  static Address address(JsonNode object, String field) {
    return Address.parse(object.get(field).asText());
  }

  /** The addresses in a page of the directory. */
  static List<Address> listed(JsonNode page) {
    return page.findValuesAsText("at").stream().map(Address::parse).toList();
  }

  @Override
  public Address address() {
    return key.address();
  }

  /** A function without an address is at {@code 0xd}. */
  static EntryFunction call(String function, Object... arguments) {
    MemberId id = MemberId.parse(function.startsWith("0x") ? function : "0xd::" + function);
    return new EntryFunction(id, List.of(), PlainArguments.encode(arguments));
  }

  /** Sends a call, which may fail. */
  JsonNode attempt(String function, Object... arguments) {
    return node.submit(node.sign(key, call(function, arguments)));
  }

  JsonNode run(String function, Object... arguments) {
    JsonNode transaction = attempt(function, arguments);
    assertThat(transaction.get("vm_status").asText()).isEqualTo("Executed successfully");
    return transaction;
  }

  /** Sends a call that must abort with this error, and explain it. */
  void fails(String error, String function, Object... arguments) {
    assertThat(attempt(function, arguments).get("vm_status").asText())
        .containsPattern(": " + error + "\\(0x\\w+\\): \\w");
  }

  /** Creates a token, and mints some to this account. */
  Address newToken(String symbol, long balance) {
    JsonNode created = run("token::create", symbol, symbol, (byte) 8, Optional.empty());
    Address asset = address(event(created, "token::Created"), "asset");
    run("token::mint", asset, address(), balance);
    return asset;
  }

  long balance(Address asset) {
    return Long.parseUnsignedLong(
        node.http().call("ledger_getBalance", "address", address(), "asset", asset).asText());
  }

  JsonNode view(String function, Object... arguments) {
    return node.view("0xd::" + function, arguments);
  }

  /** The whole JSON-RPC reply, with its result or its error. */
  JsonNode tryView(String function, Object... arguments) {
    return node.http()
        .attempt("ledger_view", "function", "0xd::" + function, "arguments", List.of(arguments));
  }
}
