package dev.treadmill.cli.account;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.FaucetOptions;
import dev.treadmill.cli.client.Fullnode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.Amount;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.CommandGroup;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.console.TransactionReport;
import dev.treadmill.move.compiler.model.Member;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Octas;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "account",
    description = "Fund, inspect and manage accounts on any network.",
    synopsisSubcommandLabel = "COMMAND")
public final class AccountCommand implements CommandGroup {
  static final String APT = "0x1::aptos_coin::AptosCoin";

  @Override
  public List<Member> members(Persona persona) {
    return List.of(
        Member.of(Fund.class, "fund-with-faucet"),
        Member.of(Balance.class, "balance"),
        Member.of(Listing.class, "list"),
        Member.of(Transfer.class, "transfer"),
        Member.of(Create.class, "create"),
        Member.of(CreateResource.class, "create-resource-account"),
        Member.of(DeriveResource.class, "derive-resource-account-address"),
        Member.of(RotateKeyCommand.class, "rotate-key"),
        Member.of(LookupAddressCommand.class, "lookup-address"));
  }

  /** The options of a command that is about one account, and signs nothing. */
  static final class Subject {
    @Option(
        names = "--account",
        paramLabel = "ACCOUNT",
        description = Accounts.HELP + " Default: the profile's.")
    @Nullable String account;

    @Mixin NodeClient node;
    @Mixin Output output;

    Address address() {
      return account == null ? node.ownAccount() : node.address(account);
    }
  }

  @Command(name = "fund-with-faucet", description = "Ask the network's faucet for APT.")
  static final class Fund implements Runnable {
    @Option(
        names = "--amount",
        paramLabel = "AMOUNT",
        defaultValue = "1apt",
        description = Amount.HELP + " Default: 1apt.")
    Amount amount;

    @Mixin Subject subject;
    @Mixin FaucetOptions faucet;

    @Override
    public void run() {
      NodeClient node = subject.node;
      Address account = subject.address();
      String url =
          Optional.ofNullable(faucet.url)
              .or(() -> node.profile().flatMap(profile -> profile.field("faucet_url")))
              .or(() -> Optional.of(node.endpoint().base()).filter(own -> node.isTreadmill()))
              .orElseThrow(
                  () ->
                      new CommandException(
                          "No faucet is known for "
                              + node.endpoint().url()
                              + ". Give --faucet-url."));
      faucet.fund(node.shell(), url, node.rest(), account, amount.octas());
      subject.output.print(
          "Added " + Long.toUnsignedString(amount.octas()) + " Octas to account " + account);
    }
  }

  @Command(
      name = "balance",
      description = "Show what an account holds of a coin or a fungible asset.")
  static final class Balance implements Runnable {
    @Option(
        names = "--coin-type",
        paramLabel = "TYPE",
        description = "A coin's type, or a fungible asset's address. Default: APT.")
    String asset = APT;

    @Mixin Subject subject;

    @Override
    public void run() {
      Address owner = subject.address();
      Accounts accounts = subject.node.accounts(() -> owner);
      boolean isCoin = asset.contains("::");
      String name = isCoin ? accounts.inName(asset) : accounts.address(asset).toString();
      BigInteger balance = subject.node.rest().balance(owner, name);
      ObjectNode entry = Json.object().put("asset_type", isCoin ? "coin" : "fungible asset");
      if (isCoin) {
        entry.put("coin_type", name);
      }
      subject.output.print(
          Json.array().add(entry.put("balance", balance)),
          List.of(
              name.equals(APT)
                  ? Octas.format(balance.longValue()) + " (" + balance + " octas)"
                  : balance.toString()));
    }
  }

  @Command(name = "list", description = "Show an account's resources or modules.")
  static final class Listing implements Runnable {
    enum Query {
      RESOURCES,
      MODULES,
      BALANCE
    }

    @Option(
        names = "--query",
        paramLabel = "WHAT",
        description = "resources, the default, modules or balance.")
    Query query = Query.RESOURCES;

