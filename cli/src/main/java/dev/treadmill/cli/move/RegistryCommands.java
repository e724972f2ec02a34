package dev.treadmill.cli.move;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.source.Gzip;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.PackageMetadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that read the packages that an account has published. */
final class RegistryCommands {
  private static final int MAX_SOURCE_BYTES = 16 << 20;
  private static final List<String> POLICIES = List.of("arbitrary", "compatible", "immutable");

  private RegistryCommands() {}

  static List<PackageMetadata> packagesAt(NodeClient node, Address owner) {
    try {
      return node.rest()
          .findBcs("/accounts/" + owner + "/resource/" + PackageMetadata.REGISTRY)
          .map(PackageMetadata::readRegistry)
          .orElse(List.of());
    } catch (BcsException e) {
      throw new CommandException(
          "The node's package registry for " + owner + " cannot be read. " + e.getMessage());
    }
  }

  /** The options that they all have. */
  static final class Registry {
    @Option(
        names = "--account",
        paramLabel = "ACCOUNT",
        required = true,
        description = Accounts.HELP)
    String account;

    @Mixin NodeClient node;
    @Mixin Console console;
    @Mixin Output output;

    Address owner() {
      return node.address(account);
    }

    PackageMetadata named(String name) {
      List<PackageMetadata> all = packagesAt(node, owner());
      return all.stream()
          .filter(each -> each.name().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new CommandException(
                      owner()
                          + " has no package "
                          + name
                          + ". It has "
                          + all.stream().map(PackageMetadata::name).toList()
                          + "."));
    }

    /** A shim prints the lines too, above its result. */
    void print(JsonNode result, List<String> lines, String asAptos) {
      if (node.shell().persona().isShim()) {
        lines.forEach(console::print);
      }
      output.print(result, lines, Json.text(asAptos));
    }
  }

  @Command(name = "list", description = "List an account's packages.")
  static final class Listing implements Runnable {
    enum Query {
      PACKAGES
    }

    @Option(names = "--query", hidden = true)
    Query query = Query.PACKAGES;

    @Mixin Registry registry;

    @Override
    public void run() {
      List<PackageMetadata> all = packagesAt(registry.node, registry.owner());
      registry.print(
          Json.array(all, each -> describe(each).put("name", each.name())),
          all.stream().flatMap(each -> lines(each).stream()).toList(),
          "list succeeded");
    }
  }

  @Command(name = "download", description = "Save a published package's manifest and sources.")
  static final class Download implements Runnable {
    @Option(names = "--package", paramLabel = "NAME", required = true)
    String name;

    @Option(
        names = "--output-dir",
        paramLabel = "DIR",
        description = "Where its folder goes. Default: here.")
    @Nullable Path parent;

    @Option(
        names = {"--bytecode", "-b"},
        description = "Save its compiled modules too.")
    boolean bytecode;

    @Option(names = "--print-metadata", description = "Show its entry in the registry.")
    boolean printMetadata;

    @Mixin Registry registry;

    @Override
    public void run() {
      PackageMetadata found = registry.named(name);
      // The names become paths, and whoever published the package chose them.
      if (!name.matches("\\w[\\w -]*")
          || !found.moduleNames().stream().allMatch(Identifiers::isValid)) {
        throw new CommandException("The package has a name that cannot be a file's.");
      }
      Path folder = (parent != null ? parent : registry.node.shell().folder()).resolve(name);
      registry.console.confirmOverwrite(folder);
      List<String> lines = new ArrayList<>(printMetadata ? lines(found) : List.of());
      UserFiles.write(
          folder.resolve("Move.toml"),
          found.manifest().length() > 0
              ? unzip(found.manifest())
              : "[package]\nname = \"%s\"\nversion = \"0.0.0\"\n".formatted(name).getBytes(UTF_8));
      for (PackageMetadata.Member module : found.modules()) {
        if (module.source().length() > 0) {
          UserFiles.write(
              folder.resolve("sources/" + module.name() + ".move"), unzip(module.source()));
        } else if (!bytecode) {
          registry.console.note(
              "warning: "
                  + module.name()
                  + " was published without its source; --bytecode saves its code.");
        }
        if (bytecode) {
          String code =
              registry
                  .node
                  .rest()
                  .get("/accounts/" + registry.owner() + "/module/" + module.name())
                  .path("bytecode")
                  .asText();
          UserFiles.write(
              folder.resolve("bytecode_modules/" + module.name() + ".mv"), Hex.decode(code));
        }
      }
      lines.add("Saved package with " + found.modules().size() + " module(s) to `" + folder + "`");
      registry.print(Json.object().put("folder", folder.toString()), lines, "Download succeeded");
    }
  }

