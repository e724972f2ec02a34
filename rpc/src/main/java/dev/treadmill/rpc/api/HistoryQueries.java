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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Questions about blocks, transactions and events. Without a start, a page is the latest one. */
public record HistoryQueries(LedgerView ledger) {
  public CommittedTransaction transaction(long version) {
    requireKept(version);
    return ledger
        .transaction(version)
        .orElseThrow(() -> beyond(ErrorCode.TRANSACTION_NOT_FOUND, "Transaction", version));
  }

  public StateAtVersion state(long version) {
    requireKept(version);
    return ledger
        .stateAt(version)
        .orElseThrow(() -> beyond(ErrorCode.VERSION_NOT_FOUND, "Ledger version", version));
  }

  public List<CommittedTransaction> transactions(Optional<Long> start, Optional<Long> limit) {
    int size = pageSize(limit);
    long first =
        start.orElse(Math.max(ledger.horizon().version(), lastPage(ledger.version() + 1, size)));
    requireKept(first);
    if (Long.compareUnsigned(first, ledger.version()) > 0) {
      throw ApiException.invalid(
          "Given start value (%s) is higher than the current ledger version, it must be < %d"
              .formatted(Long.toUnsignedString(first), ledger.version()));
    }
    return page(LongStream.range(first, first + size).boxed().toList(), start.isEmpty());
  }

  /** {@code start} is a sequence number. */
  public List<CommittedTransaction> sentBy(
      Address sender, Optional<Long> start, Optional<Long> limit) {
    int size = pageSize(limit);
    long first =
        start.orElseGet(
            () -> lastPage(FrameworkState.account(ledger.state(), sender).sequenceNumber(), size));
    List<CommittedTransaction> page =
        page(ledger.sentInSequence(sender, first, size), start.isEmpty());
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
            first.isEmpty()),
        first.isEmpty());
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
          "Block(%d) has been pruned. The oldest is %d."
              .formatted(height, ledger.horizon().height()));
    }
    return ledger
        .block(height)
        .orElseThrow(
            () ->
                ApiException.notFound(
                        ErrorCode.BLOCK_NOT_FOUND,
                        "Block",
                        "Block height(" + Long.toUnsignedString(height) + ")")
                    .because("The chain ends at height " + ledger.head().height() + "."));
  }

  public Block blockOfVersion(long version) {
    requireKept(version);
    return block(
        ledger
            .transaction(version)
            .orElseThrow(() -> beyond(ErrorCode.VERSION_NOT_FOUND, "Ledger version", version))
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
          "Ledger version(%d) has been pruned. The oldest is %d.".formatted(version, oldest));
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

  private ApiException beyond(ErrorCode code, String kind, long version) {
    return ApiException.notFound(
            code, kind, "Ledger version(" + Long.toUnsignedString(version) + ")")
        .because("The ledger ends at " + ledger.version() + ".");
  }

  /**
   * Those of the versions that the ledger has, for as long as the page is of a bearable size.
   *
   * @param latest whether it is the newest that must not be cut off
   */
  private List<CommittedTransaction> page(List<Long> versions, boolean latest) {
    Deque<CommittedTransaction> page = new ArrayDeque<>();
    long bytes = 0;
    for (int i = 0; i < versions.size() && bytes < Limits.PAGE_BYTES; i++) {
      Optional<CommittedTransaction> found =
          ledger.transaction(versions.get(latest ? versions.size() - 1 - i : i));
      found.ifPresent(latest ? page::addFirst : page::addLast);
      bytes += found.map(each -> each.output().approximateSize()).orElse(0L);
    }
    return List.copyOf(page);
  }

  private static int pageSize(Optional<Long> limit) {
    return Limits.page(limit, Limits.DEFAULT_PAGE, Limits.HISTORY_PAGE);
  }

  private static long lastPage(long count, int size) {
    return Math.max(0, count - size);
  }
}
