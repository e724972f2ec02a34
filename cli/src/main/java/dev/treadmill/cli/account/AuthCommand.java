package dev.treadmill.cli.account;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Abstracting;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Times;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code treadmill auth}. */
@Command(
    name = "auth",
    description = "Let Move functions, and other keys, sign for an account.",
    synopsisSubcommandLabel = "COMMAND")
public final class AuthCommand {
  private static final String ABSTRACTION = "0x1::account_abstraction::";
  private static final String FUNCTION = "As in default::my_module::authenticate.";
  private static final String KEY =
      "An Ed25519 public key, a genesis account's index, or a profile's name.";

  @Command(name = "list", description = "Show the functions that an account has enabled.")
  void list(
      @Parameters(paramLabel = "ACCOUNT", defaultValue = "default", description = Accounts.HELP)
          String account,
      @Mixin NodeClient node,
      @Mixin Output output) {
    List<MemberId> functions = enabled(node, node.address(account));
    output.print(
        Json.array(functions, Json::text),
        functions.isEmpty()
            ? List.of("Only the account's own key signs for it.")
            : functions.stream().map(MemberId::toString).toList());
  }

  @Command(name = "enable", description = "Let a function authenticate the sender's transactions.")
  int enable(
      @Parameters(paramLabel = "FUNCTION", description = FUNCTION) String function,
      @Mixin Sender sender) {
    return sender.run(change("add", Abstracting.function(function, sender.accounts())));
  }

  @Command(name = "disable", description = "Take that back from a function, or from all.")
  int disable(
      @Parameters(paramLabel = "FUNCTION", arity = "0..1", description = FUNCTION)
          @Nullable String function,
      @Mixin Sender sender) {
    return sender.run(
        function == null
            ? EntryFunction.of(ABSTRACTION + "remove_authenticator")
            : change("remove", Abstracting.function(function, sender.accounts())));
  }

  @Command(
      name = "permit",
      description = "Let a key sign for the sender. Enables 0xd::key_authenticator if need be.")
  int permit(
      @Parameters(paramLabel = "KEY", description = KEY) String key,
      @Option(
              names = "--until",
              paramLabel = "TIME",
              description = "A date, or seconds since 1970, on the chain's clock.")
          @Nullable String until,
      @Mixin Sender sender) {
    Bytes publicKey = publicKey(key, sender.node);
    long expirySeconds = until == null ? -1 : seconds(until);
    MemberId function = AccountAuthenticator.Abstraction.KEY_AUTHENTICATOR;
    if (!enabled(sender.node, sender.address()).contains(function)) {
      JsonNode enabling = sender.send(change("add", function));
      if (!enabling.path("success").asBoolean()) {
        return sender.output.print(enabling);
      }
    }
    return sender.run(
        EntryFunction.of(
            "0xd::key_authenticator::permit_until",
            out -> out.bytes(publicKey),
            out -> out.u64(expirySeconds)));
  }

  @Command(name = "revoke", description = "Withdraw a key's permission.")
  int revoke(@Parameters(paramLabel = "KEY", description = KEY) String key, @Mixin Sender sender) {
    Bytes publicKey = publicKey(key, sender.node);
    return sender.run(
        EntryFunction.of("0xd::key_authenticator::revoke", out -> out.bytes(publicKey)));
  }

  private static List<MemberId> enabled(NodeClient node, Address account) {
    return node.rest()
        .view(EntryFunction.of(ABSTRACTION + "dispatchable_authenticator", account::write))
        .at("/0/vec/0")
        .valueStream()
        .map(
            info ->
                MemberId.parse(
                    Stream.of("module_address", "module_name", "function_name")
                        .map(field -> info.get(field).asText())
                        .collect(Collectors.joining("::"))))
        .toList();
  }

  private static EntryFunction change(String verb, MemberId function) {
    return EntryFunction.of(
        ABSTRACTION + verb + "_authentication_function",
        function.module().address()::write,
        out -> out.string(function.module().name()),
        out -> out.string(function.name()));
  }

  private static Bytes publicKey(String text, NodeClient node) {
    String hex = text.replaceFirst("^(ed25519-pub-)?(0[xX])?", "");
    return hex.matches("\\p{XDigit}{64}")
        ? Bytes.fromHex(hex)
        : Abstracting.keyOf(text, node).publicKey();
  }

  private static long seconds(String time) {
    try {
      return Times.parse(time) / Times.MICROS_PER_SECOND;
    } catch (IllegalArgumentException e) {
      throw new CommandException(CommandException.USAGE, String.valueOf(e.getMessage()));
    }
  }
}
