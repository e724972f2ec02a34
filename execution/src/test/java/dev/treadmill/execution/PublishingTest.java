package dev.treadmill.execution;

import static dev.treadmill.execution.TestState.publication;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.transaction.EntryFunction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PublishingTest {
  /** Two modules that use each other. A price of zero makes the initializer abort. */
  private static final String SHOP =
      """
      module me::back {
          friend me::front;
          friend fun price(): u64 { %d }
      }
      module me::front {
          struct Opening has key { price: u64 }

          fun init_module(shop: &signer) {
              assert!(me::back::price() != 0, 7);
              move_to(shop, Opening { price: me::back::price() })
          }

          #[view]
          public fun prices(): (u64, u64) { (Opening[@me].price, me::back::price()) }
      }
      """;

  private static final TestState chain = new TestState();

  private final Ed25519Key owner = chain.fundedKey();
  private final Address me = owner.address();

  @Test
  void anUpgradeChangesTheCodeAndDoesNotInitializeAgain() {
    chain.publish(owner, SHOP.formatted(1));
    assertThat(pricesAt(me)).containsExactly(1L, 1L);

    chain.publish(owner, SHOP.formatted(2));

    assertThat(pricesAt(me)).containsExactly(1L, 2L);
  }

  @Test
  void aFailedPublicationAndASimulatedOneLeaveNoTrace() {
    assertThat(chain.status(owner, publication(shop(me, 0)))).endsWith("::front: 0x7");
    assertThat(chain.simulate(me, publication(shop(me, 1))).status().isSuccess()).isTrue();
    assertThat(chain.state().data(new StateKey.Code(new ModuleId(me, "front")))).isEmpty();

    chain.publish(owner, SHOP.formatted(2));
    assertThat(chain.simulate(me, publication(shop(me, 1))).status().isSuccess()).isTrue();

    assertThat(pricesAt(me)).containsExactly(2L, 2L);
  }

  @Test
  void anIncompatibleUpgradeIsRefusedAndTheOldCodeStays() {
    chain.publish(owner, SHOP.formatted(1));
    String reshaped = SHOP.formatted(2).replace("price:", "cost:").replace(".price", ".cost");
    String shrunk = SHOP.formatted(2).replace("public fun prices", "fun prices");
    String halved = "module me::back { public fun price(): u64 { 2 } }";

    assertThat(statusOfPublishing(reshaped)).startsWith("BACKWARD_INCOMPATIBLE_MODULE_UPDATE");
    assertThat(statusOfPublishing(shrunk)).startsWith("BACKWARD_INCOMPATIBLE_MODULE_UPDATE");
    assertThat(statusOfPublishing(halved)).contains("EMODULE_MISSING");
    assertThat(pricesAt(me)).containsExactly(1L, 1L);
  }

  @Test
  void anObjectsCodeIsUpgradedByItsOwnerUntilItIsFrozen() {
    String deployment = "0x1::object_code_deployment::";
    byte[] seed =
        new BcsWriter().string("aptos_framework::object_code_deployment").u64(1).toArray();
    Address object = Scheme.OBJECT_FROM_SEED.derive(me.toArray(), seed);
    chain.run(owner, carrying(deployment + "publish", List.of(), shop(object, 1), List.of()));
    EntryFunction upgrade =
        carrying(
            deployment + "upgrade",
            List.of(),
            shop(object, 2),
            List.of(Bytes.wrap(object.toArray())));

    assertThat(chain.status(chain.fundedKey(), upgrade)).contains("ENOT_CODE_OBJECT_OWNER");
    chain.run(owner, upgrade);
    chain.run(owner, EntryFunction.of(deployment + "freeze_code_object", object::write));

    assertThat(chain.status(owner, upgrade)).contains("EUPGRADE_IMMUTABLE");
    assertThat(pricesAt(object)).containsExactly(1L, 2L);
  }

  @Test
  void aResourceAccountTakesAPackage() {
    int resourceAccountScheme = 255;
    byte[] preimage = new BcsWriter().put(me::write).u8(42).u8(resourceAccountScheme).toArray();
    Address account = Address.fromBytes(Hash.sha3(preimage).toArray());

    chain.run(
        owner,
        carrying(
            "0x1::resource_account::create_resource_account_and_publish_package",
            List.of(Bytes.wrap(new byte[] {1, 42})),
            shop(account, 1),
            List.of()));

    assertThat(pricesAt(account)).containsExactly(1L, 1L);
  }

  @Test
  void nobodyPublishesAtAnothersAddress() {
    Ed25519Key stranger = chain.fundedKey();

    assertThat(chain.status(stranger, publication(TestState.compile(me, "module me::lone {}"))))
        .startsWith("MODULE_ADDRESS_DOES_NOT_MATCH_SENDER");
    assertThat(chain.status(stranger, publication(shop(me, 1))))
        .startsWith("CONSTRAINT_NOT_SATISFIED")
        .contains("compiled for " + me + ", and is being published at " + stranger.address());
  }

  @Test
  void aFrameworkModuleThatIsMissingIsNamed() {
    CompiledPackage compiled =
        TestState.compile(
            me, "module me::m { public fun f() { aptos_framework::chain_id::get(); } }");

    assertThat(chain.status(owner, edited(compiled, code -> code.replace("chain_id", "stake_id"))))
        .contains("LINKER_ERROR", "0x1::stake_id");
  }

  @Test
  void aUsersModuleThatIsMissingIsNamedBeforeTheMetadataIsJudged() {
    UnaryOperator<String> misspelt =
        code -> code.contains("prices") ? code.replace("back", "pack") : code;

    assertThat(chain.status(owner, edited(shop(me, 1), misspelt)))
        .startsWith("LINKER_ERROR")
        .contains("::pack, which is not published");
  }

  @Test
  void aNewerBytecodeVersionNamesTheFlagThatLowersIt() {
    int version = 4;
    UnaryOperator<String> toEleven =
        code -> new StringBuilder(code).replace(version, version + 1, "\13").toString();

    assertThat(chain.status(owner, edited(shop(me, 1), toEleven))).contains("--bytecode-version");
  }

  private String statusOfPublishing(String source) {
    return chain.status(owner, publication(TestState.compile(me, source)));
  }

  private static CompiledPackage shop(Address at, long price) {
    return TestState.compile(at, SHOP.formatted(price));
  }

  /** A call that takes a package's metadata and code between other arguments. */
  private static EntryFunction carrying(
      String function, List<Bytes> before, CompiledPackage compiled, List<Bytes> after) {
    return new EntryFunction(
        MemberId.parse(function),
        List.of(),
        Stream.of(before, publication(compiled).arguments(), after).flatMap(List::stream).toList());
  }

  /** A publication whose modules are edited as text of one character a byte. */
  private static EntryFunction edited(CompiledPackage compiled, UnaryOperator<String> edit) {
    List<Bytes> modules =
        compiled.modules().stream()
            .map(module -> new String(module.bytecode().unwrap(), StandardCharsets.ISO_8859_1))
            .map(edit)
            .map(code -> Bytes.wrap(code.getBytes(StandardCharsets.ISO_8859_1)))
            .toList();
    return EntryFunction.of(
        "0x1::code::publish_package_txn",
        out -> out.bytes(compiled.metadata(CompiledPackage.Artifacts.NONE)),
        out -> out.byteStrings(modules));
  }

  /** The price when the shop opened, and its price now. */
  private static List<Long> pricesAt(Address shop) {
    return chain.view(EntryFunction.of(shop + "::front::prices")).values().stream()
        .map(value -> BcsReader.decode(value.toArray(), BcsReader::u64))
        .toList();
  }
}
