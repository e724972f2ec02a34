package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What one command asks a node about its tokens and pools. */
final class Catalog {
  private static final int PAGE = 100;
  private static final long DEADLINE_SECONDS = 600;

  private final NodeClient node;
  private final Map<Address, Token> described = new HashMap<>();

  Catalog(NodeClient node) {
    this.node = node;
  }

  /** Reports a parser's complaint as a mistake on the command line. */
  static <T> T checked(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new CommandException(CommandException.USAGE, String.valueOf(e.getMessage()));
    }
  }

  /** Finds a token by its symbol, its address or its coin type. */
  Token token(String name) {
    if (checked(() -> Asset.parse(name)) instanceof Asset.At known) {
      return token(known.metadata());
    }
    return token(
        withSymbol(name)
            .orElseThrow(
                () ->
                    new CommandException(
                        "No token has the symbol '%s'. `treadmill token list` shows them; name any other asset by its address."
                            .formatted(name))));
  }

  Token token(Address address) {
    return described.computeIfAbsent(address, this::describe);
  }

  Optional<Address> withSymbol(String symbol) {
    return Optional.ofNullable(view("token::find", symbol).at("/0/vec/0").textValue())
        .map(Address::parse);
  }

  List<JsonNode> tokens() {
    return all("token::tokens");
  }

  List<Pool> pools() {
    return all("pool::pools").stream().map(Pool::of).toList();
  }

  BigInteger balance(Address account, Address asset) {
    return new BigInteger(view("token::balance", account, asset).get(0).asText());
  }

  /** A deadline on the chain's clock, which time travel may have moved. */
  long deadline() {
    long nowMicros = node.call("ledger_getInfo").get("ledger_timestamp").asLong();
    return nowMicros / 1_000_000 + DEADLINE_SECONDS;
  }

  /** Calls a view of {@code 0xd}. A list becomes a vector, and anything else its text. */
  JsonNode view(String function, Object... arguments) {
    ObjectNode request = Json.object().put("function", "0xd::" + function);
    ArrayNode values = request.putArray("arguments");
    for (Object argument : arguments) {
      values.add(
          argument instanceof List<?> list ? Json.array(list, Json::text) : Json.text(argument));
    }
    return node.call("ledger_view", request);
  }

  private List<JsonNode> all(String function) {
    List<JsonNode> items = new ArrayList<>();
    JsonNode page;
    do {
      page = view(function, items.size(), PAGE).get(0);
      page.forEach(items::add);
    } while (page.size() == PAGE);
    return items;
  }

  private Token describe(Address address) {
    ObjectNode request =
        Json.object()
            .put("address", address.toString())
            .put("type", "0x1::fungible_asset::Metadata");
    JsonNode metadata = node.call("ledger_getResource", request).get("data");
    return new Token(
        address,
        new Denomination(metadata.get("symbol").asText(), metadata.get("decimals").asInt()));
  }
}
