package dev.treadmill.cli.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.call.CallOptions;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "multisig",
    description = "Propose, vote on and run the transactions of a multisig account.",
    synopsisSubcommandLabel = "COMMAND")
public final class MultisigCommand {
  private static final String MODULE = "0x1::multisig_account::";

  /** The options of a command about an account that exists. */
  static final class Owner {
    @Option(names = "--multisig-address", paramLabel = "ACCOUNT", required = true)
    String account;

    @Mixin Sender sender;

    Address multisig() {
      return sender.accountsWithoutSigning().account(account);
    }

    int vote(String function, long proposal) {
      return sender.run(
          EntryFunction.of(MODULE + function, multisig()::write, out -> out.u64(proposal)));
    }

    int execute(Optional<EntryFunction> call) {
      return sender.output.print(sender.send(Payload.multisig(multisig(), call)));
    }

    /** What a proposal is may not be published yet, so it is not held against an ABI. */
    Bytes payload(CallOptions call) {
      EntryFunction proposed = call.read(sender.accountsWithoutSigning());
      return Bytes.wrap(BcsWriter.encode(out -> Payload.writeMultisigCall(proposed, out)));
    }
  }

  /** The {@code --sequence-number} option. */
  static final class Proposal {
    @Option(
        names = "--sequence-number",
        paramLabel = "N",
        required = true,
        description = "The proposal. They count from 1.")
    long number;
  }

  /** The account that {@code creator} makes in its transaction of that sequence number. */
  static Address addressOf(Address creator, long sequenceNumber) {
    return Scheme.RESOURCE_ACCOUNT.derive(
        creator.toArray(),
        "aptos_framework::multisig_account".getBytes(UTF_8),
        new BcsWriter().u64(sequenceNumber).toArray());
  }

  @Command(description = "Create a multisig account, with the sender among its owners.")
  int create(
      @Option(names = "--additional-owners", arity = "0..*", paramLabel = "ACCOUNT")
          @Nullable List<String> others,
      @Option(names = "--num-signatures-required", paramLabel = "N", required = true)
          long threshold,
      @Mixin Sender sender) {
    List<Address> owners =
        others == null ? List.of() : others.stream().map(sender.accounts()::account).toList();
    JsonNode sent =
        sender.send(
            EntryFunction.of(
                MODULE + "create_with_owners",
                out -> out.list(owners, Address::write),
                out -> out.u64(threshold),
                out -> out.uleb128(0),
                out -> out.uleb128(0)));
    Address made = addressOf(sender.address(), sent.path("sequence_number").asLong());
    return sender.output.print(sent, Json.object().put("multisig_address", made.toString()));
  }

  @Command(name = "create-transaction", description = "Propose a call, and approve it.")
  int createTransaction(
      @Mixin Owner owner,
      @Mixin CallOptions call,
      @Option(
              names = "--store-hash-only",
              description = "Store its hash; whoever executes it gives the call again.")
          boolean hashOnly) {
    Bytes payload = owner.payload(call);
    return owner.sender.run(
        EntryFunction.of(
            MODULE + (hashOnly ? "create_transaction_with_hash" : "create_transaction"),
            owner.multisig()::write,
            out -> out.bytes(hashOnly ? hash(payload) : payload)));
  }

  @Command(name = "verify-proposal", description = "Check that a proposal is this call.")
  void verifyProposal(@Mixin Owner owner, @Mixin Proposal proposal, @Mixin CallOptions call) {
    JsonNode stored =
        owner
            .sender
            .node
            .rest()
            .view(
                EntryFunction.of(
                    MODULE + "get_transaction",
                    owner.multisig()::write,
                    out -> out.u64(proposal.number)))
            .path(0);
    JsonNode payload = stored.at("/payload/vec/0");
    Bytes actual =
        payload.isTextual()
            ? hash(Bytes.fromHex(payload.asText()))
            : Bytes.fromHex(stored.at("/payload_hash/vec/0").asText());
    Bytes expected = hash(owner.payload(call));
    if (!expected.equals(actual)) {
      throw new CommandException(
          "Transaction mismatch: this call has the payload hash "
              + expected
              + ", and the proposal "
              + actual
              + ".");
    }
    owner.sender.output.printJson(
        Json.object().put("Status", "Transaction match").set("Multisig transaction", stored));
  }

  @Command(description = "Vote for a proposal.")
  int approve(@Mixin Owner owner, @Mixin Proposal proposal) {
    return owner.vote("approve_transaction", proposal.number);
  }

  @Command(description = "Vote against a proposal.")
  int reject(@Mixin Owner owner, @Mixin Proposal proposal) {
    return owner.vote("reject_transaction", proposal.number);
  }

  @Command(description = "Run the next proposal.")
  int execute(@Mixin Owner owner) {
    return owner.execute(Optional.empty());
  }

  @Command(
      name = "execute-with-payload",
      description = "Run the next proposal, of which only the hash is stored.")
  int executeWithPayload(@Mixin Owner owner, @Mixin CallOptions call) {
    return owner.execute(Optional.of(call.read(owner.sender.accounts())));
  }

  @Command(
      name = "execute-reject",
      description = "Remove the next proposal, which enough owners have rejected.")
  int executeReject(@Mixin Owner owner) {
    return owner.sender.run(
        EntryFunction.of(MODULE + "execute_rejected_transaction", owner.multisig()::write));
  }

  private static Bytes hash(Bytes payload) {
    return Bytes.wrap(Hash.sha3(payload.unwrap()).toArray());
  }
}
