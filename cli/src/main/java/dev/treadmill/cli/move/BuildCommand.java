package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.TransactionReport;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.Profiles;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "build",
    aliases = "compile",
    description = "Compile a package into its build folder.")
final class BuildCommand implements Callable<Integer> {
  @Option(
      names = "--included-artifacts",
      paramLabel = "WHICH",
      description =
          "What package-metadata.bcs carries: none, sparse (the sources) or all. Default: all, and under a shim sparse.")
  @Nullable Included included;

  // A build fetches them, and is quick.
  @Option(names = "--fetch-deps-only", hidden = true)
  boolean fetchOnly;

  @Mixin PackageOptions source;
  @Mixin Console console;
  @Mixin Output output;

  @Override
  public Integer call() {
    CompiledPackage built = build();
    // Scripts publish this file themselves, and it must be no larger than the Aptos CLI's.
    Included usual = console.shell().persona().isShim() ? Included.sparse : Included.all;
    Path folder = source.save(built, Objects.requireNonNullElse(included, usual).artifacts());
    ObjectNode result = Json.object().put("package", built.name()).put("folder", folder.toString());
    result.set("modules", Json.array(built.modules(), module -> Json.text(module.id())));
    result.set("scripts", Json.array(built.scripts(), script -> Json.text(script.id().name())));
    List<String> lines = new ArrayList<>(List.of("Built " + built.name() + " into " + folder));
    built
        .modules()
        .forEach(
            module ->
                lines.add(
                    "  " + module.id().address().toShortString() + "::" + module.id().name()));
    built.scripts().forEach(script -> lines.add("  script " + script.id().name()));
    output.print(
        result,
        lines,
        Json.array(
            built.modules(),
            module ->
                Json.text(
                    TransactionReport.bare(module.id().address().toString())
                        + "::"
                        + module.id().name())));
    return 0;
  }

  /** Movement's guides compile straight after `init`, and name the address only to publish. */
  private CompiledPackage build() {
    BuildOptions options = source.options();
    if (console.shell().persona() != Persona.MOVEMENT || source.dev) {
      return source.build(options, console);
    }
    List<String> open =
        new ArrayList<>(console.compiling(() -> MoveCompiler.openAddressesOf(source.folder())));
    open.removeAll(source.addresses.written().keySet());
    Optional<Address> own =
        open.size() == 1
            ? Profiles.nearest(console.shell()).find(Profile.DEFAULT).map(Profile::account)
            : Optional.empty();
    CompiledPackage built = source.build(own.map(options::withPublisher).orElse(options), console);
    if (built.modules().stream()
        .anyMatch(module -> own.equals(Optional.of(module.id().address())))) {
      console.note(
          "warning: `%s` has no value, so it is the default profile's account. Movement's own CLI needs --named-addresses %s=default."
              .formatted(open.get(0), open.get(0)));
    }
    return built;
  }
}
