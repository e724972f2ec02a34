package dev.treadmill.execution;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;

/** An {@code 0x1::account::Account} resource, of which the node reads the first two fields. */
public record AccountState(Bytes encoded) {
  /** An address without the resource has itself as its key, and has sent nothing. */
  static AccountState implicit(Address address) {
    BcsWriter out = new BcsWriter().bytes(address.toArray()).u64(0).u64(2);
    for (int handle = 0; handle < 2; handle++) {
      out.u64(0).u64(handle).put(address::write);
    }
    return new AccountState(Bytes.wrap(out.bool(false).bool(false).toArray()));
  }

  public Bytes authenticationKey() {
    return new BcsReader(encoded.unwrap()).bytes();
  }

  public long sequenceNumber() {
    BcsReader in = new BcsReader(encoded.unwrap());
    in.bytes();
    return in.u64();
  }

  AccountState withKey(Bytes key) {
    BcsReader in = new BcsReader(encoded.unwrap());
    in.bytes();
    return new AccountState(
        Bytes.wrap(new BcsWriter().bytes(key).fixed(in.fixed(in.remaining())).toArray()));
  }

  AccountState advanced() {
    BcsReader in = new BcsReader(encoded.unwrap());
    BcsWriter out = new BcsWriter().bytes(in.bytes()).u64(in.u64() + 1);
    return new AccountState(Bytes.wrap(out.fixed(in.fixed(in.remaining())).toArray()));
  }
}
