package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.types.Address;
import java.math.BigInteger;

/** A constant-product pool, as {@code 0xd::pool::pools} describes it in {@code json}. */
record Pool(Address address, Address assetA, Address assetB, JsonNode json) {
  static Pool of(JsonNode json) {
    return new Pool(
        Address.parse(json.get("pool").asText()),
        Address.parse(json.get("asset_a").asText()),
        Address.parse(json.get("asset_b").asText()),
        json);
  }

  boolean trades(Address asset) {
    return asset.equals(assetA) || asset.equals(assetB);
  }

  Address other(Address asset) {
    return asset.equals(assetA) ? assetB : assetA;
  }

  BigInteger reserve(Address asset) {
    return new BigInteger(json.get(asset.equals(assetA) ? "reserve_a" : "reserve_b").asText());
  }

  int feeBps() {
    return json.get("fee_bps").asInt();
  }
}
