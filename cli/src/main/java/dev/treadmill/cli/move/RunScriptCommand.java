package dev.treadmill.cli.move;

import static java.util.Objects.requireNonNull;

import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.TextFiles;
import dev.treadmill.types.transaction.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run-script", description = "Run a script in a signed transaction.")
final class RunScriptCommand implements Callable<Integer> {
  static final class Source {
    @Option(
        names = "--compiled-script-path",
        paramLabel = "FILE",
        description = "A script from a build's bytecode_scripts folder.")
    @Nullable Path compiled;

    @Option(
        names = "--script-path",
        paramLabel = "FILE",
        description = "The source of a script that uses only the framework.")
    @Nullable Path text;
  }

  @ArgGroup(multiplicity = "1")
  Source source;

  @Mixin ArgumentOptions given;
  @Mixin NamedAddresses addresses;
  @Mixin Sender sender;
  @Mixin NodeClient node;
  @Mixin Output output;
  @Mixin Console console;

  @Override
  public Integer call() {
    Supplier<Address> account = () -> sender.address(node);
    List<Script.Argument> arguments = new ArrayList<>();
    for (TypedArgument argument : given.arguments(account)) {
      arguments.add(
          new Script.Argument(
              argument.type() == null ? Script.Tag.SERIALIZED : Script.Tag.of(argument.type()),
              argument.bcs()));
    }
    return output.print(
        sender.send(node, new Script(code(account), given.typeArguments(account), arguments)));
  }

  private Bytes code(Supplier<Address> account) {
    Path file = source.compiled != null ? source.compiled : requireNonNull(source.text);
    try {
      byte[] content = Files.readAllBytes(file);
      return source.compiled != null
          ? Bytes.wrap(content)
          : compile(file, TextFiles.decode(content), account);
    } catch (IOException | IllegalArgumentException e) {
      throw new CommandException(
          "Cannot read "
              + file
              + ". "
              + (e instanceof NoSuchFileException ? "There is no such file." : e.getMessage()));
    }
  }

  private Bytes compile(Path file, String text, Supplier<Address> account) {
    BuildOptions options =
        BuildOptions.DEFAULTS
            .withBuiltins(BuiltInSources.packages())
            .withAddresses(addresses.resolve(account));
    List<CompiledPackage.Unit> scripts =
        console
            .compiling(
                () -> MoveCompiler.compile(Map.of(file.toString(), text), Edition.LEGACY, options))
            .scripts();
    if (scripts.size() != 1) {
      throw new CommandException(file + " must hold one script, not " + scripts.size() + ".");
    }
    return scripts.get(0).bytecode();
  }
}
