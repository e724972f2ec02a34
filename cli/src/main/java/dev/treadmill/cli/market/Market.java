package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** An object at {@code 0xd}, with its state as its module's {@code describe} gives it. */
record Market(Address address, JsonNode state) {
  /** The markets that {@code 0xd::directory} lists. People name one after its subject. */
  enum Kind {
    LAUNCH("launchpad", "launches", "token", "launch", "launch list"),
    ALTBC("altbc", "pools", "asset_x", "ALTBC pool", "altbc pools"),
    VAULT("vault", "vaults", "debt_asset", "vault", "vault list"),
    NFT("nft_pool", "pools", "collection", "NFT pool", "nft pools");

    final String module;
    private final String listView;
    private final String subjectField;
    private final String noun;
    private final String listCommand;

    Kind(String module, String listView, String subjectField, String noun, String listCommand) {
      this.module = module;
      this.listView = listView;
      this.subjectField = subjectField;
      this.noun = noun;
      this.listCommand = listCommand;
    }

    /** Oldest first. */
    List<Market> all(Catalog catalog) {
      return catalog.all(module + "::" + listView).stream().map(Market::listed).toList();
    }

    Market at(Catalog catalog, Address address) {
      return new Market(address, catalog.view(module + "::describe", address).get(0));
    }

    /**
     * The market at an address, or else all those of the token or collection that {@code name} is
     * the symbol, name or address of. There is at least one.
     */
    List<Market> named(Catalog catalog, String name) {
      Optional<Address> address = Catalog.address(name);
      if (address.isPresent() && catalog.isA(address.get(), type())) {
        return List.of(at(catalog, address.get()));
      }
      List<Market> all = all(catalog);
      // Several assets may share a name. As everywhere, the oldest keeps it.
      Address subject =
          all.stream()
              .map(market -> market.address(subjectField))
              .filter(at -> address.map(at::equals).orElseGet(() -> isCalled(catalog, at, name)))
              .findFirst()
              .orElseThrow(() -> missing("of '" + name + "'"));
      return all.stream().filter(market -> market.address(subjectField).equals(subject)).toList();
    }

    Market oldest(Catalog catalog, String name) {
      return named(catalog, name).get(0);
    }

    CommandException missing(String which) {
      return new CommandException(
          "There is no %s %s. `treadmill %s` shows them.".formatted(noun, which, listCommand));
    }

    /** Prints a row for each market. */
    void print(List<Market> markets, Output output, Function<Market, String> row) {
      output.print(
          Json.array(markets, Market::json),
          markets.isEmpty()
              ? List.of("There is no " + noun + " yet.")
              : markets.stream().map(market -> market.address + "  " + row.apply(market)).toList());
    }

    private String type() {
      return "0xd::"
          + module
          + switch (this) {
            case LAUNCH -> "::Launch";
            case VAULT -> "::Vault";
            case ALTBC, NFT -> "::Pool";
          };
    }

    private boolean isCalled(Catalog catalog, Address subject, String name) {
      return name.equalsIgnoreCase(
          this == NFT ? catalog.collectionName(subject) : catalog.token(subject).symbol());
    }
  }

  /** Reads a {@code directory::Listed}. */
  static Market listed(JsonNode entry) {
    return new Market(Address.parse(entry.get("at").asText()), entry.get("state"));
  }

  /** A field, or a field of a field, as in {@code sale/goal}. */
  JsonNode get(String path) {
    return state.at("/" + path);
  }

  Address address(String path) {
    return Address.parse(get(path).asText());
  }

  BigInteger number(String path) {
    return Catalog.number(get(path));
  }

  ObjectNode json() {
    return Json.object().put("address", address.toString()).setAll((ObjectNode) state);
  }
}
