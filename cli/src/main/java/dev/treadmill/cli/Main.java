package dev.treadmill.cli;

import dev.treadmill.cli.bench.BenchCommand;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Terminal;
import dev.treadmill.cli.market.SwapCommand;
import dev.treadmill.cli.market.TokenCommand;
import dev.treadmill.cli.move.MoveCommand;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisException;
import dev.treadmill.node.StartupException;
import dev.treadmill.node.Version;
import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Mnemonic;
import dev.treadmill.types.transaction.ChainId;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code treadmill} command. */
@Command(
    name = "treadmill",
    description = "A local devnet for Move developers on Aptos and Movement.",
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "1:It failed, was refused, or was not found.",
      "2:The command line is wrong.",
      "3:No node answers."
    })
public final class Main {
  /** Reading a command's annotations is slow, so only the one that is asked for is loaded. */
  private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("start", () -> new StartCommand());
    COMMANDS.put("fund", () -> new FundCommand());
    COMMANDS.put("balance", () -> new BalanceCommand());
    COMMANDS.put("transfer", () -> new TransferCommand());
    COMMANDS.put("token", () -> new TokenCommand());
    COMMANDS.put("swap", () -> new SwapCommand());
    COMMANDS.put("tx", () -> new TxCommand());
    COMMANDS.put("move", () -> new MoveCommand());
    COMMANDS.put("trace", () -> new TraceCommand());
    COMMANDS.put("dev", () -> new DevCommand());
    COMMANDS.put("genesis", () -> new GenesisCommand());
    COMMANDS.put("verify", () -> new VerifyCommand());
    COMMANDS.put("bench", () -> new BenchCommand());
    COMMANDS.put("node", () -> new NodeCommand());
    COMMANDS.put("completion", () -> new CompletionCommand(COMMANDS));
  }

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("start")) {
      Preload.begin();
    }
    System.exit(run(arguments, writer(System.out), writer(System.err)));
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine cli = new CommandLine(new Main());
    cli.getCommandSpec().version("treadmill " + Version.NUMBER);
    boolean named = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(arguments[0])) {
            cli.addSubcommand(name, command.get());
          }
        });
    convert(cli, Address.class, Address::parse);
    convert(cli, Asset.class, Asset::parse);
    convert(cli, Amount.class, Amount::parse);
    convert(cli, ChainId.class, text -> new ChainId(Integer.parseInt(text)));
    convert(cli, Ed25519Key.class, Ed25519Key::parse);
    convert(cli, Mnemonic.class, Mnemonic::new);
    convert(cli, Duration.class, Durations::parse);
    convert(cli, MiningMode.class, Durations::miningMode);
    try {
      return cli.setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((mistake, all) -> reportUsage(mistake))
          .setExecutionExceptionHandler(Main::reportFailure)
          .execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } finally {
      out.flush();
      err.flush();
    }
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

  private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (!(failure instanceof CommandException
        || failure instanceof StartupException
        || failure instanceof GenesisException)) {
      throw failure;
    }
    String message = String.valueOf(failure.getMessage());
    command.getErr().println("error: " + Terminal.escape(message));
    if (command.getParseResult().hasMatchedOption("--json")) {
      command.getOut().println(Json.toText(Json.object().put("error", message)));
    }
    return failure instanceof CommandException known ? known.exitCode() : CommandException.FAILED;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
