package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Hex;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compile-script",
    aliases = "build-script",
    description = "Compile a package's one script into a file.")
final class CompileScriptCommand implements Runnable {
  @Option(
      names = "--output-file",
      paramLabel = "FILE",
      description = "Default: script.mv in the package.")
  @Nullable Path file;

  @Mixin PackageOptions source;
  @Mixin Console console;
  @Mixin Output output;

  @Override
  public void run() {
    CompiledPackage built = source.build(source.options(), console);
    if (built.scripts().size() != 1) {
      throw new CommandException(
          built.name()
              + " must have one script, not "
              + built.scripts().size()
              + ". `move build` writes them all.");
    }
    source.save(built);
    byte[] code = built.scripts().get(0).bytecode().toArray();
    Path target = file != null ? file : source.folder().resolve("script.mv");
    UserFiles.write(target, code);
    output.print(
        Json.object()
            .put("script_location", target.toString())
            .put("script_hash", Hex.digits(Hash.sha3(code).toArray())),
        List.of("Wrote " + target + "."));
  }
}
