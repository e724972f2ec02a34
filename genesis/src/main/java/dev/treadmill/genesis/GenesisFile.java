package dev.treadmill.genesis;

import dev.treadmill.fork.ForkSpec;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.TextFiles;
import dev.treadmill.types.Times;
import dev.treadmill.types.crypto.Mnemonic;
import dev.treadmill.types.transaction.ChainId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** The genesis file, in YAML or JSON. {@link #template} shows its fields. */
public final class GenesisFile {
  private static final int MAX_BYTES = 32 << 20;

  private GenesisFile() {}

  /** A commented file that describes the default genesis. */
  public static String template() {
    return new String(Packaged.bytes("genesis.yaml"), StandardCharsets.UTF_8);
  }

  /**
   * Reads the file, and the packages that it names.
   *
   * @throws GenesisException with the line and the field of the first mistake
   */
  public static GenesisConfig read(Path file) {
    return read(file, warning -> {});
  }

  /** As {@link #read(Path)}, telling {@code warnings} of what is allowed and probably a slip. */
  public static GenesisConfig read(Path file, Consumer<String> warnings) {
    String text = text(file);
    try {
      Optional<Node> root = parse(file, text);
      if (root.isEmpty()) {
        warnings.accept(file + " sets nothing, so the genesis is the default one.");
      }
      return read(file, root);
    } catch (GenesisException mistake) {
      Optional<String> stray =
          isJson(text)
              ? TextFiles.strayInJson(text)
              : TextFiles.strayCharacter(text.replaceAll("#.*", ""));
      throw stray
          .map(cause -> new GenesisException(mistake.getMessage() + " " + cause))
          .orElse(mistake);
    }
  }

  private static GenesisConfig read(Path file, Optional<Node> top) {
    Map<String, YamlField> fields =
        top.map(
                root ->
                    new YamlField(file, "", root)
                        .members(
                            "chain_id",
                            "time",
                            "randomness_seed",
                            "derived_accounts",
                            "accounts",
                            "assets",
                            "pools",
                            "samples",
                            "packages",
                            "fork"))
            .orElse(Map.of());
    return new GenesisConfig(
        value(fields, "chain_id", text -> new ChainId(Integer.parseInt(text)))
            .orElse(ChainId.LOCAL),
        value(fields, "time", Times::parse),
        value(fields, "randomness_seed", Long::parseUnsignedLong),
        Optional.ofNullable(fields.get("derived_accounts"))
            .map(GenesisFile::derived)
            .orElse(DerivedAccounts.DEFAULT),
        accounts(elements(fields, "accounts")),
        MarketFields.read(
            Optional.ofNullable(fields.get("assets")),
            Optional.ofNullable(fields.get("pools")),
            value(fields, "samples", GenesisFile::truth).orElse(fields.isEmpty())),
        elements(fields, "packages").stream()
            .map(entry -> entry.as(path -> BuildFolder.read(file.resolveSibling(path))))
            .toList(),
        Optional.ofNullable(fields.get("fork")).map(GenesisFile::fork));
  }

  private static boolean truth(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException("Write true or false, not '" + text + "'.");
    }
    return Boolean.parseBoolean(text);
  }

  private static ForkSpec fork(YamlField field) {
    Map<String, YamlField> fields = field.members("network", "version", "framework");
    ForkSpec network =
        value(fields, "network", ForkSpec::of)
            .orElseThrow(() -> field.mistake("It has no network."));
    ForkSpec dated =
        value(fields, "version", text -> network.at(Long.parseLong(text))).orElse(network);
    return value(fields, "framework", ForkSpec.Framework::parse).map(dated::with).orElse(dated);
  }

  private static String text(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new GenesisException(file + " is larger than " + (MAX_BYTES >> 20) + " MiB.");
      }
      return TextFiles.decode(Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      throw new GenesisException(
          "There is no genesis file " + file + ". `treadmill genesis init` writes one.");
    } catch (IOException | IllegalArgumentException e) {
      throw new GenesisException("Cannot read " + file + ": " + e.getMessage());
    }
  }

  private static boolean isJson(String text) {
    return text.matches("(?s)[\\s\\u00a0]*(\\{|//|/\\*).*");
  }

  private static Optional<Node> parse(Path file, String text) {
    try {
      // JSON is YAML, but for the tabs with which it may be indented.
      String yaml = isJson(text) ? text.replace('\t', ' ') : text;
      LoadSettings settings =
          LoadSettings.builder().setSchema(new CoreSchema()).setCodePointLimit(MAX_BYTES).build();
      return new Compose(settings).composeString(yaml);
    } catch (MarkedYamlEngineException e) {
      throw new GenesisException(
          YamlField.place(file, e.getProblemMark())
              + ": This is not valid YAML or JSON: "
              + e.getProblem()
              + ".");
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new GenesisException("Cannot read " + file + ": " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new GenesisException(file + " nests too deeply to be a genesis file.");
    }
  }

  private static DerivedAccounts derived(YamlField field) {
    Map<String, YamlField> fields = field.members("mnemonic", "count", "balance");
    DerivedAccounts standard = DerivedAccounts.DEFAULT;
    Mnemonic mnemonic = value(fields, "mnemonic", Mnemonic::new).orElse(standard.mnemonic());
    long balance = value(fields, "balance", Octas::parse).orElse(standard.balance());
    return value(
            fields, "count", text -> new DerivedAccounts(mnemonic, Integer.parseInt(text), balance))
        .orElse(new DerivedAccounts(mnemonic, standard.count(), balance));
  }

  private static SortedMap<Address, Long> accounts(List<YamlField> entries) {
    SortedMap<Address, Long> balances = new TreeMap<>();
    for (YamlField entry : entries) {
      Map<String, YamlField> fields = entry.members("address", "balance");
      Address address =
          value(fields, "address", Address::parseLiteral)
              .orElseThrow(() -> entry.mistake("It has no address."));
      long balance =
          value(fields, "balance", Octas::parse)
              .orElseThrow(() -> entry.mistake("It has no balance."));
      if (balances.put(address, balance) != null) {
        throw entry.mistake("The address " + address + " is listed twice.");
      }
    }
    return balances;
  }

  static <T> Optional<T> value(
      Map<String, YamlField> fields, String name, Function<String, T> parser) {
    return Optional.ofNullable(fields.get(name)).map(field -> field.as(parser));
  }

  static List<YamlField> elements(Map<String, YamlField> fields, String name) {
    return Optional.ofNullable(fields.get(name)).map(YamlField::elements).orElse(List.of());
  }
}
