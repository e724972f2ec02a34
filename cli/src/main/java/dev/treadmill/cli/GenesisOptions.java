package dev.treadmill.cli;

import dev.treadmill.cli.client.ForkOptions;
import dev.treadmill.cli.console.Amount;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.genesis.GenesisFile;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Hex;
import dev.treadmill.types.crypto.Mnemonic;
import dev.treadmill.types.transaction.ChainId;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code start} that describe a new chain. Flags win over the file. */
final class GenesisOptions {
  @Option(
      names = "--genesis",
      paramLabel = "FILE",
      description = "Begin the chain from this YAML or JSON file; see `treadmill genesis init`.")
  @Nullable Path file;

  @Option(names = "--chain-id", paramLabel = "ID", description = "1 to 255. Default: 4.")
  @Nullable ChainId chainId;

  @Option(
      names = "--accounts",
      paramLabel = "COUNT",
      description = "How many accounts to derive and fund. Default: 10.")
  @Nullable Integer count;

  @Option(
      names = "--balance",
      paramLabel = "AMOUNT",
      description = "What each of them gets. " + Amount.HELP + " Default: 10000apt.")
  @Nullable Amount balance;

  @Option(
      names = "--mnemonic",
      paramLabel = "WORDS",
      description =
          "The BIP-39 phrase that they are derived from. Any client can read their keys, so never give a real one.")
  @Nullable Mnemonic mnemonic;

  @Option(
      names = "--seed",
      paramLabel = "NUMBER",
      converter = SeedReader.class,
      description = "Make on-chain randomness the same in every run.")
  @Nullable Long seed;

  @Mixin ForkOptions fork;

  @Option(
      names = "--fork-framework",
      paramLabel = "WHOSE",
      description = "network or builtin. Default: the network's, if it runs here.")
  @Nullable String framework;

  /** Reads a number, or the 32 bytes in hex that the Aptos CLI takes. */
  static final class SeedReader implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      if (text.matches("(0x)?\\p{XDigit}{64}")) {
        return ByteBuffer.wrap(Hash.sha3(Hex.decode(text)).toArray()).getLong();
      }
      try {
        return Long.valueOf(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(
            "'" + text + "' is neither a whole number in range nor 32 bytes in hex.");
      }
    }
  }

  boolean isGiven() {
    return Stream.of(
            file, chainId, count, balance, mnemonic, seed, fork.network, fork.version, framework)
        .anyMatch(Objects::nonNull);
  }

  /** Empty if none of the options is given, in which case any stored chain will do. */
  Optional<GenesisConfig> toConfig(Consumer<String> warnings) {
    if (!isGiven()) {
      return Optional.empty();
    }
    GenesisConfig read = file == null ? GenesisConfig.DEFAULT : GenesisFile.read(file, warnings);
    GenesisConfig base = seed == null ? read : read.withRandomnessSeed(seed);
    try {
      DerivedAccounts derived =
          new DerivedAccounts(
              Objects.requireNonNullElse(mnemonic, base.derived().mnemonic()),
              Objects.requireNonNullElse(count, base.derived().count()),
              balance == null ? base.derived().balance() : balance.octas());
      derived
          .mnemonic()
          .flaw()
          .ifPresent(
              flaw ->
                  warnings.accept(
                      "the mnemonic looks mistyped: " + flaw + ". A wallet would refuse it."));
      return Optional.of(
          base.withDerived(derived)
              .withChainId(Objects.requireNonNullElse(chainId, base.chainId()))
              .withFork(
                  Optional.ofNullable(fork.network),
                  Optional.ofNullable(fork.version),
                  Optional.ofNullable(framework)));
    } catch (IllegalArgumentException e) {
      throw new CommandException(CommandException.USAGE, "--accounts: " + e.getMessage());
    }
  }
}
