package dev.treadmill.genesis;

import dev.treadmill.types.Denomination;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the {@code assets} and {@code pools} of a genesis file. */
final class MarketFields {
  private static final int DEFAULT_DECIMALS = 8;
  private static final int MAX_FEE_BPS = 1000;

  private final SortedMap<String, Denomination> known =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private MarketFields() {}

  /** The default pools are of the default assets, so other assets start without any. */
  static Markets read(Optional<YamlField> assets, Optional<YamlField> pools, boolean samples) {
    MarketFields reader = new MarketFields();
    List<Markets.Asset> declared = assets.map(reader::assets).orElse(Markets.DEFAULT.assets());
    declared.forEach(asset -> reader.learn(asset.denomination()));
    reader.learn(Denomination.APT);
    return new Markets(
        declared,
        pools
            .map(list -> list.elements().stream().map(reader::pool).toList())
            .orElse(assets.isPresent() ? List.of() : Markets.DEFAULT.pools()),
        samples);
  }

  private void learn(Denomination asset) {
    known.put(asset.symbol(), asset);
  }

  private List<Markets.Asset> assets(YamlField list) {
    List<Markets.Asset> assets = new ArrayList<>();
    for (YamlField entry : list.elements()) {
      Markets.Asset asset = asset(entry);
      String symbol = asset.denomination().symbol();
      if (known.containsKey(symbol)) {
        throw entry.mistake("The symbol " + symbol + " is listed twice.");
      }
      learn(asset.denomination());
      assets.add(asset);
    }
    return assets;
  }

  private static Markets.Asset asset(YamlField entry) {
    Map<String, YamlField> fields = entry.members("symbol", "name", "decimals", "maximum");
    String symbol =
        GenesisFile.value(fields, "symbol", Denomination::newSymbol)
            .orElseThrow(() -> entry.mistake("It has no symbol."));
    Denomination denomination =
        GenesisFile.value(
                fields, "decimals", text -> new Denomination(symbol, Integer.parseInt(text)))
            .orElse(new Denomination(symbol, DEFAULT_DECIMALS));
    return new Markets.Asset(
        GenesisFile.value(fields, "name", text -> text).orElse(symbol),
        denomination,
        GenesisFile.value(fields, "maximum", denomination::parseSupply));
  }

  private Markets.Pool pool(YamlField entry) {
    Map<String, YamlField> fields = entry.members("reserves", "fee_bps");
    List<YamlField> reserves = GenesisFile.elements(fields, "reserves");
    if (reserves.size() != 2) {
      throw entry.mistake("It needs two reserves, as in reserves: [1000 APT, 10000 USD].");
    }
    Markets.Reserve a = reserves.get(0).as(this::reserve);
    Markets.Reserve b = reserves.get(1).as(this::reserve);
    if (a.asset().equals(b.asset())) {
      throw entry.mistake("Its reserves must be of two different assets.");
    }
    return new Markets.Pool(
        a,
        b,
        GenesisFile.value(fields, "fee_bps", MarketFields::fee).orElse(Markets.DEFAULT_FEE_BPS));
  }

  private Markets.Reserve reserve(String text) {
    String[] words = text.split("\\s+", -1);
    if (words.length != 2) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a reserve. Write an amount and a symbol, as in 1000 APT.");
    }
    Denomination asset = known.get(words[1]);
    if (asset == null) {
      throw new IllegalArgumentException(
          "There is no asset " + words[1] + ". Take one of " + known.keySet() + ".");
    }
    return new Markets.Reserve(asset, asset.parse(words[0]));
  }

  private static int fee(String text) {
    int bps = Integer.parseInt(text);
    if (bps < 0 || bps > MAX_FEE_BPS) {
      throw new IllegalArgumentException("A fee is 0 to " + MAX_FEE_BPS + " basis points.");
    }
    return bps;
  }
}
