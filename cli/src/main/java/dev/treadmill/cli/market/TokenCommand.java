package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code treadmill token}. */
@Command(
    name = "token",
    description = "Create, mint and manage fungible assets, by symbol and in whole tokens.",
    synopsisSubcommandLabel = "COMMAND")
public final class TokenCommand {
  static final String AMOUNT = "In whole tokens, as in 1.5.";
  static final String TOKEN = "A symbol, or an asset's address.";

  private static final String ACCOUNT = Accounts.HELP;
  static final String OR_SENDER = ACCOUNT + " Default: the sender.";
  static final String OR_FIRST = ACCOUNT + " Default: 0.";

  @Command(name = "list", description = "Show the tokens, oldest first.")
  void list(@Mixin NodeClient node, @Mixin Output output) {
    List<JsonNode> tokens = new Catalog(node).tokens();
    output.print(
        Json.array(tokens, token -> token),
        tokens.isEmpty()
            ? List.of("There are no tokens. `treadmill token create` makes one.")
            : tokens.stream().map(TokenCommand::row).toList());
  }

  @Command(name = "balance", description = "Show what an account holds of APT and each token.")
  void balance(
      @Parameters(paramLabel = "ACCOUNT", defaultValue = "0", description = OR_FIRST)
          String account,
      @Parameters(paramLabel = "TOKEN", arity = "0..1", description = "Show only this one.")
          @Nullable String name,
      @Mixin NodeClient node,
      @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    Address owner = node.address(account);
    List<Address> assets =
        name != null
            ? List.of(catalog.token(name).address())
            : Stream.concat(
                    Stream.of(FrameworkState.APT),
                    catalog.tokens().stream().map(token -> Catalog.address(token.get("asset"))))
                .toList();
    ArrayNode balances = Json.array();
    List<String> lines = new ArrayList<>();
    for (Address asset : assets) {
      BigInteger units = catalog.balance(owner, asset);
      if (units.signum() > 0 || asset.equals(assets.get(0))) {
        Token token = catalog.token(asset);
        boolean frozen = catalog.view("token::is_frozen", owner, asset).get(0).asBoolean();
        balances
            .addObject()
            .put("asset", asset.toString())
            .put("symbol", token.symbol())
            .put("balance", units.toString())
            .put("frozen", frozen);
        lines.add(token.format(units) + (frozen ? " (frozen)" : ""));
      }
    }
    output.print(balances, lines);
  }

  @Command(name = "fund", description = "Get APT or a test asset from the faucet.")
  void fund(
      @Parameters(paramLabel = "AMOUNT", description = AMOUNT) String amount,
      @Parameters(paramLabel = "TOKEN", description = TOKEN) String name,
      @Option(names = "--to", paramLabel = "ACCOUNT", defaultValue = "0", description = OR_FIRST)
          String recipient,
      @Mixin NodeClient node,
      @Mixin Output output) {
    Token token = new Catalog(node).token(name);
    Address to = node.address(recipient);
    long units = token.amount(amount);
    ObjectNode request =
        Json.object()
            .put("address", to.toString())
            .put("asset", token.address().toString())
            .put("amount", Json.u64(units));
    String hash = "0x" + node.call("faucet_fund", request).at("/txn_hashes/0").asText();
    output.print(
        request.put("hash", hash),
        List.of(
            "Funded %s with %s.".formatted(to, token.denomination().format(units)),
            "Transaction " + hash));
  }

  @Command(name = "create", description = "Create a token, with the sender as its admin.")
  int create(
      @Parameters(paramLabel = "SYMBOL") String symbol,
      @Option(names = "--name", paramLabel = "NAME", description = "Default: the symbol.")
          @Nullable String name,
      @Option(
              names = "--decimals",
              paramLabel = "N",
              defaultValue = "8",
              description = "Default: 8.")
          int decimals,
      @Option(names = "--maximum", paramLabel = "AMOUNT", description = "The largest supply.")
          @Nullable String maximum,
      @Mixin Links links,
      @Mixin Signing signing) {
    Denomination denomination =
        Catalog.checked(() -> new Denomination(Denomination.newSymbol(symbol), decimals));
    Optional<BigInteger> cap =
        Catalog.checked(() -> Optional.ofNullable(maximum).map(denomination::parseSupply));
    boolean shadowed = signing.catalog().withSymbol(symbol).isPresent();
    String title = name == null ? symbol : name;
    // A chain that has not been upgraded has only the plain function.
    return signing.send(
        links.isEmpty()
            ? Calls.of("token::create", title, symbol, (byte) decimals, cap)
            : Calls.of(
                "token::create_with_links",
                title,
                symbol,
                (byte) decimals,
                cap,
                links.icon,
                links.project),
        transaction -> {
          Address at =
              Catalog.address(Signing.events(transaction, "token::Created").get(0).get("asset"));
          String created = "Created %s at %s.".formatted(symbol, at);
          return shadowed
              ? List.of(created, "An older token has this symbol, so name this one by its address.")
              : List.of(created);
        });
  }

