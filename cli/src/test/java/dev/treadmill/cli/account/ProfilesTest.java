package dev.treadmill.cli.account;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.profile.SigningKey;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.cli.testing.Workplace;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilesTest {
  private static final String KEY = "ed25519-priv-0x" + "11".repeat(32);
  private static final String ACCOUNT = SigningKey.parse(KEY).address().toLongString().substring(2);

  @AutoClose private static final TestNode node = TestNode.startOnWallClock();

  @TempDir Path folder;
  private Workplace user;

  @BeforeEach
  void enter() {
    user = new Workplace(folder, node.http().url());
  }

  @Test
  void initKeepsAFundedKeyWhereOnlyItsOwnerAndNotGitSeesIt() throws IOException {
    assertThat(user.result("movement init").asText()).isEqualTo("Success");

    Path file = folder.resolve(".movement/config.yaml");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(file.resolveSibling(".gitignore")).hasContent("*");
    assertThat(user.result("movement account balance").at("/0/balance").asLong())
        .isEqualTo(Octas.PER_APT);
    assertThat(user.result("movement config show-profiles").toString())
        .contains("\"has_private_key\":true")
        .doesNotContain("priv-");
    assertThat(user.error("movement init")).startsWith("Aborted command");
    assertThat(user.error("aptos account balance")).contains("Profile default not found");
  }

  @Test
  void initAsksForWhatItWasNotGiven() {
    String url = node.http().url();
    user.answering("custom\n" + url + "/v1\nskip\n" + KEY + "\n", "aptos init --profile team");

    assertThat(folder.resolve(".aptos/config.yaml"))
        .content()
        .contains(
            "  team:\n    network: Custom\n    private_key: " + KEY,
            "account: " + ACCOUNT,
            "rest_url: \"" + url + "/v1\"")
        .doesNotContain("faucet_url");
  }

  @Test
  void initTakesTheAnswersAndGivesTheLinesThatScriptsCountOn() {
    String url = node.http().url();

    Cli done =
        user.answering(
            "custom\n" + KEY + "\n", "aptos init --rest-url " + url + " --faucet-url " + url);

    assertThat(done.err())
        .contains(
            "Account 0x" + ACCOUNT, "set up for account 0x" + ACCOUNT + " as profile default");
  }

  @Test
  void profilesThatAreMadeSideBySideAreAllKept() {
    List<String> names = List.of("ann", "bob", "cy", "di", "eve", "flo");

    names.stream()
        .map(
            name ->
                CompletableFuture.runAsync(
                    () -> user.result("aptos init --profile " + name),
                    work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(user.result("aptos config show-profiles").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(names);
  }

  @Test
  void aPublicationTellsItsSizeAndItsPageInTheExplorer() {
    user.result("aptos init");
    user.result("aptos move init --name Hello --template hello-blockchain");

    Cli done = user.run("aptos move publish --named-addresses hello_blockchain=default");

    assertThat(done.out()).containsPattern("\\Apackage size \\d+ bytes\\R\\{");
    assertThat(done.err()).containsPattern("Transaction submitted: http\\S+/txn/0x\\p{XDigit}{64}");
  }

  @Test
  void movementCompilesAnOpenAddressAsTheDefaultProfile() {
    user.result("movement move init --name Hello --template hello-blockchain");
    assertThat(user.error("movement move compile")).startsWith("Move compilation failed");
    user.result("aptos init --private-key " + KEY);

    Cli built = user.run("movement move compile");

    assertThat(built.out()).contains(ACCOUNT + "::message");
    assertThat(built.err()).contains("--named-addresses hello_blockchain=default");
    assertThat(user.error("aptos move compile")).startsWith("Move compilation failed");
  }

  @Test
  void aShimCompilesWithTheLastValueOfAnAddressAndSparseArtifacts() throws IOException {
    user.result("aptos move init --name Hello --template hello-blockchain");
    String compile =
        "aptos move compile --named-addresses hello_blockchain=0xb,hello_blockchain=0xc";
    Path metadata = folder.resolve("build/Hello/package-metadata.bcs");
    user.result(compile + " --included-artifacts sparse");
    byte[] sparse = Files.readAllBytes(metadata);

    assertThat(user.result(compile).get(0).asText()).endsWith("0c::message");
    assertThat(metadata).hasBinaryContent(sparse);
  }

  @Test
  void initKeepsWhatElseTheFileHolds() throws IOException {
    Path file = user.write(".aptos/config.yaml", "Profiles:\n  old:\n    private_key: " + KEY);

    user.result("aptos init");

    assertThat(file).content().contains(KEY, "profiles:\n  default:");
  }

  @Test
  void aNullInAJsonFileIsToldFromAnOption() throws IOException {
    user.write(
        "call.json",
        """
        {"function_id": "0x1::account::exists_at", "type_args": [], "args": [{"type": "address", "value": null}]}""");

    assertThat(user.error("aptos move view --json-file call.json")).contains("no null", "[VALUE]");
  }

  @Test
  void presetsResolveToEachNetworksNode() {
    Function<Persona, String> testnet =
        persona ->
            InitProfileCommand.Urls.of(
                    InitProfileCommand.Network.TESTNET,
                    Shell.ofProcess(
                        persona,
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(new StringWriter())))
                .rest();

    assertThat(testnet.apply(Persona.APTOS)).isEqualTo("https://fullnode.testnet.aptoslabs.com");
    assertThat(testnet.apply(Persona.MOVEMENT))
        .isEqualTo("https://full.testnet.movementinfra.xyz/v1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aProfileOfAFolderAboveReadsTheSameHoweverItWasSaved(String charset) throws IOException {
    String yaml =
        "\ufeff---\r\nprofiles:\r\n  cafe:\r\n    private_key: \"0x"
            + "11".repeat(32)
            + "\"\r\n    account: 0012\r\n    faucet_url: ~\r\n";
    Files.write(user.write(".aptos/config.yaml", ""), yaml.getBytes(Charset.forName(charset)));
    Workplace below =
        new Workplace(Files.createDirectories(folder.resolve("a/b")), node.http().url());

    assertThat(below.result("aptos account fund-with-faucet --account cafe --amount 7").asText())
        .isEqualTo("Added 7 Octas to account " + Address.of(0x12));
  }

  @Test
  void aBrokenProfileIsNamedWithoutItsKey() throws IOException {
    user.write(".aptos/config.yaml", "profiles:\n  default:\n    private_key: \"" + KEY + "\n");

    assertThat(user.error("aptos account balance"))
        .contains("config.yaml", "not valid YAML")
        .doesNotContain("1111");
  }

  @Test
  void treadmillPassesOverTheDefaultProfileAndSaysSo() {
    user.result("aptos init --private-key " + KEY);

    Cli plain = user.run("treadmill transfer @0xb0b 1 --json");
    assertThat(plain.err()).hasLineCount(1).contains("--profile default");
    assertThat(plain.json().get("sender").asText()).doesNotContain(ACCOUNT);
    assertThat(
            user.run("treadmill transfer account1 1 --profile default --json")
                .json()
                .get("sender")
                .asText())
        .isEqualTo("0x" + ACCOUNT);
  }

  @Test
  void aBareNumberIsAGenesisAccountExceptUnderAShim() {
    assertThat(user.run("treadmill account balance --account 9").out()).startsWith("10000 APT");
    assertThat(user.result("aptos account balance --account 9").at("/0/balance").asLong()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ed25519", "secp256k1"})
  void anAccountRotatesToAGeneratedKeyAndSignsWithIt(String type) throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    user.result("aptos init");
    user.result("aptos key generate --output-file next.key --key-type " + type);

    user.result("aptos account rotate-key --new-private-key-file next.key --save-to-profile next");

    assertThat(folder.resolve(".git/info/exclude")).hasContent("/next.key");
    assertThat(
            user.result("aptos account transfer --profile next --account 0xb0b --amount 1")
                .get("sender"))
        .isEqualTo(user.result("aptos config show-profiles").at("/default/account"));
    assertThat(user.error("aptos account transfer --account 0xb0b --amount 1"))
        .contains("INVALID_AUTH_KEY");
  }

  @Test
  void aRotatedKeyLeadsBackToItsAccount() {
    user.result("aptos init");
    user.result("aptos key generate --output-file next.key --encoding base64");
    String account = user.result("aptos config show-profiles").at("/default/account").asText();
    user.result(
        "aptos account rotate-key --new-private-key-file next.key --encoding base64 --skip-saving-profile");

    assertThat(
            user.result(
                    "aptos account lookup-address --public-key-file next.key.pub --encoding base64")
                .asText())
        .isEqualTo(account);
  }

  @Test
  void aResourceAccountIsWhereItWasDerived() {
    user.result("aptos init");
    JsonNode derived =
        user.result("aptos account derive-resource-account-address --address default --seed 1");

    assertThat(
            user.result("aptos account create-resource-account --seed 1").get("resource_account"))
        .isEqualTo(derived);
    assertThat(user.result("aptos account list --account " + derived.asText()).toString())
        .contains("0x1::account::Account");
  }

  @Test
  void aMultisigRunsWhatItsOwnersApprove() {
    user.result("aptos init");
    user.result("aptos init --profile bee");
    String account =
        user.result("aptos multisig create --additional-owners bee --num-signatures-required 2")
            .get("multisig_address")
            .asText();
    String at = " --multisig-address " + account;
    String pay = at + " --function-id 0x1::aptos_account::transfer --args address:0xfee u64:";
    user.result("aptos account fund-with-faucet --account " + account);

    user.result("aptos multisig create-transaction --store-hash-only" + pay + 5);
    assertThat(user.error("aptos multisig verify-proposal --sequence-number 1" + pay + 6))
        .startsWith("Transaction mismatch");
    user.result("aptos multisig verify-proposal --sequence-number 1" + pay + 5);
    user.result("aptos multisig approve --profile bee --sequence-number 1" + at);
    user.result("aptos multisig execute-with-payload" + pay + 5);
    user.result("aptos multisig create-transaction" + pay + 20);
    user.result("aptos multisig reject --sequence-number 2" + at);
    user.result("aptos multisig reject --profile bee --sequence-number 2" + at);
    user.result("aptos multisig execute-reject" + at);
    user.result("aptos multisig create-transaction" + pay + 100);
    user.result("aptos multisig approve --profile bee --sequence-number 3" + at);
    user.result("aptos multisig execute" + at);

    assertThat(node.balance(Address.of(0xfee))).isEqualTo(105);
  }

  @Test
  void anAccountWithoutFundsIsToldHowToGetThem() {
    assertThat(user.run("treadmill transfer 1 1 --private-key 0x" + "22".repeat(32)).err())
        .contains("treadmill fund");
  }
}
