package dev.treadmill.move.compiler.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A package's {@code Move.toml}.
 *
 * @param editionSetting the line that sets the edition or, if none does, the name
 * @param upgradePolicy as {@code code::UpgradePolicy} numbers it
 */
public record Manifest(
    SourceFile file,
    String name,
    Edition edition,
    Span editionSetting,
    int upgradePolicy,
    List<NamedAddress> addresses,
    List<NamedAddress> devAddresses,
    List<Dependency> dependencies,
    List<Dependency> devDependencies) {
  public static final String FILE_NAME = "Move.toml";
  private static final int COMPATIBLE = 1;
  private static final int IMMUTABLE = 2;

  /** The value is null for {@code "_"}, which leaves it to whoever builds the package. */
  public record NamedAddress(String name, @Nullable Address value, Span span) {
    /** This address with a value that no other name will have. */
    public NamedAddress invented() {
      return new NamedAddress(
          name, Address.fromBytes(Hash.sha3(name.getBytes(UTF_8)).toArray()), span);
    }
  }

  /**
   * An entry of {@code [dependencies]}.
   *
   * @param settings the keys of its table, such as {@code local} or {@code git}
   * @param substitutions its {@code addr_subst}: for a named address, a value or the dependency's
   *     name for it
   */
  public record Dependency(
      String name, Map<String, String> settings, Map<String, String> substitutions, Span span) {
    boolean isSet(String flag) {
      return "true".equals(settings.get(flag));
    }
  }

  /** The manifest of sources that have no file for it. */
  public static Manifest implicit(String name, Edition edition) {
    SourceFile file = new SourceFile("", FILE_NAME, "");
    return new Manifest(
        file,
        name,
        edition,
        new Span(file, 0, 0),
        COMPATIBLE,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  static Manifest parse(SourceFile file) {
    return new Reader(file).read();
  }

  /** Reads a manifest, throwing a {@link Rejection} at the first fault. */
  private record Reader(SourceFile file) {
    Manifest read() {
      TomlParseResult toml = Toml.parse(file.text().substring(file.start()));
      if (toml.hasErrors()) {
        TomlParseError error = toml.errors().get(0);
        throw new Rejection(
            span(error.position()),
            "this is not valid TOML: "
                + String.valueOf(error.getMessage()).replace("'\\u00a0'", "no-break space"));
      }
      TomlTable section = table(toml, "package");
      String name = section == null ? null : string(section, "name");
      if (section == null || name == null) {
        throw new Rejection(span(null), "the manifest needs a [package] section with a `name`");
      }
      if (!name.matches("\\w[\\w .-]*")) {
        throw new Rejection(
            span(section, "name"),
            "a package's name is made of ASCII letters, digits, `_` and `-`");
      }
      return new Manifest(
          file,
          name,
          edition(section),
          span(section, section.contains("edition") ? "edition" : "name"),
          upgradePolicy(section),
          addresses(table(toml, "addresses")),
          addresses(table(toml, "dev-addresses")),
          dependencies(table(toml, "dependencies")),
          dependencies(table(toml, "dev-dependencies")));
    }

    private Edition edition(TomlTable section) {
      return switch (Objects.requireNonNullElse(string(section, "edition"), "legacy")) {
        case "legacy" -> Edition.LEGACY;
        case "2024", "2024.beta", "2024.alpha" -> Edition.MOVE_2024;
        default ->
            throw new Rejection(
                span(section, "edition"), "the edition is \"legacy\", \"2024\" or \"2024.beta\"");
      };
    }

    private int upgradePolicy(TomlTable section) {
      return switch (Objects.requireNonNullElse(string(section, "upgrade_policy"), "compatible")) {
        case "compatible" -> COMPATIBLE;
        case "immutable" -> IMMUTABLE;
        default ->
            throw new Rejection(
                span(section, "upgrade_policy"),
                "the upgrade policy is \"compatible\" or \"immutable\"");
      };
    }

    private List<NamedAddress> addresses(@Nullable TomlTable table) {
      if (table == null) {
        return List.of();
      }
      List<NamedAddress> addresses = new ArrayList<>();
      for (String name : new TreeSet<>(table.keySet())) {
        String value = requireNonNull(string(table, name));
        try {
          addresses.add(
              new NamedAddress(
                  name, value.equals("_") ? null : Address.parse(value), span(table, name)));
        } catch (IllegalArgumentException e) {
          throw new Rejection(
              span(table, name),
              "\""
                  + value
                  + "\" is not an address: write up to 64 hexadecimal digits, or \"_\" to set it later");
        }
      }
      return addresses;
    }

    private List<Dependency> dependencies(@Nullable TomlTable table) {
      if (table == null) {
        return List.of();
      }
      List<Dependency> dependencies = new ArrayList<>();
      for (String name : new TreeSet<>(table.keySet())) {
        TomlTable settings = requireNonNull(table(table, name));
        dependencies.add(
            new Dependency(
                name, texts(settings), texts(table(settings, "addr_subst")), span(table, name)));
      }
      return dependencies;
    }

    private static Map<String, String> texts(@Nullable TomlTable table) {
      Map<String, String> texts = new TreeMap<>();
      if (table != null) {
        table.entrySet().forEach(entry -> texts.put(entry.getKey(), entry.getValue().toString()));
      }
      return texts;
    }

    private @Nullable TomlTable table(TomlTable parent, String key) {
      return value(parent, key, TomlTable.class, "a table");
    }

    private @Nullable String string(TomlTable parent, String key) {
      return value(parent, key, String.class, "a string in quotes");
    }

    private <T> @Nullable T value(TomlTable parent, String key, Class<T> type, String description) {
      Object value = parent.get(List.of(key));
      if (value != null && !type.isInstance(value)) {
        throw new Rejection(span(parent, key), "`" + key + "` must be " + description);
      }
      return type.cast(value);
    }

    private Span span(TomlTable table, String key) {
      return span(table.inputPositionOf(List.of(key)));
    }

    private Span span(@Nullable TomlPosition position) {
      return position == null
          ? file.restOfLine(1, 1)
          : file.restOfLine(position.line(), position.column());
    }
  }
}
