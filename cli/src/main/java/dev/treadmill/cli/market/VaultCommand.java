package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code treadmill vault}. */
@Command(
    name = "vault",
    description = "Mint a token against collateral, at a price that an admin sets.",
    synopsisSubcommandLabel = "COMMAND")
public final class VaultCommand {
  private static final String VAULT = "The minted token's symbol, or the vault's address.";
  private static final String PRICE = "Minted tokens for one token of collateral.";
  private static final int DEBT_DECIMALS = 8;
  private static final Market.Kind KIND = Market.Kind.VAULT;

  /** The parameters of a command that changes the sender's position. */
  static final class Change {
    @Parameters(index = "0", paramLabel = "AMOUNT", description = TokenCommand.AMOUNT)
    String amount;

    @Parameters(index = "1", paramLabel = "VAULT", description = VAULT)
    String name;

    @Mixin Signing signing;

    int send(String function, Function<Vault, Token> asset) {
      Vault vault = Vault.named(signing.catalog(), name);
      return signing.send(
          Calls.of("vault::" + function, vault.address(), asset.apply(vault).amount(amount)),
          done -> List.of(vault.position(Signing.event(done, "vault::PositionChanged"))));
    }
  }

  private record Vault(Market market, Token collateral, Token debt) {
    static Vault of(Catalog catalog, Market market) {
      return new Vault(
          market,
          catalog.token(market.address("collateral_asset")),
          catalog.token(market.address("debt_asset")));
    }

    static Vault named(Catalog catalog, String name) {
      return of(catalog, KIND.oldest(catalog, name));
    }

    Address address() {
      return market.address();
    }

    String summary() {
      return "%s against %s, 1 %s = %s"
          .formatted(
              debt.format(market.get("debt")),
              collateral.format(market.get("collateral")),
              collateral.symbol(),
              debt.format(market.get("price")));
    }

    String position(JsonNode position) {
      return "The position holds %s and owes %s."
          .formatted(
              collateral.format(position.get("collateral")), debt.format(position.get("debt")));
    }
  }

  @Command(name = "list", description = "Show the vaults, oldest first.")
  void list(@Mixin NodeClient node, @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    KIND.print(KIND.all(catalog), output, vault -> Vault.of(catalog, vault).summary());
  }

  @Command(name = "show", description = "Show a vault, and an account's position in it.")
  void show(
      @Parameters(paramLabel = "VAULT", description = VAULT) String name,
      @Parameters(paramLabel = "ACCOUNT", defaultValue = "0", description = TokenCommand.OR_FIRST)
          String account,
      @Mixin NodeClient node,
      @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    Vault vault = Vault.named(catalog, name);
    Address owner = node.address(account);
    JsonNode held = catalog.view("vault::position", vault.address(), owner);
    JsonNode room = catalog.view("vault::headroom", vault.address(), owner);
    boolean healthy = catalog.view("vault::is_healthy", vault.address(), owner).get(0).asBoolean();
    ObjectNode position =
        Json.object()
            .put("collateral", held.get(0).asText())
            .put("debt", held.get(1).asText())
            .put("healthy", healthy);
    output.print(
        vault.market.json().set("position", position),
        List.of(
            vault.address() + "  " + vault.summary(),
            vault.position(position),
            healthy
                ? "It can mint %s more, or withdraw %s."
                    .formatted(vault.debt.format(room.get(0)), vault.collateral.format(room.get(1)))
                : "It can be liquidated."));
  }

  @Command(name = "create", description = "Create a vault, and the token that it mints.")
  int create(
      @Parameters(paramLabel = "SYMBOL") String symbol,
      @Option(names = "--price", paramLabel = "PRICE", required = true, description = PRICE)
          String price,
      @Option(
              names = "--collateral",
              paramLabel = "TOKEN",
              defaultValue = "APT",
              description = TokenCommand.TOKEN + " Default: APT.")
          String collateral,
      @Option(names = "--name", paramLabel = "NAME", description = "Default: the symbol.")
          @Nullable String name,
      @Mixin Signing signing) {
    long units =
        Catalog.checked(
            () -> new Denomination(Denomination.newSymbol(symbol), DEBT_DECIMALS).parse(price));
    return signing.send(
        Calls.of(
            "vault::create",
            signing.catalog().token(collateral),
            Objects.requireNonNullElse(name, symbol),
            symbol,
            units),
        done ->
            List.of(
                "Created a vault of %s at %s."
                    .formatted(
                        symbol,
                        Catalog.address(Signing.event(done, "vault::Created").get("vault")))));
  }

  @Command(name = "deposit", description = "Add collateral.")
  int deposit(@Mixin Change change) {
    return change.send("deposit", Vault::collateral);
  }

  @Command(name = "withdraw", description = "Take collateral out.")
  int withdraw(@Mixin Change change) {
    return change.send("withdraw", Vault::collateral);
  }

  @Command(name = "mint", description = "Mint the vault's token, as debt.")
  int mint(@Mixin Change change) {
    return change.send("mint", Vault::debt);
  }

  @Command(name = "repay", description = "Burn the vault's token, against debt.")
  int repay(@Mixin Change change) {
    return change.send("repay", Vault::debt);
  }

  @Command(name = "set-price", description = "Set the collateral's price, as the vault's admin.")
  int setPrice(
      @Parameters(paramLabel = "PRICE", description = PRICE) String price,
      @Parameters(paramLabel = "VAULT", description = VAULT) String name,
      @Mixin Signing signing) {
    Vault vault = Vault.named(signing.catalog(), name);
    long units = vault.debt.amount(price);
    return signing.send(
        Calls.of("vault::set_price", vault.address(), units),
        done ->
            List.of(
                "Now 1 %s = %s.".formatted(vault.collateral.symbol(), vault.debt.format(units))));
  }

  @Command(name = "liquidate", description = "Repay another's unhealthy debt, for its collateral.")
  int liquidate(
      @Mixin Change change,
      @Option(
              names = "--owner",
              paramLabel = "ACCOUNT",
              required = true,
              description = Accounts.HELP)
          String account,
      @Mixin Slippage slippage) {
    Signing signing = change.signing;
    Catalog catalog = signing.catalog();
    Vault vault = Vault.named(catalog, change.name);
    Address owner = signing.account(account);
    long repaid = vault.debt.amount(change.amount);
    JsonNode quote = catalog.view("vault::quote_liquidation", vault.address(), owner, repaid);
    long least = slippage.minimum(Catalog.number(quote.get(0)));
    return signing.send(
        Calls.of("vault::liquidate", vault.address(), owner, repaid, least, catalog.deadline()),
        done ->
            List.of(
                "Repaid %s for %s."
                    .formatted(
                        vault.debt.format(repaid),
                        vault.collateral.format(
                            Signing.event(done, "vault::Liquidated").get("seized"))),
                vault.position(Signing.event(done, "vault::PositionChanged"))));
  }
}
