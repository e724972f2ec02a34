package dev.treadmill.rpc.api;

import dev.treadmill.consensus.ChainReader;
import dev.treadmill.consensus.Intake;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.consensus.PendingTransaction;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Funds accounts with real transactions, signed by an account that genesis allowed to mint. */
public final class Faucet {
  /** What a request without an amount gets: 1,000 APT. */
  public static final long DEFAULT_AMOUNT = 100_000_000_000L;

  private final ChainReader chain;
  private final Intake intake;
  private final Submissions submissions;

  Faucet(ChainReader chain, Intake intake, Submissions submissions) {
    this.chain = chain;
    this.intake = intake;
    this.submissions = submissions;
  }

  /** Answers once the funds can be spent; with manual mining, once the transaction is pending. */
  public CompletableFuture<SignedTransaction> fund(Address recipient, long amount, Asset asset) {
    EntryFunction mint =
        asset.isApt()
            ? EntryFunction.of(aptSource(), recipient::write, out -> out.u64(amount))
            : EntryFunction.of(
                "0xd::token::mint",
                mintable(asset)::write,
                recipient::write,
                out -> out.u64(amount));
    return intake.submitAs(Genesis.FAUCET, Genesis.FAUCET_KEY, mint).thenCompose(this::settle);
  }

  /** Refuses an asset that the faucet cannot give. */
  public void requireStock(Asset asset) {
    if (!asset.isApt()) {
      mintable(asset);
    }
  }

  /** Nobody can mint the APT of a forked network, so there the faucet pays from its own. */
  private String aptSource() {
    return chain.latest().shape().isFork()
        ? "0x1::aptos_account::transfer"
        : "0x1::aptos_coin::mint";
  }

  /** Besides APT, the faucet has whichever tokens it is the admin of. */
  private Address mintable(Asset asset) {
    StateQueries state = new StateQueries(chain, Optional.empty());
    Address metadata = asset.locate(state);
    if (!Asset.adminOf(metadata, state).equals(Optional.of(Genesis.FAUCET))) {
      throw ApiException.invalid(
          "The faucet has APT and the test assets of genesis, and not %s. Mint it as its admin, or use dev_setBalance."
              .formatted(asset.name()));
    }
    return metadata;
  }

  private CompletableFuture<SignedTransaction> settle(PendingTransaction pending) {
    if (intake.mining() instanceof MiningMode.Manual) {
      return CompletableFuture.completedFuture(pending.transaction());
    }
    return submissions
        .awaitCommit(pending)
        .thenApply(
            committed -> {
              ExecutionStatus status = committed.output().status();
              if (!status.isSuccess()) {
                throw new ApiException(
                    ErrorCode.INVALID_INPUT,
                    "The faucet's transaction failed: " + status.describe(),
                    status.statusCode());
              }
              return (SignedTransaction) committed.transaction();
            });
  }
}
