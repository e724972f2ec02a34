package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;

/** What a swap along a route takes and gives, in base units. */
record Quote(Token from, Token to, Route route, BigInteger in, BigInteger out) implements Bid {
  @Override
  public String venue() {
    return route.addresses().stream().map(Address::toString).collect(Collectors.joining(","));
  }

  JsonNode json() {
    return Json.object()
        .put("asset_in", from.address().toString())
        .put("asset_out", to.address().toString())
        .put("amount_in", in.toString())
        .put("amount_out", out.toString())
        .put("fee_percent", percent(route.fee(), 6))
        .put("price_impact_percent", percent(route.priceImpact(in, out), 6))
        .set("route", Json.array(route.addresses(), Json::text));
  }

  /** For people, after a verb that says whether the swap has happened. */
  List<String> lines(String verb, Catalog catalog) {
    String path =
        route.assets().stream()
            .map(asset -> catalog.token(asset).symbol())
            .collect(Collectors.joining(" > "));
    return List.of(
        "%s %s for %s.".formatted(verb, from.format(in), to.format(out)),
        "Route        " + path,
        "Price        " + from.price(in, to, out),
        "Fee          " + percent(route.fee(), 2) + "%",
        "Price impact " + percent(route.priceImpact(in, out), 2) + "%");
  }

  private static String percent(BigDecimal part, int decimals) {
    return part.movePointRight(2).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
