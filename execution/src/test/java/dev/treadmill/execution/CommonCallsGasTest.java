package dev.treadmill.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Payments of APT between two accounts that exist, beside the gas that Aptos takes for them. */
class CommonCallsGasTest {
  private static final TestState CHAIN = new TestState();

  @ParameterizedTest
  @CsvSource({
    "aptos_account::transfer,                 ,                              false,  7",
    "aptos_account::transfer_coins,           0x1::aptos_coin::AptosCoin,    false, 16",
    "coin::transfer,                          0x1::aptos_coin::AptosCoin,    false, 12",
    "aptos_account::transfer_fungible_assets, ,                              true,  11",
    "primary_fungible_store::transfer,        0x1::fungible_asset::Metadata, true,  11"
  })
  void aPaymentIsWithinOneUnitOfAptos(String function, String type, boolean namesAsset, long gas) {
    Ed25519Key sender = CHAIN.fundedKey();
    List<Bytes> arguments = new ArrayList<>();
    if (namesAsset) {
      arguments.add(Bytes.wrap(FrameworkState.APT.toArray()));
    }
    Address recipient = CHAIN.fundedKey().address();
    arguments.add(Bytes.wrap(recipient.toArray()));
    arguments.add(Bytes.wrap(new BcsWriter().u64(5).toArray()));
    List<TypeTag> types = Stream.ofNullable(type).map(TypeTag::parse).toList();
    EntryFunction payment = new EntryFunction(MemberId.parse("0x1::" + function), types, arguments);

    assertThat(CHAIN.run(sender, payment).gasUsed()).isCloseTo(gas, within(1L));
  }
}
