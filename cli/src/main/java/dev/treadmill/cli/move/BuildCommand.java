package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.rpc.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
          "What package-metadata.bcs carries: none, sparse (the sources) or all, the default.")
  PublishCommand.Included included = PublishCommand.Included.all;

  @Mixin PackageOptions source;
  @Mixin Console console;
  @Mixin Output output;

  @Override
  public Integer call() {
    CompiledPackage built = source.build(source.options(), console);
    Path folder =
        source.save(
            built,
            switch (included) {
              case none -> CompiledPackage.Artifacts.NONE;
              case sparse -> CompiledPackage.Artifacts.SOURCES;
              case all -> CompiledPackage.Artifacts.ALL;
            });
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
    output.print(result, lines);
    return 0;
  }
}
