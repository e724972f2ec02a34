package dev.treadmill.types.ledger;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.state.WriteSet;
import java.util.List;

/**
 * What a transaction did.
 *
 * @param tables the types of the tables that it wrote to, so that their items can be decoded
 */
public record TransactionOutput(
    ExecutionStatus status,
    long gasUsed,
    WriteSet writes,
    List<Event> events,
    List<TableTypes> tables) {
  public TransactionOutput {
    events = List.copyOf(events);
    tables = List.copyOf(tables);
  }

  public static TransactionOutput read(BcsReader in) {
    return new TransactionOutput(
        ExecutionStatus.read(in),
        in.u64(),
        WriteSet.read(in),
        in.list(Event::read),
        in.list(TableTypes::read));
  }

  /** Roughly the bytes of its writes and events, without encoding them. */
  public long approximateSize() {
    long size = writes.contentBytes();
    for (Event event : events) {
      size += 100L + event.data().length();
    }
    return size;
  }

  public void write(BcsWriter out) {
    status.write(out);
    writes.write(out.u64(gasUsed));
    out.list(events, Event::write).list(tables, TableTypes::write);
  }
}
