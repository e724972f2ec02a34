package dev.treadmill.rpc.api;

import dev.treadmill.execution.FrameworkState;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.StateAtVersion;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Questions about blocks, transactions and events. Without a start, a page is the latest one. */
public record HistoryQueries(LedgerView ledger) {
  public CommittedTransaction transaction(long version) {
    requireKept(version);
    return ledger
        .transaction(version)
        .orElseThrow(() -> beyond(ErrorCode.TRANSACTION_NOT_FOUND, ledger, version));
  }

  public StateAtVersion state(long version) {
    requireKept(version);
    return ledger
        .stateAt(version)
        .orElseThrow(() -> beyond(ErrorCode.VERSION_NOT_FOUND, ledger, version));
  }

  public List<CommittedTransaction> transactions(Optional<Long> start, Optional<Long> limit) {
    int size = pageSize(limit);
    long first =
        start.orElse(Math.max(ledger.horizon().version(), lastPage(ledger.version() + 1, size)));
    requireKept(first);
    if (Long.compareUnsigned(first, ledger.version()) > 0) {
      throw beyond(ErrorCode.INVALID_INPUT, ledger, first);
    }
    return page(LongStream.range(first, first + size).boxed().toList());
  }

  /** {@code start} is a sequence number. */
  public List<CommittedTransaction> sentBy(
      Address sender, Optional<Long> start, Optional<Long> limit) {
    int size = pageSize(limit);
    long first =
        start.orElseGet(
            () -> lastPage(FrameworkState.account(ledger.state(), sender).sequenceNumber(), size));
    List<CommittedTransaction> page = page(ledger.sentInSequence(sender, first, size));
    start.ifPresent(
        asked ->
            requireKept(
                asked,
                page.isEmpty()
                    ? FrameworkState.account(ledger.state(), sender).sequenceNumber()
                    : ((SignedTransaction) page.get(0).transaction()).raw().sequenceNumber()));
    return page;
  }

  /** By version, so that orderless transactions are among them. */
  public List<CommittedTransaction> sentBetween(
      Address sender, Optional<Long> first, Optional<Long> last, Optional<Long> limit) {
    first.ifPresent(this::requireKept);
    return page(
        ledger.sentBetween(
            sender,
            first.orElse(0L),
            last.orElse(ledger.version()),
            pageSize(limit),
            first.isEmpty()));
  }

  /** {@code start} is a sequence number. */
  public List<LedgerView.VersionedEvent> events(
      Event.Key key, Optional<Long> start, Optional<Long> limit) {
    int size = pageSize(limit);
    List<LedgerView.VersionedEvent> page =
        ledger.events(key, start.orElseGet(() -> lastPage(ledger.eventCount(key), size)), size);
    if (start.isPresent() && !page.isEmpty()) {
      requireKept(start.get(), page.get(0).event().position().orElseThrow().sequenceNumber());
    }
    return page;
  }

  /**
   * {@code start} is a version. A page ends with a transaction's last event, so it may run over.
   */
  public List<LedgerView.VersionedEvent> events(
      TypeTag type, Optional<Long> start, Optional<Long> limit) {
    start.ifPresent(this::requireKept);
    return ledger.events(type, start, pageSize(limit));
  }

  public Block block(long height) {
    if (Long.compareUnsigned(height, ledger.horizon().height()) < 0) {
      throw new ApiException(
          ErrorCode.BLOCK_PRUNED,
          "Block %d has been pruned. The oldest is %d."
              .formatted(height, ledger.horizon().height()));
    }
    return ledger
        .block(height)
        .orElseThrow(
            () ->
                new ApiException(
                    ErrorCode.BLOCK_NOT_FOUND,
                    "Block not found: the chain ends at height %d, before %s."
                        .formatted(ledger.head().height(), Long.toUnsignedString(height))));
  }

  public Block blockOfVersion(long version) {
    requireKept(version);
    return block(
        ledger
            .transaction(version)
            .orElseThrow(() -> beyond(ErrorCode.BLOCK_NOT_FOUND, ledger, version))
            .blockHeight());
  }

  public Optional<List<CommittedTransaction>> transactionsOf(Block block, boolean wanted) {
    return wanted ? Optional.of(ledger.transactionsOf(block.header())) : Optional.empty();
  }

  /** Refuses a version that has been pruned. */
  public void requireKept(long version) {
    long oldest = ledger.horizon().version();
    if (Long.compareUnsigned(version, oldest) < 0) {
      throw new ApiException(
          ErrorCode.VERSION_PRUNED,
          "Version %d has been pruned. The oldest is %d.".formatted(version, oldest));
    }
  }

  /** Refuses a sequence number that lies before the first one found, for having been pruned. */
  private void requireKept(long asked, long firstFound) {
    if (ledger.horizon().version() > 0 && Long.compareUnsigned(asked, firstFound) < 0) {
      throw new ApiException(
          ErrorCode.VERSION_PRUNED,
          "Sequence number %d has been pruned. Start at %d.".formatted(asked, firstFound));
    }
  }

  private static ApiException beyond(ErrorCode code, LedgerView ledger, long version) {
    return new ApiException(
        code,
        "Version %s not found: the ledger ends at %d."
            .formatted(Long.toUnsignedString(version), ledger.version()));
  }

  /** Those of the versions that the ledger has, for as long as the page is of a bearable size. */
  private List<CommittedTransaction> page(List<Long> versions) {
    List<CommittedTransaction> page = new ArrayList<>();
    long bytes = 0;
    for (int i = 0; i < versions.size() && bytes < Limits.PAGE_BYTES; i++) {
      Optional<CommittedTransaction> found = ledger.transaction(versions.get(i));
      found.ifPresent(page::add);
      bytes += found.map(each -> each.output().approximateSize()).orElse(0L);
    }
    return page;
  }

  private static int pageSize(Optional<Long> limit) {
    return Limits.page(limit, Limits.DEFAULT_PAGE, Limits.HISTORY_PAGE);
  }

  private static long lastPage(long count, int size) {
    return Math.max(0, count - size);
  }
}