    @Mixin Subject subject;

    @Override
    public void run() {
      Fullnode node = subject.node.rest();
      Address owner = subject.address();
      subject.output.printJson(
          switch (query) {
            case BALANCE -> Json.array().add(node.balance(owner, APT));
            case MODULES -> node.list("/accounts/" + owner + "/modules");
            case RESOURCES ->
                Json.array(
                    node.list("/accounts/" + owner + "/resources"),
                    each -> Json.object().set(each.path("type").asText(), each.get("data")));
          });
    }
  }

  @Command(name = "transfer", description = "Send APT.")
  static final class Transfer implements Callable<Integer> {
    @Option(
        names = "--account",
        paramLabel = "ACCOUNT",
        required = true,
        description = "The recipient. " + Accounts.HELP)
    String recipient;

    @Option(names = "--amount", paramLabel = "AMOUNT", required = true, description = Amount.HELP)
    Amount amount;

    @Mixin Sender sender;

    @Override
    public Integer call() {
      Address to = sender.accounts().account(recipient);
      JsonNode sent =
          sender.send(
              EntryFunction.of(
                  "0x1::aptos_account::transfer", to::write, out -> out.u64(amount.octas())));
      ObjectNode summary = TransactionReport.summary(sent);
      ObjectNode changes = summary.putObject("balance_changes");
      for (JsonNode change : sent.path("changes")) {
        if (change
            .at("/data/type")
            .asText()
            .matches("0x1::coin::CoinStore<" + APT + ">|0x1::fungible_asset::FungibleStore")) {
          changes.set(
              TransactionReport.bare(change.get("address").asText()), change.at("/data/data"));
        }
      }
      sender.output.print(sent, TransactionReport.lines(sent), summary);
      return sent.path("success").asBoolean() ? 0 : CommandException.FAILED;
    }
  }

  @Command(name = "create", description = "Create an account, at the sender's cost.")
  static final class Create implements Callable<Integer> {
    @Option(
        names = "--account",
        paramLabel = "ACCOUNT",
        required = true,
        description = Accounts.HELP)
    String account;

    @Mixin Sender sender;

    @Override
    public Integer call() {
      return sender.run(
          EntryFunction.of(
              "0x1::aptos_account::create_account", sender.accounts().account(account)::write));
    }
  }

  @Command(
      name = "create-resource-account",
      description = "Create an account whose address comes from the sender's and a seed.")
  static final class CreateResource implements Callable<Integer> {
    @Option(
        names = "--authentication-key",
        paramLabel = "KEY",
        description = "Who signs for it. Default: the sender's.")
    @Nullable Address authenticationKey;

    @Mixin Seed seed;
    @Mixin Sender sender;

    @Override
    public Integer call() {
      Bytes key = authenticationKey == null ? Bytes.EMPTY : Bytes.wrap(authenticationKey.toArray());
      return sender.output.print(
          sender.send(
              EntryFunction.of(
                  "0x1::resource_account::create_resource_account",
                  out -> out.bytes(seed.bytes()),
                  out -> out.bytes(key))),
          Json.object().put("resource_account", seed.accountOf(sender.address()).toString()));
    }
  }

  @Command(
      name = "derive-resource-account-address",
      description = "Work out a resource account's address. No node is needed.")
  static final class DeriveResource implements Runnable {
    @Option(
        names = {"--address", "--account"},
        paramLabel = "ACCOUNT",
        required = true,
        description = "Its creator. " + Accounts.HELP)
    String creator;

    @Spec CommandSpec command;
    @Mixin Seed seed;
    @Mixin Output output;

    @Override
    public void run() {
      String address =
          seed.accountOf(Accounts.offline(Shell.of(command)).account(creator)).toString();
      output.print(
          Json.text(address), List.of(address), Json.text(TransactionReport.bare(address)));
    }
  }
}