  @Command(name = "mint", description = "Mint a token, as its admin.")
  int mint(
      @Parameters(paramLabel = "AMOUNT", description = AMOUNT) String amount,
      @Parameters(paramLabel = "TOKEN", description = TOKEN) String name,
      @Option(names = "--to", paramLabel = "ACCOUNT", description = OR_SENDER) @Nullable String to,
      @Mixin Signing signing) {
    return move(signing, "mint", amount, name, to, "Minted %s to %s.");
  }

  @Command(name = "burn", description = "Burn a token that an account holds, as its admin.")
  int burn(
      @Parameters(paramLabel = "AMOUNT", description = AMOUNT) String amount,
      @Parameters(paramLabel = "TOKEN", description = TOKEN) String name,
      @Option(names = "--holder", paramLabel = "ACCOUNT", description = OR_SENDER)
          @Nullable String holder,
      @Mixin Signing signing) {
    return move(signing, "burn", amount, name, holder, "Burned %s of %s.");
  }

  @Command(name = "transfer", description = "Send a token to another account.")
  int transfer(
      @Parameters(paramLabel = "AMOUNT", description = AMOUNT) String amount,
      @Parameters(paramLabel = "TOKEN", description = TOKEN) String name,
      @Option(names = "--to", paramLabel = "ACCOUNT", required = true, description = ACCOUNT)
          String to,
      @Mixin Signing signing) {
    return move(signing, "transfer", amount, name, to, "Sent %s to %s.");
  }

  @Command(name = "freeze", description = "Stop an account from sending and receiving a token.")
  int freeze(
      @Parameters(paramLabel = "TOKEN", description = TOKEN) String name,
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT) String account,
      @Mixin Signing signing) {
    return setFrozen(signing, name, account, true);
  }

  @Command(name = "unfreeze", description = "Let a frozen account use a token again.")
  int unfreeze(
      @Parameters(paramLabel = "TOKEN", description = TOKEN) String name,
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT) String account,
      @Mixin Signing signing) {
    return setFrozen(signing, name, account, false);
  }

  @Command(name = "set-admin", description = "Hand a token's admin role to another account.")
  int setAdmin(
      @Parameters(paramLabel = "TOKEN", description = TOKEN) String name,
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT) String account,
      @Mixin Signing signing) {
    Token token = signing.catalog().token(name);
    Address admin = signing.account(account);
    return signing.send(
        EntryFunction.of("0xd::token::set_admin", token::write, admin::write),
        done -> List.of("The admin of %s is now %s.".formatted(token.symbol(), admin)));
  }

  /** Calls one of the functions that take an asset, an account and an amount. */
  private static int move(
      Signing signing,
      String function,
      String amount,
      String name,
      @Nullable String account,
      String report) {
    Token token = signing.catalog().token(name);
    long units = token.amount(amount);
    Address party = signing.accountOrOwn(account);
    return signing.send(
        EntryFunction.of(
            "0xd::token::" + function, token::write, party::write, out -> out.u64(units)),
        done -> List.of(report.formatted(token.denomination().format(units), party)));
  }

  private static int setFrozen(Signing signing, String name, String account, boolean frozen) {
    Token token = signing.catalog().token(name);
    Address holder = signing.account(account);
    return signing.send(
        EntryFunction.of(
            "0xd::token::set_frozen", token::write, holder::write, out -> out.bool(frozen)),
        done ->
            List.of(
                "%s the %s of %s."
                    .formatted(frozen ? "Froze" : "Unfroze", token.symbol(), holder)));
  }

  private static String row(JsonNode token) {
    Denomination denomination =
        new Denomination(token.get("symbol").asText(), token.get("decimals").asInt());
    return "%-8s %s  %s, %d decimals, supply %s%s"
        .formatted(
            denomination.symbol(),
            Catalog.address(token.get("asset")),
            token.get("name").asText(),
            denomination.decimals(),
            denomination.format(new BigInteger(token.get("supply").asText())),
            Catalog.address(token.get("admin")).equals(Genesis.FAUCET) ? ", from the faucet" : "");
  }
}
