package dev.treadmill.cli;

import dev.treadmill.cli.account.AccountCommand;
import dev.treadmill.cli.account.AuthCommand;
import dev.treadmill.cli.account.ConfigCommand;
import dev.treadmill.cli.account.InitProfileCommand;
import dev.treadmill.cli.account.KeyCommand;
import dev.treadmill.cli.account.MultisigCommand;
import dev.treadmill.cli.bench.BenchCommand;
import dev.treadmill.cli.console.CommandGroup;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.market.AltbcCommand;
import dev.treadmill.cli.market.LaunchCommand;
import dev.treadmill.cli.market.NftCommand;
import dev.treadmill.cli.market.SwapCommand;
import dev.treadmill.cli.market.TokenCommand;
import dev.treadmill.cli.market.VaultCommand;
import dev.treadmill.cli.move.MoveCommand;
import dev.treadmill.cli.move.ReplayCommand;
import dev.treadmill.move.compiler.model.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top command, and the tree of commands under it. */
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
final class Commands implements CommandGroup, Shell.Root {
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

  private final Shell shell;

  private Commands(Shell shell) {
    this.shell = shell;
  }

  /** The tree as far as {@code words} choose among its branches, and whole below that. */
  static CommandLine along(Shell shell, List<String> words) {
    CommandLine top =
        new CommandLine(new Commands(shell)).setCommandName(shell.persona().command());
    if (!words.equals(List.of("--version")) && !words.equals(List.of("-V"))) {
      grow(top, words, shell.persona());
    }
    return top;
  }

  /** The words with which a command line begins, if they name a command that is not in the tree. */
  static Optional<String> unknown(CommandLine top, List<String> words) {
    CommandLine command = top;
    for (String word : words) {
      if (word.startsWith("-") || command.getSubcommands().isEmpty()) {
        break;
      }
      CommandLine next = command.getSubcommands().get(word);
      if (next == null) {
        return Optional.of(command.getCommandSpec().qualifiedName() + " " + word);
      }
      command = next;
    }
    return Optional.empty();
  }

  static int execute(CommandLine.ParseResult parsed) {
    parsed.asCommandLineList().forEach(command -> adoptMixins(command.getCommandSpec()));
    return new CommandLine.RunLast().execute(parsed);
  }

  @Override
  public Shell shell() {
    return shell;
  }

  @Override
  public List<Member> members(Persona persona) {
    List<Member> shared =
        List.of(
            Member.of(MoveCommand.class, "move"),
            Member.of(InitProfileCommand.class, "init"),
            Member.of(AccountCommand.class, "account"),
            Member.of(MultisigCommand.class, "multisig"),
            Member.of(KeyCommand.class, "key"),
            Member.of(ConfigCommand.class, "config"),
            Member.of(NodeCommand.class, "node"));
    if (persona.isShim()) {
      return Stream.concat(shared.stream(), Stream.of(Member.of(InfoCommand.class, "info")))
          .toList();
    }
    List<Member> all =
        new ArrayList<>(
            List.of(
                Member.of(StartCommand.class, "start"),
                Member.of(FundCommand.class, "fund"),
                Member.of(BalanceCommand.class, "balance"),
                Member.of(TransferCommand.class, "transfer"),
                Member.of(TokenCommand.class, "token"),
                Member.of(SwapCommand.class, "swap"),
                Member.of(NftCommand.class, "nft"),
                Member.of(LaunchCommand.class, "launch"),
                Member.of(AltbcCommand.class, "altbc"),
                Member.of(VaultCommand.class, "vault"),
                Member.of(AuthCommand.class, "auth"),
                Member.of(TxCommand.class, "tx"),
                Member.of(TraceCommand.class, "trace"),
                Member.of(ReplayCommand.class, "replay"),
                Member.of(DevCommand.class, "dev"),
                Member.of(GenesisCommand.class, "genesis"),
                Member.of(VerifyCommand.class, "verify"),
                Member.of(RepairCommand.class, "repair"),
                Member.of(BenchCommand.class, "bench")));
    all.addAll(shared);
    all.add(Member.of(ShimCommand.class, "shim"));
    all.add(Member.of(CompletionCommand.class, "completion"));
    return all;
  }

  private static void grow(CommandLine parent, List<String> words, Persona persona) {
    if (!(parent.getCommand() instanceof CommandGroup group)) {
      return;
    }
    List<Member> members = group.members(persona);
    Optional<Member> named =
        members.stream()
            .filter(member -> !words.isEmpty() && member.names().contains(words.get(0)))
            .findFirst();
    for (Member member : named.map(List::of).orElse(members)) {
      CommandLine child = new CommandLine(member.type());
      parent.addSubcommand(member.names().get(0), child);
      grow(child, named.isPresent() ? words.subList(1, words.size()) : List.of(), persona);
    }
  }

  /** picocli gives a mixin no parent, so one inside another could not find its shell. */
  private static void adoptMixins(CommandSpec holder) {
    holder.mixins().values().forEach(mixin -> adoptMixins(mixin.parent(holder)));
  }
}
