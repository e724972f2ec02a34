package dev.treadmill.node.auth;

import static dev.treadmill.node.testing.Client.newKey;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.Script;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An on-chain account that needs two of Alice, Bob and Carol. */
class MultisigTest {
  private static final String MODULE = "0x1::multisig_account::";

  @AutoClose private static final TestNode node = TestNode.start();

  private final Ed25519Key alice = node.fundedKey();
  private final Ed25519Key bob = node.fundedKey();
  private final Ed25519Key carol = node.fundedKey();
  private final Address payee = newKey().address();
  private final EntryFunction payment = Client.transfer(payee, 9);
  private final Address shared =
      Address.parse(
          node.view(MODULE + "get_next_multisig_account_address", alice.address()).get(0).asText());

  @BeforeEach
  void create() {
    node.run(
        alice,
        EntryFunction.of(
            MODULE + "create_with_owners",
            out -> out.list(List.of(bob.address(), carol.address()), Address::write),
            out -> out.u64(2),
            out -> out.uleb128(0),
            out -> out.uleb128(0)));
    node.fund(shared);
  }

  @Test
  void aProposalRunsOnceWhenEnoughOwnersApprove() {
    propose("create_transaction", encoded(payment));
    assertThat(node.refusal(execution(alice, Optional.empty())))
        .contains("MULTISIG_TRANSACTION_INSUFFICIENT_APPROVALS");

    vote(bob, "approve_transaction");
    assertThat(node.refusal(execution(node.fundedKey(), Optional.empty())))
        .contains("NOT_MULTISIG_OWNER");
    assertThat(node.refusal(execution(alice, Optional.of(Client.transfer(payee, 10)))))
        .contains("MULTISIG_TRANSACTION_PAYLOAD_DOES_NOT_MATCH");
    JsonNode committed = node.submit(execution(alice, Optional.empty()));

    assertThat(committed.get("events").findValuesAsText("type"))
        .contains(MODULE + "TransactionExecutionSucceeded");
    assertThat(node.balance(payee)).isEqualTo(9);
    assertThat(node.balance(shared)).isEqualTo(Client.FUNDS - 9);
    assertThat(node.refusal(execution(alice, Optional.empty())))
        .contains("MULTISIG_TRANSACTION_NOT_FOUND");
  }

  @Test
  void aProposalByHashRunsOnlyTheCallWithThatHash() {
    propose("create_transaction_with_hash", Hash.sha3(encoded(payment)).toArray());

    assertThat(node.refusal(execution(bob, Optional.of(Client.transfer(payee, 10)))))
        .contains("MULTISIG_TRANSACTION_PAYLOAD_DOES_NOT_MATCH_HASH");
    node.submit(execution(bob, Optional.of(payment)));

    assertThat(node.balance(payee)).isEqualTo(9);
  }

  @Test
  void aScriptCanBeProposedAndRunsAsTheAccount() {
    String source =
        "script { fun main(me: &signer, to: address) { 0x1::aptos_account::transfer(me, to, 7) } }";
    Script script =
        new Script(
            Client.compile(shared, source).scripts().get(0).bytecode(),
            List.of(),
            List.of(new Script.Argument(Script.Tag.ADDRESS, Bytes.wrap(payee.toArray()))));
    assertThat(encoded(script)).startsWith(1);
    propose("create_transaction_with_hash", Hash.sha3(encoded(script)).toArray());

    JsonNode committed = node.submit(execution(bob, Optional.of(script)));

    assertThat(committed.at("/payload/transaction_payload/type").asText())
        .isEqualTo("script_payload");
    assertThat(node.balance(shared)).isEqualTo(Client.FUNDS - 7);
  }

  @Test
  void aRejectedProposalLeavesTheQueueUnrun() {
    propose("create_transaction", encoded(payment));
    vote(bob, "reject_transaction");
    vote(carol, "reject_transaction");

    node.run(bob, EntryFunction.of(MODULE + "execute_rejected_transaction", shared::write));

    assertThat(lastResolved()).isEqualTo(1);
    assertThat(node.refusal(execution(carol, Optional.empty())))
        .contains("MULTISIG_TRANSACTION_NOT_FOUND");
    assertThat(node.balance(payee)).isZero();
  }

  @Test
  void aCallThatFailsIsUndoneAndResolvedWithItsError() {
    propose(
        "create_transaction",
        encoded(
            EntryFunction.of(
                "0x1::aptos_account::batch_transfer",
                out -> out.list(List.of(payee, payee), Address::write),
                out -> out.uleb128(2).u64(5).u64(Client.FUNDS))));

    JsonNode committed = node.submit(execution(bob, Optional.empty()));

    assertThat(committed.get("success").asBoolean()).isTrue();
    JsonNode error = committed.get("events").findValue("execution_error");
    assertThat(error.get("abort_location").asText()).endsWith("1::fungible_asset");
    assertThat(error.get("error_code").asLong()).isEqualTo(0x10004);
    assertThat(lastResolved()).isEqualTo(1);
    assertThat(node.balance(payee)).isZero();
  }

  @Test
  void anOrdinaryAccountCannotBeRunAsAMultisig() {
    Payload payload = Payload.multisig(bob.address(), Optional.of(payment));

    assertThat(node.refusal(node.raw(alice.address(), payload).sign(alice)))
        .contains("ACCOUNT_NOT_MULTISIG");
  }

  private void propose(String function, byte[] proposal) {
    node.run(alice, EntryFunction.of(MODULE + function, shared::write, out -> out.bytes(proposal)));
  }

  private void vote(Ed25519Key owner, String function) {
    node.run(owner, EntryFunction.of(MODULE + function, shared::write, out -> out.u64(1)));
  }

  /** The owner who executes approves by doing so. */
  private SignedTransaction execution(Ed25519Key owner, Optional<Executable> call) {
    return node.raw(owner.address(), Payload.multisig(shared, call)).sign(owner);
  }

  private long lastResolved() {
    return node.view(MODULE + "last_resolved_sequence_number", shared).get(0).asLong();
  }

  private static byte[] encoded(Executable call) {
    return BcsWriter.encode(out -> Payload.writeMultisigCall(call, out));
  }
}
