package dev.treadmill.cli.move;

import static java.util.Objects.requireNonNull;

import dev.treadmill.cli.call.ArgumentOptions;
import dev.treadmill.cli.call.TypedArgument;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.transaction.Script;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
  @Mixin CompilerOptions compiler;
  @Mixin FrameworkOptions framework;

  @Override
  public Integer call() {
    Accounts account = sender.accounts();
    List<Script.Argument> arguments = new ArrayList<>();
    for (TypedArgument argument : given.arguments(account)) {
      arguments.add(
          new Script.Argument(
              argument.type() == null ? Script.Tag.SERIALIZED : Script.Tag.of(argument.type()),
              argument.bcs()));
    }
    return sender.run(new Script(code(account), given.typeArguments(account), arguments));
  }

  private Bytes code(Accounts account) {
    if (source.compiled != null) {
      return Bytes.wrap(UserFiles.bytes(source.compiled));
    }
    Path file = requireNonNull(source.text);
    return compile(file, UserFiles.read(file, text -> text), account);
  }

  private Bytes compile(Path file, String text, Accounts account) {
    compiler.notes().forEach(sender.console::note);
    if (framework.isGiven()) {
      sender.console.note(
          "warning: a lone script is compiled against the built-in framework. For another, put it into a package.");
    }
    BuildOptions options =
        compiler.apply(
            BuildOptions.DEFAULTS
                .withBuiltins(BuiltInSources.packages())
                .withAddresses(addresses.resolve(account)));
    List<CompiledPackage.Unit> scripts =
        sender
            .console
            .compiling(
                () -> MoveCompiler.compile(Map.of(file.toString(), text), Edition.LEGACY, options))
            .scripts();
    if (scripts.size() != 1) {
      throw new CommandException(file + " must hold one script, not " + scripts.size() + ".");
    }
    return scripts.get(0).bytecode();
  }
}
