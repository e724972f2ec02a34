package dev.treadmill.cli;

import dev.treadmill.cli.console.Amount;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.console.Unsupported;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisException;
import dev.treadmill.node.StartupException;
import dev.treadmill.node.Version;
import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Mnemonic;
import dev.treadmill.types.state.StateUnavailableException;
import dev.treadmill.types.transaction.ChainId;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command line, under whichever of its three names the program was called. */
public final class Main {
  /** What a shim puts first on the command line, before its name. */
  static final String AS = "--as=";

  /** The release of the Aptos CLI whose commands the shims follow. */
  static final String APTOS_CLI_VERSION = "7.4.0";

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("start")) {
      Preload.begin();
    }
    System.exit(run(arguments, writer(System.out), writer(System.err)));
  }

  /** Runs one command line in this process's surroundings, and returns its exit code. */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    return run(List.of(arguments), persona -> Shell.ofProcess(persona, out, err));
  }

  /** Runs a command line that may begin with a shim's name. */
  static int run(List<String> words, Function<Persona, Shell> shells) {
    for (Persona persona : Persona.values()) {
      if (words.indexOf(AS + persona.command()) == 0) {
        return run(shells.apply(persona), words.subList(1, words.size()));
      }
    }
    return run(shells.apply(Persona.TREADMILL), words);
  }

  public static int run(Shell shell, List<String> words) {
    try {
      if (words.stream().anyMatch(word -> word.contains("\ufffd"))) {
        shell.note(
            "error: An argument is not text in this locale's encoding. Set LC_ALL=C.UTF-8, and type it in UTF-8.");
        return CommandException.USAGE;
      }
      CommandLine cli = Commands.along(shell, words);
      Optional<String> unknown = Commands.unknown(cli, words);
      if (unknown.isPresent() && (shell.persona().isShim() || NextCli.has(unknown.get()))) {
        return NextCli.handOn(shell, words, new Unsupported("`" + unknown.get() + "`"));
      }
      return configure(cli, shell, words)
          .execute(words.isEmpty() ? new String[] {"--help"} : words.toArray(String[]::new));
    } finally {
      shell.out().flush();
      shell.err().flush();
    }
  }

  private static CommandLine configure(CommandLine cli, Shell shell, List<String> words) {
    String own = "treadmill " + Version.NUMBER;
    cli.getCommandSpec()
        .version(
            shell.persona().isShim()
                ? shell.persona().command() + " " + APTOS_CLI_VERSION + " (" + own + ")"
                : own);
    convert(cli, Path.class, shell.folder()::resolve);
    convert(cli, Address.class, Address::parseLiteral);
    convert(cli, Asset.class, Asset::parse);
    convert(cli, Amount.class, Amount::parse);
    convert(cli, ChainId.class, text -> new ChainId(Integer.parseInt(text)));
    convert(cli, Mnemonic.class, Mnemonic::new);
    convert(cli, Duration.class, Durations::parse);
    convert(cli, MiningMode.class, Durations::miningMode);
    return cli.setOut(shell.out())
        .setErr(shell.err())
        .setExpandAtFiles(false)
        .setExecutionStrategy(Commands::execute)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((mistake, all) -> reportUsage(mistake))
        .setExecutionExceptionHandler(
            (failure, command, parsed) ->
                failure instanceof Unsupported lack
                    ? NextCli.handOn(shell, words, lack)
                    : reportFailure(failure, command, shell));
  }

  private static <T> void convert(CommandLine cli, Class<T> type, Function<String, T> parser) {
    cli.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number in range.");
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }

  private static int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    command.getErr().println("error: " + mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
    command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return CommandException.USAGE;
  }

  private static int reportFailure(Exception failure, CommandLine command, Shell shell)
      throws Exception {
    if (!(failure instanceof CommandException
        || failure instanceof StateUnavailableException
        || failure instanceof StartupException
        || failure instanceof GenesisException)) {
      throw failure;
    }
    String message = String.valueOf(failure.getMessage());
    Output.failure(shell, message);
    if (shell.persona().isShim()) {
      return CommandException.FAILED;
    }
    if (command.getParseResult().hasMatchedOption("--json")) {
      command.getOut().println(Json.toText(Json.object().put("error", message)));
    }
    return failure instanceof CommandException known ? known.exitCode() : CommandException.FAILED;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