  @Command(
      name = "verify-package",
      description = "Check that a published package names these sources as its own.")
  static final class Verify implements Runnable {
    @Option(
        names = "--included-artifacts",
        paramLabel = "WHICH",
        description = "Check too that it was published with none, sparse (the sources) or all.")
    @Nullable Included included;

    @Mixin PackageOptions source;
    @Mixin Registry registry;

    @Override
    public void run() {
      Address owner = registry.owner();
      CompiledPackage built =
          source.build(
              source.options(registry.node.accounts(() -> owner)).withPublisher(owner),
              registry.console);
      PackageMetadata local =
          BcsReader.decode(
              built.metadata(CompiledPackage.Artifacts.SOURCES).unwrap(), PackageMetadata::read);
      PackageMetadata published = registry.named(built.name());
      agree("source digests", local.sourceDigest(), published.sourceDigest());
      agree("upgrade policies", local.upgradePolicy(), published.upgradePolicy());
      agree("modules", new TreeSet<>(local.moduleNames()), new TreeSet<>(published.moduleNames()));
      agree("dependencies", dependencies(local), dependencies(published));
      if (included != null) {
        agree("included artifacts", included, Included.in(published));
      }
      if (published.hasSources() && !texts(local).equals(texts(published))) {
        throw new CommandException("The sources on the chain are not those of their digest.");
      }
      registry.output.print("Successfully verified source of package");
    }

    private static void agree(String what, Object local, Object published) {
      if (!local.equals(published)) {
        throw new CommandException(
            "The " + what + " differ: " + local + " here, and " + published + " on the chain.");
      }
    }

    /** Less the framework's packages, of which each release has its own list. */
    private static Set<String> dependencies(PackageMetadata entry) {
      return entry.dependencies().stream()
          .filter(each -> !each.account().isSpecial())
          .map(each -> each.name() + " at " + each.account())
          .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Set<Bytes> texts(PackageMetadata entry) {
      return Stream.concat(
              Stream.of(entry.manifest()),
              entry.modules().stream().map(PackageMetadata.Member::source))
          .map(packed -> Bytes.wrap(unzip(packed)))
          .collect(Collectors.toSet());
    }
  }

  private static ObjectNode describe(PackageMetadata entry) {
    int policy = entry.upgradePolicy();
    return Json.object()
        .put(
            "upgrade_policy",
            policy < POLICIES.size() ? POLICIES.get(policy) : Integer.toString(policy))
        .put("upgrade_number", entry.upgradeNumber())
        .put("source_digest", entry.sourceDigest())
        .put("modules", String.join(", ", entry.moduleNames()));
  }

  private static List<String> lines(PackageMetadata entry) {
    List<String> lines = new ArrayList<>(List.of("package " + entry.name()));
    describe(entry)
        .properties()
        .forEach(field -> lines.add("  " + field.getKey() + ": " + field.getValue().asText()));
    return lines;
  }

  private static byte[] unzip(Bytes packed) {
    try {
      byte[] content = Gzip.expand(packed, MAX_SOURCE_BYTES + 1);
      if (content.length > MAX_SOURCE_BYTES) {
        throw new CommandException(
            "A published source is larger than " + (MAX_SOURCE_BYTES >> 20) + " MiB.");
      }
      return content;
    } catch (IOException e) {
      throw new CommandException("A published source is not gzip: " + e.getMessage() + ".");
    }
  }
}
