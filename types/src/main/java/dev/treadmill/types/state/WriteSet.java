package dev.treadmill.types.state;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The changes of one transaction, in the order of their keys. */
public record WriteSet(List<Write> writes) {
  public static final WriteSet EMPTY = new WriteSet(List.of());

  private static final Hash.Domain DOMAIN = new Hash.Domain("WriteSet");

  public WriteSet {
    List<Write> sorted = new ArrayList<>(writes);
    sorted.sort(Comparator.comparing(Write::key));
    writes = Collections.unmodifiableList(sorted);
  }

  public static WriteSet read(BcsReader in) {
    in.onlyVariant("version of a write set");
    return new WriteSet(in.list(Write::read));
  }

  public void write(BcsWriter out) {
    out.uleb128(0).list(writes, Write::write);
  }

  public Hash hash() {
    BcsWriter out =
        new BcsWriter((int) contentBytes() + 2 * StateValue.MAX_FRAMING_BYTES * writes.size());
    write(out);
    return DOMAIN.hash(out);
  }

  /** Those of the keys and the data. */
  public long contentBytes() {
    long bytes = 0;
    for (Write write : writes) {
      bytes +=
          write.key().size()
              + (write.value().isPresent() ? write.value().get().data().length() : 0L);
    }
    return bytes;
  }
}
