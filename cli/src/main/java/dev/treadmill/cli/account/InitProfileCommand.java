package dev.treadmill.cli.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Endpoint;
import dev.treadmill.cli.client.FaucetOptions;
import dev.treadmill.cli.client.Fullnode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.console.Unsupported;
import dev.treadmill.cli.profile.KeyEncoding;
import dev.treadmill.cli.profile.KeyOptions;
import dev.treadmill.cli.profile.KeySource;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.Profiles;
import dev.treadmill.cli.profile.SigningKey;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Octas;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "init",
    description = "Make a profile: a key, its account and a network, under a name.")
public final class InitProfileCommand implements Runnable {
  private static final long FIRST_FUNDS = Octas.PER_APT;

  enum Network {
    LOCAL,
    DEVNET,
    TESTNET,
    MAINNET,
    CUSTOM
  }

  @Option(names = "--profile", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
  String name = Profile.DEFAULT;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "local, devnet, testnet, mainnet or custom. It is asked for if it is left out.")
  @Nullable Network network;

  @Option(names = "--rest-url", paramLabel = "URL", description = "The node of a custom network.")
  @Nullable String restUrl;

  @Option(names = "--skip-faucet", description = "Do not fund the account.")
  boolean skipFaucet;

  @Option(names = "--ledger", hidden = true)
  boolean ledger;

  @Option(
      names = {"--derivation-path", "--derivation-index"},
      hidden = true)
  @Nullable String derivation;

  @Mixin FaucetOptions faucet;
  @Mixin KeyOptions keys;
  @Mixin KeySource keySource;
  @Mixin Console console;

  @Override
  public void run() {
    if (ledger || derivation != null) {
      throw new Unsupported("support for hardware wallets");
    }
    Profiles profiles = Profiles.here(console.shell());
    Optional<Profile> old = profiles.find(name);
    old.ifPresent(
        any -> console.confirm("The profile " + name + " exists already. Set it up again?"));
    Profile blank = old.orElse(new Profile(name, Json.object()));
    Profile located = locate(blank, chooseNetwork());
    SigningKey key = keys.given().orElseGet(() -> askKey(old));

    // The key is on disk before any funds go to it.
    Profile profile = located.with(name, key, key.address());
    profiles.put(profile);
    try {
      Fullnode node =
          new Fullnode(
              new Endpoint(
                  profile.field("rest_url").orElseThrow(),
                  Optional.empty(),
                  Duration.ofSeconds(30)));
      profile = profile.with(name, key, node.accountOf(key.address()));
      profiles.put(profile);
      fund(profile, node);
    } catch (CommandException e) {
      console.note("warning: the account was not looked up and funded. " + e.getMessage());
    }
    console.note(
        "The CLI is now set up for account %s as profile %s, in %s."
            .formatted(profile.account(), name, profiles.file()));
    console.succeed();
  }

  /** The Aptos CLI asks even if it has a URL, and scripts have the answer ready. */
  private Network chooseNetwork() {
    if (network != null) {
      return network;
    }
    return restUrl == null || console.shell().persona().isShim() ? askNetwork() : Network.CUSTOM;
  }

  private Network askNetwork() {
    Network usual = restUrl == null ? Network.LOCAL : Network.CUSTOM;
    String answer =
        console
            .shell()
            .ask(
                "Choose a network [local, devnet, testnet, mainnet, custom, or a node's URL; Enter for "
                    + usual.name().toLowerCase(Locale.ROOT)
                    + "]:");
    if (answer.isEmpty()) {
      return usual;
    }
    if (answer.contains("://")) {
      restUrl = answer;
      return Network.CUSTOM;
    }
    return Stream.of(Network.values())
        .filter(known -> known.name().equalsIgnoreCase(answer))
        .findFirst()
        .orElseThrow(
            () ->
                new CommandException(
                    CommandException.USAGE, "'" + answer + "' is none of these networks."));
  }

  private Profile locate(Profile profile, Network chosen) {
    if (chosen != Network.CUSTOM && (restUrl != null || faucet.url != null)) {
      throw new CommandException(
          CommandException.USAGE, "--rest-url and --faucet-url go with --network custom.");
    }
    Urls urls = chosen == Network.CUSTOM ? askUrls(profile) : Urls.of(chosen, console.shell());
    ObjectNode fields = profile.fields().deepCopy();
    fields.put(
        "network", chosen.name().charAt(0) + chosen.name().substring(1).toLowerCase(Locale.ROOT));
    fields.put("rest_url", urls.rest()).remove("faucet_url");
    urls.faucet().ifPresent(url -> fields.put("faucet_url", url));
    return new Profile(name, fields);
  }

  private Urls askUrls(Profile current) {
    String rest =
        answer(restUrl, "The node's URL", current.field("rest_url"))
            .orElseThrow(
                () -> new CommandException("A custom network needs a node. Give --rest-url."));
    return new Urls(
        rest,
        skipFaucet
            ? Optional.empty()
            : answer(faucet.url, "The faucet's URL, or `skip`", current.field("faucet_url"))
                .filter(url -> !url.equalsIgnoreCase("skip")));
  }

  private Optional<String> answer(
      @Nullable String given, String question, Optional<String> current) {
    String text =
        given != null
            ? given
            : console.shell().ask(question + " [Enter for " + current.orElse("none") + "]:");
    return text.isEmpty() ? current : Optional.of(text);
  }

  private SigningKey askKey(Optional<Profile> old) {
    Optional<SigningKey> current = old.flatMap(Profile::key);
    String typed =
        console
            .shell()
            .ask(
                "A private key [Enter to "
                    + (current.isPresent() ? "keep the present one" : "make one")
                    + "]:");
    return KeyEncoding.HEX
        .read("the private key", typed.isEmpty() ? null : typed, null)
        .or(() -> current)
        .orElseGet(() -> SigningKey.Kind.ED25519.of(keySource.secrets().get()));
  }

  /** Scripts take the address from the word "Account" on. */
  private void fund(Profile profile, Fullnode node) {
    Optional<String> url = skipFaucet ? Optional.empty() : profile.field("faucet_url");
    String state = "needs funds before it can send anything";
    if (node.balance(profile.account(), AccountCommand.APT).signum() > 0) {
      state = "is funded already";
    } else if (url.isPresent()) {
      faucet.fund(console.shell(), url.get(), node, profile.account(), FIRST_FUNDS);
      state = "is funded with " + Octas.format(FIRST_FUNDS);
    }
    console.note("Account " + profile.account() + " " + state + ".");
  }

  /** Where a network's node and faucet are. */
  record Urls(String rest, Optional<String> faucet) {
    static Urls of(Network network, Shell shell) {
      if (network == Network.LOCAL) {
        Optional<String> own = shell.variable("TREADMILL_URL");
        return new Urls(
            own.orElse("http://localhost:8080"), Optional.of(own.orElse("http://localhost:8081")));
      }
      String name = network.name().toLowerCase(Locale.ROOT);
      if (shell.persona() != Persona.MOVEMENT) {
        return new Urls(
            "https://fullnode." + name + ".aptoslabs.com",
            Optional.of("https://faucet.devnet.aptoslabs.com")
                .filter(any -> network == Network.DEVNET));
      }
      if (network == Network.DEVNET) {
        throw new CommandException(
            CommandException.USAGE,
            "Movement's devnet has no preset. Give --network custom and --rest-url.");
      }
      return new Urls("https://full." + name + ".movementinfra.xyz/v1", Optional.empty());
    }
  }
}
