package dev.treadmill.cli.move;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Start a package.")
final class InitCommand implements Callable<Integer> {
  private static final String MANIFEST =
      """
      [package]
      name = "%s"
      version = "1.0.0"

      [addresses]
      %s
      [dev-addresses]
      %s
      # Treadmill has the framework built in, and never fetches it. Aptos's own tools follow this link.
      [dependencies.AptosFramework]
      %s
      """;

  private static final List<String> TEMPLATES = List.of("counter", "hello-blockchain");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The package's name. Default: that of its folder.")
  @Nullable String name;

  @Option(
      names = "--package-dir",
      paramLabel = "DIR",
      description = "Its folder, which is made if need be. Default: this one.")
  @Nullable Path folder;

  @Option(
      names = "--template",
      paramLabel = "NAME",
      description = "Start with a module and its tests: counter or hello-blockchain.")
  @Nullable String templateName;

  @Option(names = "--skip-fetch-latest-git-deps", hidden = true)
  boolean skipFetch;

  @Mixin FrameworkOptions framework;

  @Mixin NamedAddresses addresses;
  @Mixin Console console;

  @Override
  public Integer call() {
    if (templateName != null && !TEMPLATES.contains(templateName.toLowerCase(Locale.ROOT))) {
      throw new CommandException(
          CommandException.USAGE, "The templates are " + String.join(" and ", TEMPLATES) + ".");
    }
    String template =
        templateName == null ? null : templateName.toLowerCase(Locale.ROOT).replace('-', '_');
    Path root = (folder == null ? console.shell().folder() : folder).toAbsolutePath().normalize();
    Map<Path, String> files = new LinkedHashMap<>();
    files.put(root.resolve("Move.toml"), manifest(root, template));
    if (template != null) {
      files.put(root.resolve("sources/" + template + ".move"), resource(template + ".move"));
      files.put(
          root.resolve("tests/" + template + "_tests.move"), resource(template + "_tests.move"));
    }
    for (Path file : files.keySet()) {
      if (console.shell().persona().isShim()) {
        console.confirmOverwrite(file);
      } else if (Files.exists(file)) {
        throw new CommandException(file + " exists already, so nothing was written.");
      }
    }
    if (!Files.exists(root.resolve(".gitignore"))) {
      files.put(root.resolve(".gitignore"), "build/\n.treadmill/\n.aptos/\n.movement/\n");
    }
    try {
      for (String subfolder : List.of("sources", "scripts", "tests")) {
        Files.createDirectories(root.resolve(subfolder));
      }
      for (Map.Entry<Path, String> file : files.entrySet()) {
        Files.writeString(file.getKey(), file.getValue());
      }
    } catch (IOException e) {
      throw new CommandException(
          "Cannot write the package to " + root + " (" + e.getClass().getSimpleName() + ").");
    }
    if (console.shell().persona().isShim()) {
      console.succeed();
      return 0;
    }
    console.print("Made a package in " + root + ".");
    console.print(
        template == null
            ? "Put its modules in sources/, and their addresses in Move.toml."
            : "Try `treadmill move test`, then `treadmill move publish`.");
    return 0;
  }

  private String manifest(Path root, @Nullable String template) {
    String packageName =
        name != null ? name : String.valueOf(root.getFileName()).replaceAll("\\W", "_");
    if (!packageName.matches("\\w[\\w-]*")) {
      throw new CommandException(
          CommandException.USAGE,
          "A package's name is made of letters, digits, _ and -, unlike '" + packageName + "'.");
    }
    Map<String, String> declared = addresses.written();
    declared.replaceAll(
        (address, value) ->
            value.equals("_")
                ? value
                : NamedAddresses.parse(address, value, Accounts.offline(console.shell()))
                    .toShortString());
    if (template != null) {
      declared.putIfAbsent(template, "_");
    }
    StringBuilder lines = new StringBuilder();
    declared.forEach(
        (address, value) -> lines.append(address).append(" = \"").append(value).append("\"\n"));
    return MANIFEST.formatted(
        packageName,
        lines,
        template != null && "_".equals(declared.get(template)) ? template + " = \"0xcafe\"\n" : "",
        framework.dependency());
  }

  private static String resource(String file) {
    try (InputStream in = requireNonNull(InitCommand.class.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " from Treadmill's jar.", e);
    }
  }
}
