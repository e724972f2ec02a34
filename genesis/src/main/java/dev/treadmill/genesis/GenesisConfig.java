package dev.treadmill.genesis;

import dev.treadmill.fork.ForkSpec;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Mnemonic;
import dev.treadmill.types.transaction.ChainId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * All that a user chooses about version 0.
 *
 * @param timeMicros where the chain's clock starts, if not at the wall clock's time
 * @param randomnessSeed makes on-chain randomness the same in every run
 * @param accounts further balances in octas, by address
 * @param fork the network whose state the chain continues
 */
public record GenesisConfig(
    ChainId chainId,
    Optional<Long> timeMicros,
    Optional<Long> randomnessSeed,
    DerivedAccounts derived,
    SortedMap<Address, Long> accounts,
    Markets markets,
    List<PackageCode> packages,
    Optional<ForkSpec> fork) {
  public static final GenesisConfig DEFAULT =
      new GenesisConfig(
          ChainId.LOCAL,
          Optional.empty(),
          Optional.empty(),
          DerivedAccounts.DEFAULT,
          new TreeMap<>(),
          Markets.DEFAULT,
          List.of(),
          Optional.empty());

  private static final String MNEMONIC = "mnemonic";
  private static final String COUNT = "account_count";
  private static final String FORK_FRAMEWORK = "fork_framework";
  private static final String BALANCE = "balance";

  public GenesisConfig {
    accounts = Collections.unmodifiableSortedMap(new TreeMap<>(accounts));
    packages = List.copyOf(packages);
  }

  public GenesisConfig withChainId(ChainId id) {
    return new GenesisConfig(
        id, timeMicros, randomnessSeed, derived, accounts, markets, packages, fork);
  }

  public GenesisConfig withDerived(DerivedAccounts other) {
    return new GenesisConfig(
        chainId, timeMicros, randomnessSeed, other, accounts, markets, packages, fork);
  }

  /** Each of these that is given replaces that part of the fork. */
  public GenesisConfig withFork(
      Optional<String> network, Optional<Long> version, Optional<String> framework) {
    try {
      Optional<ForkSpec> chosen =
          network
              .map(ForkSpec::of)
              .or(() -> fork)
              .map(
                  spec ->
                      version.or(() -> fork.flatMap(ForkSpec::version)).map(spec::at).orElse(spec))
              .map(
                  spec ->
                      framework
                          .map(ForkSpec.Framework::parse)
                          .or(() -> fork.flatMap(ForkSpec::framework))
                          .map(spec::with)
                          .orElse(spec));
      if (chosen.isEmpty() && (version.isPresent() || framework.isPresent())) {
        throw new GenesisException(
            "A fork's version and framework need a network to fork. Give --fork.");
      }
      return new GenesisConfig(
          chainId, timeMicros, randomnessSeed, derived, accounts, markets, packages, chosen);
    } catch (IllegalArgumentException e) {
      throw new GenesisException(String.valueOf(e.getMessage()));
    }
  }

  public GenesisConfig withTime(long micros) {
    return new GenesisConfig(
        chainId, Optional.of(micros), randomnessSeed, derived, accounts, markets, packages, fork);
  }

  public GenesisConfig withRandomnessSeed(long seed) {
    return new GenesisConfig(
        chainId, timeMicros, Optional.of(seed), derived, accounts, markets, packages, fork);
  }

  /**
   * The settings as a data folder records them, to tell one genesis from another. The built-in code
   * and the sample markets are not among them, so that a chain still opens when those change.
   */
  public Map<String, String> describe() {
    Map<String, String> settings = new TreeMap<>(describeOwn());
    fork.ifPresent(
        network -> {
          settings.put(DataFolder.FORK, network.url());
          network.framework().ifPresent(chosen -> settings.put(FORK_FRAMEWORK, chosen.toString()));
        });
    return settings;
  }

  /**
   * The network of a chain that {@link #describe} was recorded for. Its version is the ledger's to
   * know.
   */
  public static Optional<ForkSpec> forkOf(Map<String, String> description) {
    Optional<ForkSpec.Framework> framework =
        Optional.ofNullable(description.get(FORK_FRAMEWORK)).map(ForkSpec.Framework::parse);
    return Optional.ofNullable(description.get(DataFolder.FORK))
        .map(url -> new ForkSpec(url, Optional.empty(), framework));
  }

  /** The settings that a description stands for, unless it has only the digests of some. */
  public static Optional<GenesisConfig> of(Map<String, String> description) {
    Function<String, Optional<Long>> number =
        name ->
            Optional.ofNullable(description.get(name))
                .filter(text -> !text.equals("unset"))
                .map(Long::parseUnsignedLong);
    GenesisConfig config =
        new GenesisConfig(
            new ChainId(number.apply("chain_id").orElseThrow().intValue()),
            number.apply("time_micros"),
            number.apply("randomness_seed"),
            derivedAccountsOf(description),
            DEFAULT.accounts,
            DEFAULT.markets,
            DEFAULT.packages,
            forkOf(description));
    return Optional.of(config).filter(guess -> guess.describe().equals(description));
  }

  private Map<String, String> describeOwn() {
    BcsWriter balances = new BcsWriter();
    accounts.forEach((address, balance) -> balances.put(address::write).u64(balance));
    return Map.of(
        "chain_id",
        chainId.toString(),
        "time_micros",
        timeMicros.map(String::valueOf).orElse("unset"),
        "randomness_seed",
        randomnessSeed.map(Long::toUnsignedString).orElse("unset"),
        MNEMONIC,
        derived.mnemonic().phrase(),
        COUNT,
        Integer.toString(derived.count()),
        BALANCE,
        Long.toUnsignedString(derived.balance()),
        "other_accounts",
        digest(accounts.size(), balances),
        "assets",
        digest(
            markets.assets().size(), new BcsWriter().list(markets.assets(), Markets.Asset::write)),
        "pools",
        digest(markets.pools().size(), new BcsWriter().list(markets.pools(), Markets.Pool::write)),
        "packages",
        digest(packages.size(), new BcsWriter().list(packages, PackageCode::write)));
  }

  /** The derived accounts of a chain that {@link #describe} was recorded for. */
  public static DerivedAccounts derivedAccountsOf(Map<String, String> description) {
    try {
      return new DerivedAccounts(
          new Mnemonic(description.getOrDefault(MNEMONIC, "")),
          Integer.parseInt(description.getOrDefault(COUNT, "")),
          Long.parseUnsignedLong(description.getOrDefault(BALANCE, "")));
    } catch (IllegalArgumentException e) {
      throw new GenesisException(
          "The data folder's record of its genesis accounts is damaged: " + e.getMessage());
    }
  }

  private static String digest(int count, BcsWriter content) {
    return count == 0 ? "none" : count + " with digest " + Hash.sha3(content.toArray());
  }
}
