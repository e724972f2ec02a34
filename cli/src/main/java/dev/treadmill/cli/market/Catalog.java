package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import dev.treadmill.types.move.StructTag;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What one command asks a node about its tokens and markets. */
final class Catalog {
  static final String COLLECTION = "0x4::collection::Collection";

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

  /** The address that a name is, if it begins as one. */
  static Optional<Address> address(String name) {
    return Optional.of(name)
        .filter(text -> text.matches("@?0[xX].*"))
        .map(text -> checked(() -> Address.parseLiteral(text)));
  }

  /** An address in a Move value, where the node leaves out leading zeros. */
  static Address address(JsonNode text) {
    return Address.parse(text.asText());
  }

  /** The coin type that a token's name is, if it is not a symbol or an address. */
  static Optional<StructTag> coinType(String name) {
    return Optional.of(name)
        .filter(text -> text.contains("::"))
        .map(text -> checked(() -> StructTag.parse(text)));
  }

  static BigInteger number(JsonNode text) {
    return new BigInteger(text.asText());
  }

  static BigInteger unsigned(long units) {
    return new BigInteger(Long.toUnsignedString(units));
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
    return described.computeIfAbsent(
        address, at -> describe(at, resource(at, "0x1::fungible_asset::Metadata")));
  }

  /** A coin, whose fungible asset need not exist yet. */
  Token coin(StructTag type) {
    return describe(
        FrameworkState.pairedAsset(type),
        resource(type.module().address(), "0x1::coin::CoinInfo<" + type + ">"));
  }

  String collectionName(Address collection) {
    return resource(collection, COLLECTION).get("name").asText();
  }

  String itemName(Address item) {
    return isA(item, "0x4::token::TokenIdentifiers")
        ? resource(item, "0x4::token::TokenIdentifiers").at("/name/value").asText()
        : resource(item, "0x4::token::Token").get("name").asText();
  }

  boolean isA(Address address, String type) {
    return node.rest().find("/accounts/" + address + "/resource/" + type).isPresent();
  }

  JsonNode resource(Address address, String type) {
    ObjectNode request = Json.object().put("address", address.toString()).put("type", type);
    return node.call("ledger_getResource", request).get("data");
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

  /** Calls a view of {@code 0xd}. A list is a vector, a long unsigned, and all else its text. */
  JsonNode view(String function, Object... arguments) {
    ObjectNode request = Json.object().put("function", "0xd::" + function);
    ArrayNode values = request.putArray("arguments");
    for (Object argument : arguments) {
      Object value = argument instanceof Long units ? unsigned(units) : argument;
      values.add(value instanceof List<?> list ? Json.array(list, Json::text) : Json.text(value));
    }
    try {
      return node.call("ledger_view", request);
    } catch (CommandException e) {
      if (!String.valueOf(e.getMessage()).contains("FUNCTION_RESOLUTION_FAILURE")) {
        throw e;
      }
      throw new CommandException(
          e.getMessage()
              + " If an earlier release made the chain, run `treadmill dev upgrade-framework`.");
    }
  }

  /** Every page of a view whose last two parameters are a start and a limit. */
  List<JsonNode> all(String function, Object... leading) {
    List<JsonNode> items = new ArrayList<>();
    JsonNode page;
    do {
      page =
          view(function, Stream.concat(Stream.of(leading), Stream.of(items.size(), PAGE)).toArray())
              .get(0);
      page.forEach(items::add);
    } while (page.size() == PAGE);
    return items;
  }

  private static Token describe(Address address, JsonNode metadata) {
    return new Token(
        address,
        new Denomination(metadata.get("symbol").asText(), metadata.get("decimals").asInt()));
  }
}
