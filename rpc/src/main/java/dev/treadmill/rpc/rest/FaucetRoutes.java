package dev.treadmill.rpc.rest;

import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.api.Faucet;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hex;
import dev.treadmill.types.crypto.Ed25519;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * The routes of Aptos's faucet: {@code /fund} for the SDKs, its dry run, and the older {@code
 * /mint}.
 */
public record FaucetRoutes(Faucet faucet) {
  private record Order(Address recipient, long amount, Asset asset) {}

  public void addTo(Router router) {
    router
        .post("/fund", this::fund)
        .post("/is_eligible", Handler.direct(this::isEligible))
        .post("/mint", this::mint);
  }

  private CompletableFuture<Response> fund(Request request) {
    return send(request.json()::find)
        .thenApply(
            funding ->
                Response.json(Json.object().set("txn_hashes", LedgerJson.fundingHashes(funding))));
  }

  /** Everybody is, for whatever the faucet has. */
  private Response isEligible(Request request) {
    faucet.requireStock(order(request.json()::find).asset());
    return Response.text("");
  }

  private CompletableFuture<Response> mint(Request request) {
    boolean returnTransactions = request.flag("return_txns");
    return send(request::query)
        .thenApply(
            funding ->
                returnTransactions
                    ? Response.text(
                        Hex.digits(
                            new BcsWriter().uleb128(1).fixed(funding.toBytes().unwrap()).toArray()))
                    : Response.json(LedgerJson.fundingHashes(funding)));
  }

  private CompletableFuture<SignedTransaction> send(Function<String, Optional<Input>> parameters) {
    Order order = order(parameters);
    return faucet.fund(order.recipient(), order.amount(), order.asset());
  }

  private static Order order(Function<String, Optional<Input>> parameters) {
    Address recipient =
        parameters
            .apply("address")
            .or(() -> parameters.apply("auth_key"))
            .map(Input::address)
            .or(() -> parameters.apply("pub_key").map(FaucetRoutes::addressOfKey))
            .orElseThrow(
                () ->
                    ApiException.invalid(
                        "Account address, auth key, or pub key must be provided and valid. Send address, auth_key or pub_key."));
    return new Order(
        recipient,
        parameters.apply("amount").map(Input::unquotedU64).orElse(Faucet.DEFAULT_AMOUNT),
        parameters.apply("asset").map(asset -> asset.as(Asset::parse)).orElse(Asset.APT));
  }

  private static Address addressOfKey(Input key) {
    if (key.hex().length() != Ed25519.PUBLIC_KEY_LENGTH) {
      throw key.wrong("an Ed25519 public key");
    }
    return Scheme.ED25519.derive(key.hex().unwrap());
  }
}
