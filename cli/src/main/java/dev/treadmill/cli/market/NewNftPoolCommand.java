package dev.treadmill.cli.market;

import dev.treadmill.types.Address;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "create", description = "Open an empty pool for a collection.")
final class NewNftPoolCommand implements Callable<Integer> {
  static final String SPOT = "What the pool pays for the next item.";
  static final String STEP = "An amount for a linear curve, or as in 10%% for an exponential one.";

  @Parameters(
      paramLabel = "COLLECTION",
      description = "Its address, or its name if it has a pool already.")
  String collection;

  @Option(names = "--spot", paramLabel = "AMOUNT", required = true, description = SPOT)
  String spot;

  @Option(names = "--step", paramLabel = "STEP", required = true, description = STEP)
  String step;

  @Option(
      names = "--curve",
      paramLabel = "ADDRESS",
      description = "An object of 0xd::custom_curve. The step is then a plain number.")
  @Nullable Address curve;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "token to buy items, nft to sell them, or trade, the default, for both.")
  NftPool.Type type = NftPool.Type.TRADE;

  @Option(
      names = "--asset",
      paramLabel = "TOKEN",
      description = "What it trades for. Default: APT.")
  String asset = "APT";

  @Option(names = "--fee-bps", paramLabel = "BPS", description = "Of a trade pool. Default: 0.")
  long feeBps;

  @Mixin Protocol protocol;
  @Mixin Signing signing;

  @Override
  public Integer call() {
    Catalog catalog = signing.catalog();
    Token coin = catalog.token(asset);
    NftPool.Shape shape = curve == null ? NftPool.Shape.of(step) : NftPool.Shape.CUSTOM;
    return signing.send(
        Calls.of(
            curve == null ? "nft_pool::create" : "nft_pool::create_with_curve",
            Catalog.address(collection)
                .orElseGet(() -> Market.Kind.NFT.oldest(catalog, collection).address("collection")),
            coin,
            (byte) type.number,
            curve == null ? (Object) (byte) shape.number : curve,
            coin.amount(spot),
            shape.parse(step, coin),
            feeBps,
            protocol.feeBps,
            signing.accountOrOwn(protocol.account)),
        done ->
            List.of(
                "Opened %s. `treadmill nft pool deposit` fills it."
                    .formatted(
                        Catalog.address(Signing.event(done, "nft_pool::Created").get("pool")))));
  }
}
