package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Denomination;
import dev.treadmill.types.crypto.Scheme;
import java.math.BigInteger;
import java.util.Locale;

/** A pool of {@code 0xd::nft_pool}, with the ways that people name and read it. */
record NftPool(Catalog catalog, Market market) {
  static final String HELP = "A pool's address, or a collection's name or address.";
  static final String ITEM = "An item's address, or the name that it was created under.";

  /** In the order of their numbers in Move. */
  enum Type {
    TOKEN(0),
    NFT(1),
    TRADE(2);

    final int number;

    Type(int number) {
      this.number = number;
    }
  }

  /** In the order of their numbers in Move. */
  enum Shape {
    LINEAR(0),
    EXPONENTIAL(1),
    CUSTOM(2);

    private static final Denomination PERCENT = new Denomination("%", 6);
    private static final long UNIT_STEP = 100_000_000;

    final int number;

    Shape(int number) {
      this.number = number;
    }

    static Shape of(String step) {
      return step.endsWith("%") ? EXPONENTIAL : LINEAR;
    }

    /** Reads an amount, a percentage, or the plain number that a custom curve takes. */
    long parse(String step, Token asset) {
      if ((this == EXPONENTIAL) != step.endsWith("%")) {
        throw new CommandException(
            CommandException.USAGE,
            "The step of an exponential curve, and of no other, is a percentage, as in 10%.");
      }
      return Catalog.checked(
          () ->
              switch (this) {
                case LINEAR -> asset.amount(step);
                case EXPONENTIAL -> UNIT_STEP + PERCENT.parse(step.replace("%", ""));
                case CUSTOM -> new Denomination("a custom step", 0).parse(step);
              });
    }

    String format(BigInteger step, Token asset) {
      return switch (this) {
        case LINEAR -> asset.format(step);
        case EXPONENTIAL ->
            PERCENT.tokens(step.subtract(BigInteger.valueOf(UNIT_STEP))).toPlainString() + "%";
        case CUSTOM -> step + " on its own curve";
      };
    }
  }

  Address address() {
    return market.address();
  }

  Token asset() {
    return catalog.token(market.address("asset"));
  }

  Shape shape() {
    return Shape.values()[market.get("curve/shape").asInt()];
  }

  /** The pool's coins, and the items that it can sell. */
  JsonNode inventory() {
    return catalog.view("nft_pool::inventory", address());
  }

  Address item(String name) {
    return Catalog.address(name).orElseGet(() -> itemCalled(name));
  }

  /** An item's name and address. */
  String describe(JsonNode item) {
    return catalog.itemName(Catalog.address(item)) + "  " + Catalog.address(item);
  }

  String summary() {
    JsonNode inventory = inventory();
    return "%s, %s pool, %d items and %s, spot %s, step %s, fee %s bps"
        .formatted(
            catalog.collectionName(market.address("collection")),
            Type.values()[market.get("pool_type").asInt()].name().toLowerCase(Locale.ROOT),
            inventory.get(1).size(),
            asset().format(inventory.get(0)),
            asset().format(market.get("curve/spot")),
            shape().format(market.number("curve/delta"), asset()),
            market.get("curve/fee_bps").asText());
  }

  private Address itemCalled(String name) {
    Address collection = market.address("collection");
    String creator = catalog.resource(collection, Catalog.COLLECTION).get("creator").asText();
    String seed = catalog.collectionName(collection) + "::" + name;
    Address item =
        Scheme.OBJECT_FROM_SEED.derive(
            new BcsWriter()
                .put(Address.parse(creator)::write)
                .fixed(Bytes.utf8(seed).unwrap())
                .toArray());
    if (!catalog.isA(item, "0x4::token::Token")) {
      throw new CommandException(
          "No item was created under the name '%s'. Give its address.".formatted(seed));
    }
    return item;
  }
}
