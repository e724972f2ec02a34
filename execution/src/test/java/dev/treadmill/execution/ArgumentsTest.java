package dev.treadmill.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a caller may give a function. Each status is the one that the Aptos VM gives. */
class ArgumentsTest {
  private static final String APT =
      "000000000000000000000000000000000000000000000000000000000000000a";
  private static final String FORBIDDEN = "INVALID_MAIN_FUNCTION_SIGNATURE";
  private static final String MALFORMED = "FAILED_TO_DESERIALIZE_ARGUMENT";

  private static final TestState chain = new TestState();
  private static final Ed25519Key caller = chain.fundedKey();

  @BeforeAll
  static void publish() {
    chain.publish(
        caller,
        """
        module me::echo {
            #[event]
            struct Heard has drop, store { bytes: vector<u8> }

            entry fun say<T: drop>(value: T) {
                aptos_framework::event::emit(Heard { bytes: std::bcs::to_bytes(&value) })
            }

            entry fun pair(_first: &signer, _second: signer) {}

            public fun inner() {}

            #[view]
            fun bytes<T: drop>(value: T): vector<u8> { std::bcs::to_bytes(&value) }
        }
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "bool, 01",
    "u8, ff",
    "u16, 0102",
    "u32, 01020304",
    "u64, ffffffffffffffff",
    "u128, 000102030405060708090a0b0c0d0e0f",
    "u256, " + APT,
    "i8, 80",
    "vector<i64>, 01feffffffffffffff",
    "address, " + APT,
    "vector<vector<u16>>, 0200010700",
    "0x1::string::String, 02c3af",
    "vector<0x1::string::String>, 0c000000000000000000000000",
    "0x1::option::Option<0x1::option::Option<u8>>, 010107",
    "vector<0x1::option::Option<u8>>, 0a00000000000000000000",
    "0x1::option::Option<0x1::guid::ID>, 00",
    "0x1::object::Object<0x1::fungible_asset::Metadata>, " + APT,
    "0x1::fixed_point32::FixedPoint32, 0100000000000000",
    "0x1::fixed_point64::FixedPoint64, 01000000000000000200000000000000"
  })
  void anEntryFunctionAndAViewGetWhatWasSent(String type, String hex) {
    TransactionOutput output = chain.run(caller, call("say", type, hex));

    Bytes heard = Bytes.wrap(new BcsWriter().bytes(Bytes.fromHex(hex)).toArray());
    assertThat(output.events().get(0).data()).isEqualTo(heard);
    assertThat(chain.view(call("bytes", type, hex)).values()).containsExactly(heard);
  }

  @ParameterizedTest
  @CsvSource({
    "bool, 02, " + MALFORMED,
    "u16, 01, " + MALFORMED,
    "u8, 0102, " + MALFORMED,
    "vector<u8>, 8000, " + MALFORMED,
    "vector<0x1::option::Option<u8>>, 0b0000000000000000000000, " + MALFORMED,
    "0x1::string::String, 01ff, Move abort in 0x1::string",
    "0x1::option::Option<u8>, 020707, Move abort in 0x1::option",
    "0x1::object::Object<0x1::chain_id::ChainId>, " + APT + ", Move abort in 0x1::object",
    "0x1::guid::ID, 0000000000000000" + APT + ", " + FORBIDDEN,
    "0x1::option::Option<0x1::guid::ID>, 010000000000000000" + APT + ", " + FORBIDDEN,
    "0x1::option::Option<signer>, 0100" + APT + ", " + FORBIDDEN,
    "vector<signer>, 0100" + APT + ", " + FORBIDDEN,
    "0x1::coin::Coin<0x1::aptos_coin::AptosCoin>, ff00000000000000, CONSTRAINT_NOT_SATISFIED",
    "0x1::nowhere::Thing, 00, LINKER_ERROR"
  })
  void whatTheCallerCouldNotHaveBuiltIsRefused(String type, String hex, String status) {
    assertThat(chain.status(caller, call("say", type, hex))).startsWith(status);
    assertThat(view(call("bytes", type, hex))).contains(status);
  }

  @Test
  void aTypeArgumentMakesNoSignerButAViewMayBeGivenOne() {
    assertThat(chain.status(caller, call("say", "signer", "00" + APT))).startsWith(FORBIDDEN);
    assertThat(chain.status(caller, call("say").withTypes(TypeTag.Primitive.SIGNER)))
        .startsWith(FORBIDDEN);
    assertThat(chain.view(call("bytes", "signer", "00" + APT)).values())
        .containsExactly(Bytes.fromHex("20" + APT));
  }

  @Test
  void aCallMustFitItsFunction() {
    assertThat(chain.status(caller, call("pair")))
        .startsWith("NUMBER_OF_SIGNER_ARGUMENTS_MISMATCH");
    assertThat(chain.status(caller, call("say").withTypes(TypeTag.Primitive.U8)))
        .startsWith("NUMBER_OF_ARGUMENTS_MISMATCH");
    assertThat(chain.status(caller, call("inner")))
        .startsWith("EXECUTE_ENTRY_FUNCTION_CALLED_ON_NON_ENTRY_FUNCTION");
    assertThat(view(call("inner"))).contains(FORBIDDEN, "#[view]");
    assertThat(view(call("bytes").withTypes(TypeTag.Primitive.U8)))
        .contains(FORBIDDEN, "takes 1 arguments, not 0");
  }

  private static EntryFunction call(String function) {
    return EntryFunction.of(caller.address() + "::echo::" + function);
  }

  private static EntryFunction call(String function, String type, String hex) {
    return new EntryFunction(
        call(function).function(), List.of(TypeTag.parse(type)), List.of(Bytes.fromHex(hex)));
  }

  private static String view(EntryFunction call) {
    return chain.view(call).status().describe();
  }
}
